// Where panels may stand: a row of slots along each side of each track.
import { FRA_LOWEST_WALL_FT } from '../acoustics/walls.ts';
import type { SoundModel } from '../assessment/alternative.ts';
import { priceLine } from '../assessment/mitigation/wall-prices.ts';
import type { Conditions } from '../assessment/recorded-paths.ts';
import { gatherCrossings } from '../assessment/sources/crossings.ts';
import type { SectionModel } from '../assessment/track-model.ts';
import { cutEdgeFt, ROADBED_HALF_WIDTH_FT } from '../corridor/cross-section.ts';
import type { StationedXy } from '../corridor/line-index.ts';
import { between, heading, spanFt, type Xy } from '../corridor/plane.ts';
import { sliceByStation, type StationRange } from '../corridor/station-ranges.ts';
import { InputError } from '../input-error.ts';
import type { WallRules } from '../study/parts/wall-design.ts';
import { count } from '../words.ts';
import { obstacleAt, type Obstacle, type Obstacles } from './obstacles.ts';

export type Side = 'left' | 'right';

/** The place of one panel. */
export interface Slot extends StationRange {
  track: number;
  side: Side;
  /** Slots of one row follow each other without a break, in the order of their stations. */
  row: number;
  line: Xy[];
  /** For each foot of height. */
  usdPerFt: number;
  mostHeightFt: number;
  obstacle: Obstacle | null;
}

interface Gap extends StationRange {
  obstacle: Obstacle;
}

interface Span extends StationRange {
  conditions: Conditions;
}

const MOST_SLOTS = 200_000;
/** A break this near a panel's end, as a share of its length, takes that end's place. */
const SLIVER_SHARE = 0.3;

/** The heights on offer, from the lowest. Where FRA's fixed credits alone apply, those that earn none are left out. */
export function heightsOf(rules: WallRules, { method, manuals }: SoundModel): number[] {
  const { minHeightFt, maxHeightFt, heightStepFt } = rules;
  const steps = Math.ceil((maxHeightFt - minHeightFt) / heightStepFt - 1e-9);
  const all = Array.from({ length: steps + 1 }, (_, i) =>
    Math.min(maxHeightFt, Number((minHeightFt + i * heightStepFt).toFixed(6))),
  );
  const isFraCredits = method !== 'detailed' && !manuals.includes('FTA 2006');
  return isFraCredits && maxHeightFt >= FRA_LOWEST_WALL_FT ? all.filter((ft) => ft >= FRA_LOWEST_WALL_FT) : all;
}

/** On a viaduct a wall stands on the deck, and beside a cut it stands at the top. */
function offsetOf({ profile, railHeightFt, edgeOffsetFt }: Conditions, { offsetFt }: WallRules): number {
  if (profile === 'aerial') return Math.min(offsetFt, edgeOffsetFt ?? ROADBED_HALF_WIDTH_FT);
  const isCut = profile === 'shallow-cut' || profile === 'deep-cut';
  return isCut ? Math.max(offsetFt, cutEdgeFt(Math.max(0, -railHeightFt), edgeOffsetFt)) : offsetFt;
}

/** Sections in the open that follow one another. */
function unbroken(sections: readonly SectionModel[]): SectionModel[][] {
  const runs: SectionModel[][] = [];
  for (const section of sections) {
    if (section.conditions.profile === 'tunnel') continue;
    const [start] = section.line;
    const run = runs.findLast((each) => {
      const end = each.at(-1)?.line.at(-1) as StationedXy;
      return spanFt(end, start) < 0.01 && Math.abs(end.stationFt - start.stationFt) < 0.01;
    });
    if (run) run.push(section);
    else runs.push([section]);
  }
  return runs;
}

/** Cuts sections at each whole panel length, at each change of profile and at the ends of gaps. */
function spansOf(sections: readonly SectionModel[], gaps: readonly Gap[], { panelLengthFt }: WallRules): Span[] {
  const startOf = ({ line }: SectionModel): number => line[0].stationFt;
  const [fromFt, toFt] = [startOf(sections[0]), (sections.at(-1)?.line.at(-1) as StationedXy).stationFt];
  const changes = sections.filter(({ conditions }, i) => conditions.profile !== sections[i - 1]?.conditions.profile);
  const gapEndsFt = gaps.flatMap((gap) => [gap.fromFt, gap.toFt]).filter((ft) => ft > fromFt && ft < toFt);
  const breaksFt = [...changes.map(startOf), ...gapEndsFt, toFt].sort((a, b) => a - b);
  const spans: Span[] = [];
  let s = 0;
  for (let i = 1; i < breaksFt.length; i++) {
    for (let atFt = breaksFt[i - 1]; breaksFt[i] - atFt > 0.01;) {
      const wholeFt = Math.ceil(atFt / panelLengthFt + SLIVER_SHARE) * panelLengthFt;
      const endFt = wholeFt > breaksFt[i] - SLIVER_SHARE * panelLengthFt ? breaksFt[i] : wholeFt;
      while (s + 1 < sections.length && startOf(sections[s + 1]) < (atFt + endFt) / 2) s++;
      spans.push({ fromFt: atFt, toFt: endFt, conditions: sections[s].conditions });
      atFt = endFt;
    }
  }
  return spans;
}

function pointAt(line: readonly StationedXy[], stationFt: number): Xy {
  let [low, high] = [0, line.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (line[middle].stationFt <= stationFt) low = middle;
    else high = middle;
  }
  const share = (stationFt - line[low].stationFt) / (line[high].stationFt - line[low].stationFt || 1);
  return between(line[low], line[high], Math.max(0, Math.min(1, share)));
}

/** Square to a chord and not to one edge, so that the wall does not fold back inside a bend. */
function besideAt(line: readonly StationedXy[], stationFt: number, leftFt: number): Xy {
  const { x, y } = pointAt(line, stationFt);
  const ahead = heading(pointAt(line, stationFt - Math.abs(leftFt)), pointAt(line, stationFt + Math.abs(leftFt)));
  return { x: x - ahead.y * leftFt, y: y + ahead.x * leftFt };
}

function rowOf(
  sections: readonly SectionModel[],
  gaps: readonly Gap[],
  place: Pick<Slot, 'track' | 'side' | 'row'>,
  rules: WallRules,
  obstacles: Obstacles,
): Slot[] {
  const centerline = sections.flatMap(({ line }, i) => (i === 0 ? line : line.slice(1)));
  const spans = spansOf(sections, gaps, rules);
  // Where the offset changes, the panel that is neither on a deck nor on top of a cut makes the change.
  const jointFt = (i: number): number => {
    const either = spans.slice(Math.max(0, i - 1), i + 1).map(({ conditions }) => conditions);
    const pick = either.some(({ profile }) => profile === 'aerial') ? Math.min : Math.max;
    return pick(...either.map((conditions) => offsetOf(conditions, rules)));
  };
  let vertex = 0;
  return spans.map(({ fromFt, toFt, conditions }, i): Slot => {
    const first = vertex;
    while (vertex + 1 < centerline.length && centerline[vertex + 1].stationFt < toFt) vertex++;
    const along = sliceByStation(centerline.slice(first, vertex + 2), fromFt, toFt);
    const [startFt, endFt] = [jointFt(i), jointFt(i + 1)];
    const line = along.map(({ stationFt }) => {
      const offsetFt = startFt + ((endFt - startFt) * (stationFt - fromFt)) / (toFt - fromFt);
      return besideAt(centerline, stationFt, place.side === 'left' ? offsetFt : -offsetFt);
    });
    const middleFt = (fromFt + toFt) / 2;
    const gap = gaps.find((each) => each.fromFt < middleFt && middleFt < each.toFt);
    const isOnDeck = conditions.profile === 'aerial';
    return {
      ...{ ...place, fromFt, toFt, line },
      usdPerFt: priceLine(line, obstacles.model).usdPerFt,
      mostHeightFt: (isOnDeck ? rules.viaductMaxHeightFt : undefined) ?? rules.maxHeightFt,
      obstacle: gap?.obstacle ?? obstacleAt(line, place.track, conditions, Math.min(startFt, endFt), obstacles),
    };
  });
}

/** A stretch between obstacles that is shorter than the shortest wall is lost to the one beside it. */
function closeShortStretches(row: Slot[], { minLengthFt }: WallRules): void {
  for (let from = 0, to = 0; from < row.length; from = ++to) {
    while (to < row.length && !row[to].obstacle) to++;
    if (to === from || row[to - 1].toFt - row[from].fromFt >= minLengthFt - 0.01) continue;
    const beside = [row[from - 1]?.obstacle, row[to]?.obstacle].find((each) => each && each !== 'between-tracks');
    for (const slot of row.slice(from, to)) slot.obstacle = beside ?? 'short';
  }
}

export function laySlots(obstacles: Obstacles, rules: WallRules): Slot[] {
  const { model } = obstacles;
  const lengthFt = model.tracks
    .flatMap(({ open }) => open.items)
    .reduce((sum, { line }) => sum + line[line.length - 1].stationFt - line[0].stationFt, 0);
  if ((2 * lengthFt) / rules.panelLengthFt > MOST_SLOTS) {
    const remedy = 'Raise "wallDesign.panelLengthFt", or divide the study.';
    throw new InputError(`${model.place} has room for over ${count(MOST_SLOTS, 'panel')}. ${remedy}`);
  }
  const passages = gatherCrossings({ ...model, notes: [], studyNotes: [] })
    .filter(({ gradeSeparated }) => !gradeSeparated)
    .flatMap((crossing) => crossing.passages);
  const halfGapFt = rules.crossingGapFt / 2;
  let row = 0;
  return model.tracks.flatMap(({ name, sections }, track) =>
    (['left', 'right'] as const).flatMap((side) => {
      const gaps: Gap[] = [
        ...passages
          .filter((passage) => passage.track === track && halfGapFt > 0)
          .map(({ stationFt: ft }): Gap => ({ fromFt: ft - halfGapFt, toFt: ft + halfGapFt, obstacle: 'crossing' })),
        ...(rules.gaps ?? [])
          .filter((gap) => (gap.track ?? name) === name && (gap.side ?? side) === side)
          .map(({ fromFt, toFt }): Gap => ({ fromFt, toFt, obstacle: 'gap' })),
      ];
      return unbroken(sections).flatMap((run) => {
        const slots = rowOf(run, gaps, { track, side, row: row++ }, rules, obstacles);
        closeShortStretches(slots, rules);
        return slots;
      });
    }),
  );
}
