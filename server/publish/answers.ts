// A receiver's row as the public may see it. Every value is copied by name; nothing is spread from the row.
import { futureDba } from '../acoustics/cumulative.ts';
import { PLACES } from '../assessment/placement.ts';
import type { Receiver } from '../assessment/results.ts';
import { LAND_USES } from '../study/land-uses.ts';
import type {
  Answer,
  Caveat,
  Gap,
  GroundAnswer,
  NoiseAnswer,
  Outcome,
  PublicAlternative,
  PublicField,
} from './public-data.ts';
import type { SourceReceiver } from './source.ts';

/** The distance at which the manuals' equations begin. */
const REFERENCE_FT = 50;
/** Above this, the listener is not on the ground floor. */
const GROUND_FLOOR_FT = 10;

const tenths = (value: number): number => Number(value.toFixed(1));
const tenthsOrNull = (value: number | null): number | null => (value === null ? null : tenths(value));

function gapOf({ lon, landUse, category, metric, screening }: Receiver, { method }: PublicAlternative): Gap {
  if (lon === null) return 'no-location';
  if (landUse === null) return 'unknown-use';
  if (category === null) return LAND_USES[landUse].category ? 'outbuilding' : 'not-sensitive';
  if (method === 'screening') return screening ? 'screened-in' : 'screened-out';
  // A site is given its metric when it is judged, which is only within the study area.
  return metric === null ? 'outside' : 'no-existing';
}

function caveatsOf({ receiver, working }: SourceReceiver): Caveat[] {
  const from = working.existing?.from;
  const applies: Record<Caveat, boolean> = {
    'existing-assumed': from === 'study',
    'existing-estimated': from === 'estimate',
    'parcel-edge': working.place === PLACES['no-footprint'] || working.place === PLACES.outdoors,
    upstairs: working.heightFt > GROUND_FLOOR_FT,
    'close-in': receiver.speedMph !== null && (receiver.distanceFt ?? Infinity) < REFERENCE_FT,
    horns: receiver.withoutHornsImpact !== null,
  };
  return (Object.keys(applies) as Caveat[]).filter((caveat) => applies[caveat]);
}

function unmitigatedOf({ receiver, working }: SourceReceiver, existingDba: number): Outcome | undefined {
  const { unmitigatedImpact: verdict, unmitigatedDba } = receiver;
  if (verdict === null || verdict === 'not-assessed') return undefined;
  const baseline = working.cumulative ?? { existingDba, restDba: existingDba, excessDb: 0, fit: 'within' };
  // Where mitigation changes today's level too, the run keeps no baseline for the total without it.
  const totalDba = working.unmitigatedOnsetsDba ? null : futureDba(baseline, unmitigatedDba);
  return { verdict, projectDba: tenthsOrNull(unmitigatedDba), totalDba: tenthsOrNull(totalDba) };
}

function noiseOf(row: SourceReceiver, alternative: PublicAlternative, hasPassby: boolean): NoiseAnswer | { gap: Gap } {
  const { impact, metric, existingDba, moderateDba, severeDba, projectDba, totalDba, lmaxDba } = row.receiver;
  if (impact === 'not-assessed' || !metric || existingDba === null || moderateDba === null || severeDba === null)
    return { gap: gapOf(row.receiver, alternative) };
  return {
    verdict: impact,
    metric,
    existingDba: tenths(existingDba),
    projectDba: tenthsOrNull(projectDba),
    totalDba: tenthsOrNull(totalDba),
    moderateDba: tenths(moderateDba),
    severeDba: tenths(severeDba),
    unmitigated: alternative.hasWalls || alternative.hasMeasures ? unmitigatedOf(row, existingDba) : undefined,
    passbyDba: hasPassby && lmaxDba !== null ? Math.round(lmaxDba) : undefined,
    caveats: caveatsOf(row),
  };
}

function groundOf(verdict: GroundAnswer['verdict'], level: number | null, limit: number | null): GroundAnswer {
  // Beside a train that has no curve, the others' level would understate.
  const hasLevel = verdict !== 'not-assessed' && level !== null && limit !== null;
  return hasLevel ? { verdict, level: tenths(level), limit: tenths(limit) } : { verdict };
}

function groundAnswers({ receiver, working }: SourceReceiver): Pick<Answer, 'vibration' | 'groundborne'> {
  const { vibrationImpact, vibrationScreening } = receiver;
  const isScreened = vibrationImpact === 'not-assessed' && vibrationScreening !== null;
  const verdict = isScreened ? (vibrationScreening ? 'screened-in' : 'screened-out') : vibrationImpact;
  return {
    vibration: {
      ...groundOf(verdict, receiver.vibrationVdb, receiver.vibrationLimitVdb),
      isBand: working.bands?.decides?.vibration || undefined,
    },
    groundborne: groundOf(receiver.groundborneImpact, receiver.groundborneDba, receiver.groundborneLimitDba),
  };
}

function constructionOf({ constructionImpact: passed }: Receiver): Answer['construction'] {
  if (passed === null) return undefined;
  return passed === 'none' || passed === 'not-assessed' ? passed : 'impact';
}

export function answerOf(row: SourceReceiver, alternative: PublicAlternative, fields: readonly PublicField[]): Answer {
  const { startle, distanceFt, station } = row.receiver;
  // With no station, the distance is to a source other than a track.
  const hasDistance = fields.includes('distance') && distanceFt !== null && station !== null;
  return {
    noise: noiseOf(row, alternative, fields.includes('passby')),
    startle: startle || undefined,
    isInsulated: row.working.building?.isInsulated || undefined,
    distanceFt: hasDistance ? Math.round(distanceFt) : undefined,
    ...(fields.includes('vibration') && groundAnswers(row)),
    construction: fields.includes('construction') ? constructionOf(row.receiver) : undefined,
  };
}
