import { z } from 'zod';
import { CRITERIA_SOURCE } from '../acoustics/criteria.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { distanceTerm, rowsTerm } from '../acoustics/propagation.ts';
import { adjust, result, shown, type Manual, type Term } from '../acoustics/term.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import { formatStation } from '../corridor/station-text.ts';
import { HALF_WALL_VIEW_DEG } from '../corridor/wall-view.ts';
import {
  manualSchema,
  pathEndsSchema,
  receiverSchema,
  rowSchema,
  sectionSchema,
  termSchema,
  wallShareSchema,
  type Emission,
  type ReceiverResult,
  type SoundPath,
  type TrackResult,
  type Working,
} from './results.ts';

export const traceSchema = z
  .object({
    receiver: receiverSchema,
    place: z.string().describe('Where on the site it was assessed.'),
    criteria: manualSchema,
    override: z.string().nullable().describe('What the analyst overrode, and why.'),
    ownBuildings: z.array(z.int()).describe('Positions in the buildings layer.'),
    nearest: pathEndsSchema.nullable().describe('The nearest track, for a receiver that has no paths.'),
    paths: z.array(
      pathEndsSchema.extend({
        track: z.string(),
        section: sectionSchema.describe("The track's loudest section here."),
        rows: z.array(rowSchema).describe('From the track outward.'),
        walls: z.array(wallShareSchema),
        terms: z.array(termSchema),
        services: z.array(z.object({ train: z.string(), title: z.string(), terms: z.array(termSchema) })),
      }),
    ),
    verdict: z.array(termSchema),
  })
  .meta({ id: 'Trace' });
export type Trace = z.infer<typeof traceSchema>;

const given = (label: string, value: number | null, unit: Term['unit'], detail: string, source: string): Term => ({
  label,
  value,
  unit,
  role: 'given',
  detail,
  source,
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

function verdictTerms({ receiver, working }: Pick<ReceiverResult, 'receiver' | 'working'>, criteria: Manual): Term[] {
  const { metric, projectDba, existingDba, moderateDba, severeDba } = receiver;
  if (!working.equations) return working.zones;
  const levels = working.paths.flatMap(({ services }) => services.flatMap(({ levelDba }) => levelDba ?? []));
  const sum =
    levels.length > 1
      ? `10 log(${levels.map((level) => `10^(${shown(level)} / 10)`).join(' + ')})`
      : 'The only service heard';
  return [
    result(`Project ${metric}`, projectDba, levels.length > 0 ? sum : 'No train is heard', 'Levels add by energy'),
    given(`Existing ${metric} (E)`, existingDba, 'dBA', `Category ${receiver.category}`, working.existingFrom ?? ''),
    given('Moderate impact from', moderateDba, 'dBA', working.equations.moderate, CRITERIA_SOURCE[criteria]),
    given('Severe impact from', severeDba, 'dBA', working.equations.severe, CRITERIA_SOURCE[criteria]),
    ...working.zones,
  ];
}

/** Lays out the numbers that a run recorded for a receiver. It computes none. */
export function traceOf(
  found: Pick<ReceiverResult, 'receiver' | 'working'>,
  tracks: readonly TrackResult[],
  criteria: Manual,
): Trace {
  const { receiver, working } = found;
  const paths = working.paths.map((path) => {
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
  const { place, ownBuildings, nearest, override = null } = working;
  return { receiver, place, criteria, override, ownBuildings, nearest, paths, verdict: verdictTerms(found, criteria) };
}
