// A measured transfer mobility, at any distance and for any train.
import type { Spectrum } from '../../acoustics/bands/bands.ts';
import {
  byDistance,
  fitPointMobility,
  interpolateMobility,
  LEAST_DISTANCES,
  lineMobilityFromFit,
  pointMobilityAt,
  sumImpactLine,
  type Measured,
} from '../../acoustics/bands/mobility.ts';
import { CLOSEST_FT } from '../../acoustics/propagation.ts';
import { shown } from '../../acoustics/term.ts';
import { InputError } from '../../input-error.ts';
import { warning, type Note } from '../../note.ts';
import type { Mobility } from '../../study/parts/bands.ts';
import { count, someOf } from '../../words.ts';
import { checkLevels, checkReference, measuredIn } from './spectrum-labels.ts';
import type { SpectrumTable } from './spectrum-table.ts';

export interface Way {
  distanceFt: number;
  /** To the nearest point of the same track. */
  nearestFt: number;
  /** Null for a point source. */
  trainLengthFt: number | null;
}

export interface Ground {
  spec: Mobility;
  subject: string;
  /** The measured distances. Null for a measurement that holds for its receivers as it stands. */
  rangeFt: [number, number] | null;
  at: (way: Way) => { levelsDb: Spectrum; detail: string };
}

type Shape = Pick<Ground, 'rangeFt' | 'at'>;

/** Distances are written to the foot. */
const RANGE_MARGIN_FT = 0.5;
const FARTHEST_FT = 2000;
const DOUBTFUL_SCATTER_DB = 5;

export const isMeasuredAt = ({ rangeFt }: Pick<Ground, 'rangeFt'>, distanceFt: number): boolean =>
  !rangeFt || (distanceFt >= rangeFt[0] - RANGE_MARGIN_FT && distanceFt <= rangeFt[1] + RANGE_MARGIN_FT);

/** Another stretch of the track lies farther off. A line's spreading alone, with no damping, is the least it can lose. */
function atOnePlace(levelsDb: Spectrum, detail: string): Shape {
  return {
    rangeFt: null,
    at: ({ distanceFt, nearestFt }) => {
      const [farFt, nearFt] = [distanceFt, nearestFt].map((ft) => Math.max(ft, CLOSEST_FT));
      const lossDb = 10 * Math.log10(farFt / nearFt);
      const farther = `, less 10 log(${shown(farFt)} / ${shown(nearFt)}) for a stretch that is not the nearest`;
      return {
        levelsDb: levelsDb.map((levelDb) => levelDb - lossDb),
        detail: detail + (lossDb > 0.005 ? farther : ''),
      };
    },
  };
}

function overDistances(sorted: readonly Measured[], at: (distanceFt: number, way: Way) => [Spectrum, string]): Shape {
  const rangeFt: [number, number] = [sorted[0].distanceFt, sorted[sorted.length - 1].distanceFt];
  return {
    rangeFt,
    at: (way) => {
      const heldFt = Math.max(way.distanceFt, Math.min(CLOSEST_FT, rangeFt[0]));
      const [levelsDb, how] = at(heldFt, way);
      const strain = isMeasuredAt({ rangeFt }, way.distanceFt) ? '' : ', extrapolated';
      const measured = `${count(sorted.length, 'distance')} from ${shown(rangeFt[0])} to ${shown(rangeFt[1])} ft`;
      return { levelsDb, detail: `At ${shown(heldFt)} ft${strain}. Measured at ${measured}, and ${how}` };
    },
  };
}

function fromPoints({ subject, bandsHz }: SpectrumTable, measured: Measured[], notes: Note[]): Shape {
  const sorted = byDistance(measured);
  const fits = fitPointMobility(measured);
  const doubt = (code: string, bands: number[], fault: string): void => {
    if (bands.length > 0) notes.push(warning(code, `${subject}: at ${someOf(bands.map(String), 8)} Hz ${fault}`));
  };
  doubt(
    'mobility-rises',
    bandsHz.filter((_, b) => fits[b].slopeDb > 0),
    'the mobility rises with distance, so the ends of the train count the most. Check for background vibration.',
  );
  doubt(
    'mobility-scatter',
    bandsHz.filter((_, b) => fits[b].scatterDb > DOUBTFUL_SCATTER_DB),
    `the measurements lie over ${DOUBTFUL_SCATTER_DB} dB from a straight line in log distance, so the fit is rough.`,
  );
  if (sorted.length < LEAST_DISTANCES) {
    const message = `${subject}: it has ${count(sorted.length, 'distance')}, and the manuals ask for ${LEAST_DISTANCES} or more.`;
    notes.push(warning('few-distances', message));
  }
  const farthestFt = sorted[sorted.length - 1].distanceFt;
  const fitted = 'fitted as a + b log r in each band';
  return overDistances(sorted, (distanceFt, { trainLengthFt }) => {
    if (trainLengthFt === null) return [pointMobilityAt(fits, distanceFt), fitted];
    const ends =
      Math.hypot(distanceFt, trainLengthFt / 2) > farthestFt ? ', whose ends lie beyond the measurements' : '';
    const summed = `${fitted}. Summed from point to line along a train of ${shown(trainLengthFt)} ft${ends}`;
    return [lineMobilityFromFit(fits, distanceFt, trainLengthFt), summed];
  });
}

function fromImpacts({ subject }: SpectrumTable, measured: Measured[]): Shape {
  const placesFt = byDistance(measured).map(({ distanceFt }) => distanceFt);
  if (placesFt.length < 3 || placesFt.length < measured.length) {
    throw new InputError(
      `${subject}: a line of impacts needs three or more, each at its own place along the track, such as -20, 0 and 20 ft.`,
    );
  }
  const line = `${count(placesFt.length, 'impact')} along ${shown(placesFt[placesFt.length - 1] - placesFt[0])} ft of track`;
  return atOnePlace(sumImpactLine(measured), `Measured for this receiver: ${line}, summed by the trapezoidal rule`);
}

function shapeOf({ kind, sites }: Mobility, table: SpectrumTable, notes: Note[]): Shape {
  const { subject, series } = table;
  const isOwn = kind === 'line' && sites !== undefined;
  if (isOwn && series.length === 1) return atOnePlace(series[0].levelsDb, 'Measured for this receiver');
  const what = kind === 'impact-line' ? 'its place along the track' : 'its distance from the source';
  const { measured, notes: labelNotes } = measuredIn(table, what);
  notes.push(...labelNotes);
  if (kind === 'impact-line') return fromImpacts(table, measured);

  const sorted = byDistance(measured);
  const stray = sorted.find(({ distanceFt }) => distanceFt <= 0 || distanceFt > FARTHEST_FT);
  if (stray) {
    const remedy = 'Correct its heading or, for places along the track, set "kind" to "impact-line".';
    throw new InputError(
      `${subject}: a distance is ${shown(stray.distanceFt)} ft, and must be over 0 and up to ${FARTHEST_FT}. ${remedy}`,
    );
  }
  if (sorted.length < 2) {
    const remedy = kind === 'line' ? ', or keep one spectrum and name the receivers that it holds for in "sites"' : '';
    throw new InputError(`${subject}: it has one distance, which says nothing of any other. Add more${remedy}.`);
  }
  if (kind === 'point') return fromPoints(table, measured, notes);
  return overDistances(sorted, (distanceFt) => [
    interpolateMobility(sorted, distanceFt),
    'taken straight in log distance',
  ]);
}

export function groundOf(spec: Mobility, table: SpectrumTable, notes: Note[]): Ground {
  const reference = `dB re 1 micro-inch/s for each ${spec.kind === 'line' ? 'lb/√ft' : 'lb'}`;
  checkReference(table, table.series, reference);
  notes.push(...checkLevels(table, table.series, [-30, 80], reference));
  return { spec, subject: table.subject, ...shapeOf(spec, table, notes) };
}
