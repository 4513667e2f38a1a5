import { z } from 'zod';
import type { Metric } from '../acoustics/exposure.ts';
import { STB_WAYSIDE_SOURCE } from '../acoustics/stb-wayside.ts';
import { adjust, given, result, shown, type Term } from '../acoustics/term.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import { formatStation } from '../corridor/station-text.ts';
import { Hearing, lmaxSource } from './hearing.ts';
import {
  pathEndsSchema,
  rowSchema,
  sectionSchema,
  wallShareSchema,
  type Emission,
  type SoundPath,
} from './recorded-paths.ts';
import type { Working } from './results.ts';
import { crossSectionOf, crossSectionSchema, type CrossSection } from './section-drawing.ts';
import { termSchema, type Block } from './term-schema.ts';
import type { Recorded } from './trace.ts';

export const tracedPathSchema = pathEndsSchema.extend({
  track: z.string(),
  section: sectionSchema.describe("The track's loudest section here."),
  rows: z.array(rowSchema).describe('From the track outward.'),
  walls: z.array(wallShareSchema),
  crossSection: crossSectionSchema,
  terms: z.array(termSchema),
  services: z.array(z.object({ train: z.string(), title: z.string(), terms: z.array(termSchema) })),
});

function landTerms({ land, isDrawnOnly }: SoundPath): Term[] {
  if (!land || isDrawnOnly) return [];
  const [atTrackFt, atReceiverFt] = [land.ground[0][1], land.ground[land.ground.length - 1][1]];
  const detail = `The ground there is at ${shown(atTrackFt)} ft, and at the receiver ${shown(atReceiverFt)} ft`;
  return [given('Top of rail', land.railFt, 'ft', detail, 'The elevation model')];
}

function wallTerms({ walls = [], wallViewDeg }: SoundPath, section: CrossSection): Term[] {
  return walls.map(({ id, heightFt, status, absorptive, share }) => {
    const kind = absorptive ? `${status}, absorptive` : status;
    const view = `This ${kind} wall stands in ${Math.round(share * 100)}% of the view, ${wallViewDeg}° either way`;
    const drawn = section.shapesLevel && section.walls.find((wall) => wall.id === id);
    const overFt = drawn ? drawn.topFt - section.railFt : 0;
    const top = `${shown(Math.abs(overFt))} ft ${overFt < 0 ? 'under' : 'over'} the rail`;
    const where = drawn ? `. Its top is ${shown(drawn.atFt)} ft along the path from the track, and ${top}` : '';
    return given(`Wall "${id}"`, heightFt, 'ft', view + where, 'The barriers layer');
  });
}

function geometryTerms(path: SoundPath, section: CrossSection, { place, heightFt, rowsFrom }: Working): Term[] {
  const closures = path.rows.map(({ closure }) => `${Math.round(closure * 100)}%`).join(', ');
  const seen = `from ${shown(heightFt)} ft above the ground`;
  const counted = closures
    ? `From the track outward they close ${closures} of the view ${seen}`
    : `None closes 35% of the view ${seen}`;
  return [
    given(
      'Distance to the centerline',
      path.distanceFt,
      'ft',
      `${place}, to station ${formatStation(path.stationFt)}`,
      'Measured on the WGS84 ellipsoid',
    ),
    ...landTerms(path),
    rowsFrom
      ? given('Rows of buildings', path.rowCount, 'rows', 'Set by the analyst', rowsFrom)
      : given('Rows of buildings', path.rowCount, 'rows', counted, 'Counted from footprints, by FRA 2012, Table 5-5'),
    ...wallTerms(path, section),
  ];
}

/**
 * A run stores each way and the level that came by it, and the same code words the steps between when a trace is
 * asked for. If a later version's steps lead elsewhere, they are withheld and the stored level stands.
 */
function checked(steps: Term[], foundDba: number | null, storedDba: number, fromDba: number | null): Term[] {
  if (foundDba !== null && Math.abs(foundDba - storedDba) < 1e-6) return steps;
  const detail = 'Another version of Wayside made this run. Run the study again to see each step';
  return [adjust('The way to the receiver', storedDba - (fromDba ?? 0), detail, 'As recorded')];
}

const LEVEL_SOURCES = {
  general: { 'FRA 2012': 'FRA 2012, section 4.2.3', 'FTA 2006': 'FTA 2006, section 5.3', STB: STB_WAYSIDE_SOURCE },
  detailed: { 'FRA 2012': 'FRA 2012, Table 5-4', 'FTA 2006': 'FTA 2006, section 6.3.3', STB: STB_WAYSIDE_SOURCE },
};

function serviceTerms(emission: Emission, levelDba: number | null, hearing: Hearing, metric: Metric): Term[] {
  const { manual, propagation, exposure } = emission;
  const terms = [...emission.terms, ...exposure[metric].terms];
  if (levelDba === null) return terms;
  const steps: Term[] = [];
  const foundDba = hearing.levelDba(emission, metric, steps);
  const from = propagation.analysis === 'general' ? 'The level at 50 ft' : 'That SEL';
  return [
    ...terms,
    ...checked(steps, foundDba, levelDba, exposure[metric].levelDba),
    result(
      `${metric} at the receiver`,
      levelDba,
      `${from} with these changes`,
      LEVEL_SOURCES[propagation.analysis][manual],
    ),
  ];
}

/** The loudest passby of any train. */
export function traceLmax({ working, tracks }: Recorded): Block[] {
  return working.paths.flatMap((heard): Block[] => {
    if (!heard.lmax) return [];
    const { service, levelDba, path = heard } = heard.lmax;
    const { name, sections, operations } = tracks[path.track];
    const { conditions, emissions } = operations[sections[path.section].operation];
    const emission = emissions[service];
    const steps: Term[] = [];
    const foundDba = new Hearing(path, conditions).lmaxDba(emission, steps);
    const isSame = Math.abs(foundDba - levelDba) < 1e-6;
    const how = emission.subsources.length > 1 ? 'The greatest of its parts' : 'The sum of the lines above';
    const where = `${shown(path.distanceFt)} ft away at station ${formatStation(path.stationFt)}`;
    return [
      {
        topic: 'source',
        title: 'Loudest passby (Lmax)',
        text:
          `Train "${emission.train}" at ${shown(emission.speedMph)} mph on track "${name}", ${where}. ` +
          'Lmax leaves out horns and other sources, and decides no impact.',
        terms: [...(isSame ? steps : []), result('Lmax', levelDba, isSame ? how : 'As recorded', lmaxSource(emission))],
        ...(path !== heard && { line: [path.from, path.to] }),
      },
    ];
  });
}

export function tracePaths({ receiver, working, tracks }: Recorded): z.infer<typeof tracedPathSchema>[] {
  return working.paths.map((path) => {
    const track = tracks[path.track];
    const { fromFt, toFt, operation } = track.sections[path.section];
    const { conditions, emissions } = track.operations[operation];
    const { from, to, distanceFt, stationFt, rows, walls = [] } = path;
    const hearing = new Hearing(path, conditions);
    const crossSection = crossSectionOf(path, { conditions, emissions });
    return {
      track: track.name,
      from,
      to,
      distanceFt,
      stationFt,
      rows,
      walls,
      crossSection,
      section: { fromFt, toFt, ...conditions },
      terms: geometryTerms(path, crossSection, working),
      services: emissions.map((emission, i) => ({
        train: emission.train,
        title: `${TRAIN_MODELS[emission.model].title}, ${shown(emission.speedMph)} mph`,
        terms: serviceTerms(emission, path.services[i].levelDba, hearing, receiver.metric ?? 'Ldn'),
      })),
    };
  });
}
