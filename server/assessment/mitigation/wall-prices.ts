// The one rule by which a wall is priced, whether it was drawn or designed.
import { groundDistanceFt } from '../../corridor/ground.ts';
import type { Approach } from '../../corridor/line-index.ts';
import { between, boxAt, spanFt, type Xy } from '../../corridor/plane.ts';
import { wallRulesOf } from '../../study/parts/wall-design.ts';
import type { SoundModel } from '../alternative.ts';
import { standsOnStructure } from '../section-lines.ts';
import type { Setting } from '../setting.ts';
import type { TrackModel } from '../track-model.ts';

export interface WallPrice {
  id: string;
  /** The wall of which it is a panel; its own id if it stands alone. */
  wall: string;
  heightFt: number;
  lengthFt: number;
  viaductFt: number;
  areaSqFt: number;
  costUsd: number;
  /** The nearest track. It and the place beside it are null in an alternative that has none. */
  track: string | null;
  side: 'left' | 'right' | null;
  fromFt: number | null;
  toFt: number | null;
}

/** Whether a wall is on a deck is judged in steps of this length at most. */
const STEP_FT = 5;
/** The greatest `edgeOffsetFt`, and the foot beyond it that still counts. */
const WIDEST_DECK_FT = 1001;

const isOnDeck = (at: Xy, tracks: readonly TrackModel[]): boolean =>
  tracks.some(({ open, openLine }) => {
    const nearest = openLine?.fromPoint(at);
    if (!nearest || nearest.spanFt > WIDEST_DECK_FT) return false;
    return open
      .within(boxAt(nearest.to), 0.01)
      .some(
        ({ conditions, index }) =>
          conditions.profile === 'aerial' &&
          standsOnStructure(conditions, nearest.spanFt) &&
          index.isWithin(nearest.to, 0.01),
      );
  });

/** The length of a line on the ground, how much of it is on a viaduct, and the price of each foot of its height. */
export function priceLine(
  line: readonly Xy[],
  { tracks, plane, spec }: Setting,
): { lengthFt: number; viaductFt: number; usdPerFt: number } {
  const { costUsdPerSqFt, viaductCostUsdPerSqFt } = wallRulesOf(spec);
  const raised = tracks.filter(({ operations }) =>
    operations.some(({ conditions }) => conditions.profile === 'aerial'),
  );
  let [lengthFt, viaductFt] = [0, 0];
  for (let i = 1; i < line.length; i++) {
    const [a, b] = [line[i - 1], line[i]];
    const edgeFt = groundDistanceFt(plane.toLonLat(a), plane.toLonLat(b));
    const steps = raised.length > 0 ? Math.ceil(spanFt(a, b) / STEP_FT) : 0;
    lengthFt += edgeFt;
    for (let step = 0; step < steps; step++)
      if (isOnDeck(between(a, b, (step + 0.5) / steps), raised)) viaductFt += edgeFt / steps;
  }
  return { lengthFt, viaductFt, usdPerFt: (lengthFt - viaductFt) * costUsdPerSqFt + viaductFt * viaductCostUsdPerSqFt };
}

function placeOf(lines: Xy[][], tracks: readonly TrackModel[]): Pick<WallPrice, 'track' | 'side' | 'fromFt' | 'toFt'> {
  const totalFt = (approaches: Approach[]): number => approaches.reduce((sum, each) => sum + each.spanFt, 0);
  const nearest = tracks
    .map(({ name, wholeLine }) => ({ name, approaches: lines.flat().map((at) => wholeLine.fromPoint(at)) }))
    // Of two tracks on one line, the first.
    .sort((a, b) => Math.round(totalFt(a.approaches) - totalFt(b.approaches)))
    .at(0);
  if (!nearest) return { track: null, side: null, fromFt: null, toFt: null };
  const along = nearest.approaches.sort((a, b) => a.stationFt - b.stationFt);
  const [first, middle, last] = [0, along.length >> 1, along.length - 1].map((i) => along[i]);
  return { track: nearest.name, side: middle.side, fromFt: first.stationFt, toFt: last.stationFt };
}

/** The proposed walls of an alternative, one entry for each feature of its layer. Costs are in whole dollars. */
export function priceWalls(model: SoundModel): WallPrice[] {
  return model.paths.walls
    .filter(({ status }) => status === 'proposed')
    .map(({ id, wall, heightFt, lines }) => {
      const priced = lines.map((line) => priceLine(line, model));
      const sum = (key: keyof (typeof priced)[number]): number => priced.reduce((total, each) => total + each[key], 0);
      return {
        ...{ id, wall, heightFt, lengthFt: sum('lengthFt'), viaductFt: sum('viaductFt') },
        ...{ areaSqFt: heightFt * sum('lengthFt'), costUsd: Math.round(heightFt * sum('usdPerFt')) },
        ...placeOf(lines, model.tracks),
      };
    });
}
