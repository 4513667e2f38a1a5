import { judgeBands, type Curve, type CurveRules } from '../../acoustics/bands/curves.ts';
import { overallLevel, RADIATION_DB, radiatedDba, sumOfBandTerms } from '../../acoustics/bands/levels.ts';
import type { Manual } from '../../acoustics/term.ts';
import {
  criteriaSource,
  limitOf,
  strictestUse,
  VIBRATION_CRITERIA,
  type VibrationUse,
} from '../../acoustics/vibration/criteria.ts';
import type { BandModel } from './model.ts';
import { passbyTerms, type Passby, type Room } from './passby.ts';
import type { BandReading } from './recorded.ts';

export const curveRules = ({ spec }: BandModel, manual: Manual): CurveRules => ({
  manual,
  relaxBelow8Hz: spec.relaxBelow8Hz ?? false,
});

function noiseOf(
  { run }: Passby,
  levelsVdb: number[],
  uses: readonly VibrationUse[],
  model: BandModel,
): BandReading['noise'] {
  const use = strictestUse(uses, 'groundborne', run.eventClass);
  const limitDba = use && limitOf(use, 'groundborne', run.eventClass);
  if (!use || limitDba === null) return null;
  const radiationDb = model.spec.radiationDb ?? RADIATION_DB[run.manual];
  const levelsDba = radiatedDba(levelsVdb, model.aWeightingDb, radiationDb);
  return {
    radiationDb,
    levelsDba,
    levelDba: overallLevel(levelsDba),
    limitDba,
    limitDetail: `${VIBRATION_CRITERIA[use].title}, for ${run.eventClass} events`,
    limitSource: criteriaSource(use, run.manual),
  };
}

export function readingOf(
  passby: Passby,
  room: Room,
  curve: Curve,
  uses: readonly VibrationUse[],
  model: BandModel,
): BandReading {
  const { run, path } = passby;
  const { train, trackName: track, manual, speedMph } = run;
  const terms = passbyTerms(passby, room, model);
  const levelsVdb = sumOfBandTerms(terms);
  return {
    ...{ train, track, manual, speedMph, terms, levelsVdb },
    stationFt: path.stationFt,
    distanceFt: path.distanceFt,
    line: [path.from, path.to],
    overallVdb: overallLevel(levelsVdb),
    verdict: judgeBands(model.bandsHz, levelsVdb, curve, curveRules(model, manual)),
    noise: noiseOf(passby, levelsVdb, uses, model),
  };
}

const thousandths = (levelsDb: number[]): number[] => levelsDb.map((levelDb) => Math.round(levelDb * 1000) / 1000 + 0);

/** Some two hundred numbers are kept for each site, so they lose their idle digits. */
export const storable = ({ terms, levelsVdb, noise, ...rest }: BandReading): BandReading => ({
  ...rest,
  terms: terms.map((term) => ({ ...term, levelsDb: thousandths(term.levelsDb) })),
  levelsVdb: thousandths(levelsVdb),
  noise: noise && { ...noise, levelsDba: thousandths(noise.levelsDba) },
});
