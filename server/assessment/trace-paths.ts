import { z } from 'zod';
import type { Metric } from '../acoustics/exposure.ts';
import { distanceTerm, rowsTerm } from '../acoustics/propagation.ts';
import { adjust, given, result, shown, type Term } from '../acoustics/term.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import { formatStation } from '../corridor/station-text.ts';
import { HALF_WALL_VIEW_DEG } from '../corridor/wall-view.ts';
import {
  pathEndsSchema,
  rowSchema,
  sectionSchema,
  wallShareSchema,
  type Emission,
  type SoundPath,
} from './recorded-paths.ts';
import type { Working } from './results.ts';
import { termSchema } from './term-schema.ts';
import type { Recorded } from './trace.ts';

export const tracedPathSchema = pathEndsSchema.extend({
  track: z.string(),
  section: sectionSchema.describe("The track's loudest section here."),
  rows: z.array(rowSchema).describe('From the track outward.'),
  walls: z.array(wallShareSchema),
  terms: z.array(termSchema),
  services: z.array(z.object({ train: z.string(), title: z.string(), terms: z.array(termSchema) })),
});

function geometryTerms(path: SoundPath, { place, heightFt, rowsFrom }: Working): Term[] {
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
    rowsFrom
      ? given('Rows of buildings', path.rowCount, 'rows', 'Set by the analyst', rowsFrom)
      : given('Rows of buildings', path.rowCount, 'rows', counted, 'Counted from footprints, by FRA 2012, Table 5-5'),
    ...(path.walls ?? []).map(({ id, heightFt, status, share }) =>
      given(
        `Wall "${id}"`,
        heightFt,
        'ft',
        `This ${status} wall stands in ${Math.round(share * 100)}% of the view, ${HALF_WALL_VIEW_DEG}° either way`,
        'The barriers layer',
      ),
    ),
  ];
}

function serviceTerms(
  emission: Emission,
  heard: SoundPath['services'][number],
  path: SoundPath,
  metric: Metric,
): Term[] {
  const { manual } = emission;
  const terms = [...emission.terms, ...emission.exposure[metric].terms];
  if (heard.levelDba === null) return terms;
  if (heard.lostCreditDb > 0) {
    terms.push(
      adjust(
        'Wheels in view',
        heard.lostCreditDb,
        'This floor sees over the edge that Cs presumes',
        'FRA 2012, Table 4-4',
      ),
    );
  }
  const distance = distanceTerm(path.distanceLossDb, path.distanceFt, manual);
  const rows = rowsTerm(heard.rowsLossDb, path.rowCount, manual);
  const source = manual === 'FRA 2012' ? 'FRA 2012, section 4.2.3' : 'FTA 2006, section 5.3';
  return [
    ...terms,
    distance,
    ...(heard.walls ? [heard.walls] : []),
    rows,
    result(`${metric} at the receiver`, heard.levelDba, 'The level at 50 ft with these changes', source),
  ];
}

export function tracePaths({ receiver, working, tracks }: Recorded): z.infer<typeof tracedPathSchema>[] {
  return working.paths.map((path) => {
    const track = tracks[path.track];
    const { fromFt, toFt, operation } = track.sections[path.section];
    const { conditions, emissions } = track.operations[operation];
    const { from, to, distanceFt, stationFt, rows, walls = [] } = path;
    return {
      track: track.name,
      from,
      to,
      distanceFt,
      stationFt,
      rows,
      walls,
      section: { fromFt, toFt, ...conditions },
      terms: geometryTerms(path, working),
      services: emissions.map((emission, i) => ({
        train: emission.train,
        title: `${TRAIN_MODELS[emission.model].title}, ${shown(emission.speedMph)} mph`,
        terms: serviceTerms(emission, path.services[i], path, receiver.metric ?? 'Ldn'),
      })),
    };
  });
}
