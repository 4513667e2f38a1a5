// Walks a track over the terrain, to find where the two contradict each other.
import { stationMarks } from '../../corridor/sections.ts';
import { formatStation } from '../../corridor/station-text.ts';
import type { Terrain } from '../../corridor/terrain.ts';
import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { someOf } from '../../words.ts';
import type { SectionModel, TrackModel } from '../track-model.ts';
import { FT_PER_UNIT } from './ground.ts';
import type { RailLine } from './rail.ts';

export const SURVEY_STEP_FT = 50;
/** Past the foot of an ordinary embankment or the top of a cut. */
const ASIDE_FT = 75;
/** The lowest embankment of FRA 2012, Table 4-4. Rail within this of the ground is at grade. */
const AT_GRADE_FT = 5;
/** Ballast lifts rail a foot or two, so at grade it is seldom lower than this. */
const LOWEST_AT_GRADE_FT = -1.5;
/** Rail that is typically this far from where its profile puts it cannot be on the terrain's datum. */
const IMPOSSIBLE_FT = 100;
/** Steeper than nearly any track. */
const STEEPEST_GRADE = 0.08;

export interface Sample {
  stationFt: number;
  conditions: SectionModel['conditions'];
  groundFt: number | null;
  /** The ground to either side, where it is known. */
  asideFt: number[];
  cellFt: number | null;
  /** As the study gives it. */
  railFt: number | null;
}

type OnGround = Sample & { groundFt: number };
type WithRail = OnGround & { railFt: number };

export function surveyTrack({ sections }: TrackModel, terrain: Terrain, railAt: RailLine): Sample[] {
  return sections.flatMap(({ line, conditions }) =>
    stationMarks(line, SURVEY_STEP_FT).map(({ x, y, stationFt, bearingDeg }) => {
      const angle = (bearingDeg * Math.PI) / 180;
      const asideFt = [ASIDE_FT, -ASIDE_FT].flatMap(
        (offsetFt) => terrain.groundAt({ x: x + offsetFt * Math.cos(angle), y: y - offsetFt * Math.sin(angle) }) ?? [],
      );
      const [groundFt, cellFt] = [terrain.groundAt({ x, y }), terrain.cellFtAt({ x, y })];
      return { stationFt, conditions, groundFt, asideFt, cellFt, railFt: railAt(stationFt) };
    }),
  );
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** "12+00 to 15+50, 40+00". */
function stretchesOf(samples: readonly Sample[]): string {
  const runs: number[][] = [];
  for (const { stationFt } of samples) {
    const last = runs.at(-1);
    if (last && Math.abs(stationFt - last[last.length - 1]) <= SURVEY_STEP_FT) last[1] = stationFt;
    else runs.push([stationFt]);
  }
  return someOf(runs.map((run) => run.map((stationFt) => formatStation(stationFt)).join(' to ')));
}

const offProfileFt = ({ railFt, groundFt, conditions }: WithRail, scale = 1): number =>
  railFt * scale - groundFt - conditions.railHeightFt;
const aboveOrBelow = (heightFt: number): string =>
  `${Math.abs(heightFt).toFixed(Math.abs(heightFt) < 10 ? 1 : 0)} ft ${heightFt > 0 ? 'above' : 'below'}`;

/** A slip of unit or datum shifts the whole line, unlike a wrong profile. */
function slipNotes(samples: readonly WithRail[], place: string): Note[] {
  if (samples.length === 0) return [];
  const missFt = (scale: number): number => median(samples.map((sample) => Math.abs(offProfileFt(sample, scale))));
  const offFt = median(samples.map((sample) => offProfileFt(sample)));
  const finding = `${place}: its rail is typically ${aboveOrBelow(offFt)} where the terrain and its profile put it.`;
  const scale = [FT_PER_UNIT.m, 1 / FT_PER_UNIT.m].find((each) => missFt(each) < missFt(1) / 3);
  const isUnitSlip = scale !== undefined && missFt(1) > 2 * AT_GRADE_FT;
  const remedy = isUnitSlip
    ? `The two would agree if the rail's elevations were ${scale > 1 ? 'multiplied' : 'divided'} by 3.28, so one is in meters and was read as feet, or the reverse. Check "elevationUnit" and the rail's unit.`
    : 'Check that both are on one vertical datum (NAVD88 and NGVD29 differ by a few feet, and GPS heights by about 100), and that the rail is given as elevations and not as heights above ground.';
  if (Math.abs(offFt) > IMPOSSIBLE_FT)
    throw new InputError(`${finding} ${remedy} If it is so, give that height in "railHeightFt".`);
  if (isUnitSlip) return [warning('rail-unit', `${finding} ${remedy}`)];

  const atGradeFt = samples.filter(({ conditions }) => conditions.profile === 'at-grade').map((at) => offProfileFt(at));
  const typicalFt = median(atGradeFt);
  if (!(typicalFt < LOWEST_AT_GRADE_FT || typicalFt > AT_GRADE_FT)) return [];
  return [
    warning('rail-datum', `${place}: at grade, its rail is typically ${aboveOrBelow(typicalFt)} the ground. ${remedy}`),
  ];
}

/** The terrain may hold the earthworks already, so the rail is compared with the ground to either side too. */
function fitsProfile({ conditions: { profile }, railFt, groundFt, asideFt }: WithRail): boolean {
  const heightsFt = [groundFt, ...asideFt].map((elevationFt) => railFt - elevationFt);
  if (profile === 'at-grade') return Math.abs(heightsFt[0]) <= AT_GRADE_FT;
  if (profile === 'embankment' || profile === 'aerial')
    return heightsFt[0] > -AT_GRADE_FT && Math.max(...heightsFt) >= AT_GRADE_FT / 2;
  return Math.min(...heightsFt) <= -AT_GRADE_FT / 2;
}

/** Whether the terrain already shows half of the height that the profile adds to it. */
function isBuilt({ conditions: { profile, railHeightFt }, groundFt, asideFt }: OnGround): boolean {
  if (profile === 'at-grade' || railHeightFt === 0 || asideFt.length < 2) return false;
  return asideFt.every((elevationFt) => (groundFt - elevationFt) / railHeightFt >= 0.5);
}

const steepAmong = <T extends Sample>(samples: readonly T[], elevationFt: (sample: T) => number): T[] =>
  samples.filter((sample, i) => {
    const next = samples[i + 1];
    if (!next || next.stationFt - sample.stationFt !== SURVEY_STEP_FT) return false;
    return Math.abs(elevationFt(next) - elevationFt(sample)) > STEEPEST_GRADE * SURVEY_STEP_FT;
  });

/** `place` begins each message. */
export function surveyNotes(all: readonly Sample[], place: string): Note[] {
  const open = all.filter(({ conditions }) => conditions.profile !== 'tunnel');
  const onGround = open.filter((sample): sample is OnGround => sample.groundFt !== null);
  const withRail = onGround.filter((sample): sample is WithRail => sample.railFt !== null);
  const draped = onGround.filter(({ railFt }) => railFt === null);
  const notes = slipNotes(withRail, place);
  const say = (note: typeof info, code: string, samples: readonly Sample[], text: (where: string) => string): void => {
    if (samples.length > 0) notes.push(note(code, `${place}: ${text(stretchesOf(samples))}`));
  };

  const misfits = notes.length > 0 ? [] : withRail.filter((sample) => !fitsProfile(sample));
  say(warning, 'rail-contradicts-profile', misfits, (where) => {
    const heightFt = ({ railFt, groundFt, conditions }: WithRail): number =>
      railFt - groundFt - conditions.railHeightFt;
    const worst = misfits.reduce((a, b) => (Math.abs(heightFt(b)) > Math.abs(heightFt(a)) ? b : a));
    const example = `at ${formatStation(worst.stationFt)} it is ${worst.conditions.profile}, with the rail ${aboveOrBelow(worst.railFt - worst.groundFt)} the ground`;
    return `its rail elevations contradict its profile at ${where}: ${example}. Cross-sections follow the elevations, and the General Assessment follows the profile. Correct one or the other.`;
  });
  say(
    warning,
    'rail-steep',
    steepAmong(withRail, ({ railFt }) => railFt),
    (where) =>
      `its rail elevations climb or fall by over ${100 * STEEPEST_GRADE}% at ${where}. Look for a mistyped one.`,
  );
  say(
    warning,
    'terrain-misses-track',
    open.filter(({ groundFt }) => groundFt === null),
    (where) => `the terrain has no data under it at ${where}. The ground is taken as level there.`,
  );
  say(
    info,
    'rail-follows-ground',
    draped,
    (where) => `it has no rail elevations at ${where}, so its rail is put at the ground plus "railHeightFt".`,
  );
  say(
    warning,
    'earthworks-twice',
    draped.filter(isBuilt),
    (where) =>
      `the terrain already shows an embankment or a cut at ${where}, and "railHeightFt" adds to it. Give rail elevations there.`,
  );
  say(
    warning,
    'ground-steep',
    steepAmong(draped, ({ groundFt }) => groundFt),
    (where) =>
      `the ground under it climbs or falls by over ${100 * STEEPEST_GRADE}% at ${where}, as under a bridge, and its rail follows. Give rail elevations there.`,
  );
  return notes;
}
