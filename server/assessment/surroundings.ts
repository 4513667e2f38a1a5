import type { Xy } from '../corridor/plane.ts';
import { recallRows } from '../corridor/row-memory.ts';
import type { IsEnough, RowCounter } from '../corridor/rows.ts';
import type { Relief } from '../corridor/terrain.ts';
import { Woods } from '../corridor/trees.ts';
import {
  DETAILED_HALF_WALL_VIEW_DEG,
  HALF_WALL_VIEW_DEG,
  WallView,
  type Edge,
  type Slice,
} from '../corridor/wall-view.ts';
import { info } from '../note.ts';
import type { PathSetting } from './alternative.ts';
import type { Listener } from './placement.ts';
import type { WallPart, WallShare, Way } from './recorded-paths.ts';
import { readWalls, type Wall } from './walls.ts';
import { readWoods, type Belt } from './woods.ts';

/** A source as a listener faces it. */
export interface Facing {
  from: Xy;
  /** The source's closest point. */
  to: Xy;
  distanceFt: number;
  /** A line source's edges near the listener. Without it the source is a point. */
  edgesWithin?: (reachFt: number) => Edge[];
  /** For a source on a track. */
  rail?: { track: number; stationFt: number; railHeightFt: number };
}

const NO_EDGES = (): Edge[] => [];
/** Ways are stored with every receiver, and a level follows from what is stored. */
const rounded = (value: number, steps: number): number => Math.round(value * steps) / steps + 0;

function wallsOf(slices: readonly Slice<Wall>[]): { walls: WallShare[]; wallParts: WallPart[] } {
  const seen: Wall[] = [];
  const shares: number[] = [];
  const wallParts = slices.map(({ share, crossings }): WallPart => {
    for (const wall of new Set(crossings.map((crossing) => crossing.wall))) {
      const position = seen.includes(wall) ? seen.indexOf(wall) : seen.push(wall) - 1;
      shares[position] = Math.min(1, (shares[position] ?? 0) + share);
    }
    return {
      share: rounded(share, 1e9),
      crossings: crossings.map(({ wall, along, offsetFt }) => [
        seen.indexOf(wall),
        rounded(along, 1e6),
        rounded(offsetFt, 100),
      ]),
    };
  });
  const walls = seen.map(({ id, heightFt, status, absorptive }, i) => ({
    id,
    heightFt,
    status,
    absorptive,
    share: shares[i],
  }));
  return { walls, wallParts };
}

/** The ground, walls and trees of one alternative. It finds what lies between any source and any listener. */
export class Surroundings {
  readonly walls: Wall[];
  /** None in a General Assessment. */
  readonly belts: Belt[];
  readonly relief: Relief | null;
  /** Whether levels follow the real ground. The General Assessment's is flat. */
  readonly hasTerrain: boolean;
  readonly wallView: WallView<Wall>;
  readonly #woods: Woods;
  readonly #isTraced: boolean;
  #walledWays?: Way[];

  constructor(setting: PathSetting) {
    const { study, plane, spec, method, manuals, notes, layerFor } = setting;
    const isDetailed = method === 'detailed';
    const hasFraCredits = !isDetailed && manuals.includes('FRA 2012');
    const built = spec.barriers && readWalls(layerFor(spec.barriers, 'barriers'), spec.barriers, plane, hasFraCredits);
    const grown = study.layers.trees && readWoods(study.layers.trees, setting);
    notes.push(...(built?.notes ?? []), ...(grown?.notes ?? []));
    if (grown && !isDetailed) notes.push(info('trees-unused', 'Only the Detailed Analysis credits tree belts.'));
    if (spec.ground && !isDetailed) notes.push(info('ground-unused', 'The General Assessment does not use "ground".'));
    if (!spec.ground && isDetailed)
      notes.push(
        info('ground-assumed', 'No "ground" is given, so it is taken as soft. Over paving or water, set "hard".'),
      );
    this.#isTraced = setting.detail === 'traces';
    this.walls = built?.walls ?? [];
    this.relief = (setting.terrain as { relief?: Relief | null }).relief ?? null;
    this.hasTerrain = isDetailed && this.relief !== null;
    this.wallView = new WallView(this.walls, isDetailed ? DETAILED_HALF_WALL_VIEW_DEG : HALF_WALL_VIEW_DEG);
    this.belts = isDetailed && grown ? grown.woods : [];
    this.#woods = new Woods(this.belts);
  }

  /** Undefined where the elevation model has no data, or there is none. */
  landOf({ from, to, rail }: Facing): Way['land'] {
    const points = this.relief?.groundAlong(to, from);
    if (!points) return undefined;
    const ground = points.map(({ atFt, elevationFt }): [number, number] => [
      rounded(atFt, 100),
      rounded(elevationFt, 100),
    ]);
    const givenFt = rail && this.relief?.railAt(rail.track, rail.stationFt);
    return { ground, railFt: rounded(givenFt ?? ground[0][1] + (rail?.railHeightFt ?? 0), 100) };
  }

  /** The way over the bare ground. Nothing that stands on it makes a source louder. */
  bareWay(facing: Facing, { heightFt, isUpstairs, rowsOverride }: Listener): Way {
    const way: Way = {
      distanceFt: facing.distanceFt,
      earFt: heightFt,
      isUpstairs,
      rows: [],
      rowCount: rowsOverride ?? 0,
    };
    const land = this.hasTerrain ? this.landOf(facing) : undefined;
    if (land) way.land = land;
    return way;
  }

  /** Adds the rows to a bare way. `counter` counts those in front of this source. */
  addRows(way: Way, facing: Facing, listener: Listener, counter: RowCounter | null, isEnough?: IsEnough): void {
    const { from, to } = facing;
    const { land } = way;
    if (counter && listener.rowsOverride === null) {
      const sight = {
        from,
        to,
        own: listener.own,
        receiverHeightFt: way.earFt + (land ? land.ground[land.ground.length - 1][1] : 0),
        railHeightFt: land?.railFt ?? facing.rail?.railHeightFt ?? 0,
        groundAt: land && this.#groundAt,
        isUnlisted: !this.#isTraced,
      };
      const { rowMemory } = listener;
      way.rows = rowMemory ? recallRows(rowMemory, counter, sight, isEnough) : counter.rowsBetween(sight, isEnough);
      way.rowCount = way.rows.length;
    }
  }

  addWallsAndTrees(way: Way, { from, to, edgesWithin = NO_EDGES }: Facing): void {
    const slices = this.wallView.slices(from, to, edgesWithin);
    if (slices.length > 0) Object.assign(way, wallsOf(slices), { wallViewDeg: this.wallView.halfViewDeg });
    if (slices.length > 0) this.#walledWays?.push(way);
    if (this.belts.length === 0) return;
    const trees = this.#woods.between(from, to, edgesWithin);
    if (trees.length > 0) way.trees = trees;
  }

  /** Does some work, and gives every way that it tried with a wall in it. */
  walledWaysOf(work: () => void): Way[] {
    const ways = (this.#walledWays = []);
    try {
      work();
    } finally {
      this.#walledWays = undefined;
    }
    return ways;
  }

  wayTo(facing: Facing, listener: Listener, counter: RowCounter | null): Way {
    const way = this.bareWay(facing, listener);
    this.addRows(way, facing, listener, counter);
    this.addWallsAndTrees(way, facing);
    return way;
  }

  readonly #groundAt = (at: Xy): number | null => this.relief?.groundAt(at) ?? null;
}
