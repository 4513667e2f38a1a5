import { energySum, toEnergy, toLevel, type Level } from '../acoustics/decibels.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { DISTANCE_SLOPE_DB } from '../acoustics/propagation.ts';
import { MOST_ROWS_THAT_COUNT } from '../acoustics/screens.ts';
import { groundDistanceFt } from '../corridor/ground.ts';
import type { Approach } from '../corridor/line-index.ts';
import { outlineOfPoint, type Outline } from '../corridor/outline.ts';
import { boxAt, spanFt, type LonLat, type Plane, type Xy } from '../corridor/plane.ts';
import { rowCounterOf, type RowCounter } from '../corridor/rows.ts';
import type { Edge } from '../corridor/wall-view.ts';
import type { PathSetting } from './alternative.ts';
import { Hearing } from './hearing.ts';
import { loudestSection, sectionAt } from './loudest-section.ts';
import { lastHoldingFt, type Hearer } from './open-ground.ts';
import { BYSTANDER, type Listener } from './placement.ts';
import type { SoundPath, Way } from './recorded-paths.ts';
import { Surroundings, type Facing } from './surroundings.ts';
import type { SectionModel, TrackModel } from './track-model.ts';
import type { Wall } from './walls.ts';

export interface Heard {
  approach: Approach;
  path: SoundPath;
  levelDba: Level;
}

/** A section's level at a place, by any measure, with the way that it came. */
interface Found {
  section: SectionModel;
  approach: Approach;
  way: Way;
  levelDba: Level;
}

/** The ends of a closest approach on the ground, and the distance between them. */
export function measure(approach: Approach, plane: Plane): Pick<SoundPath, 'from' | 'to' | 'distanceFt' | 'stationFt'> {
  if (approach.measured) return approach.measured;
  const from = plane.toLonLat(approach.from);
  const to = plane.toLonLat(approach.to);
  const distanceFt = groundDistanceFt(from, to);
  return (approach.measured = { from: rounded(from), to: rounded(to), distanceFt, stationFt: approach.stationFt });
}

const rounded = (at: LonLat): LonLat => [Math.round(at[0] * 1e8) / 1e8, Math.round(at[1] * 1e8) / 1e8];

type Meter = (way: Way, section: SectionModel) => Level;

const exposureMeter =
  (metric: Metric): Meter =>
  (way, { conditions, emissions }) =>
    new Hearing(way, conditions).totalDba(emissions, metric);
const METERS: Record<Metric, Meter> = { Ldn: exposureMeter('Ldn'), Leq: exposureMeter('Leq') };

/** The loudest passby among the services that run in the hours of a metric. */
function loudestPassby(way: Way, section: SectionModel, metric: Metric): { service: number; levelDba: number } {
  const hearing = new Hearing(way, section.conditions);
  const levelsDba = section.emissions.map((emission) =>
    emission.exposure[metric].levelDba === null ? -Infinity : hearing.lmaxDba(emission),
  );
  const levelDba = Math.max(...levelsDba);
  return { service: levelsDba.indexOf(levelDba), levelDba };
}

/** Follows sound from the tracks of one alternative to any site. */
export class PathFinder {
  readonly surroundings: Surroundings;
  readonly walls: Wall[];
  /** Whether every train falls off by 15 log on open ground. */
  readonly isPlainLaw: boolean;
  readonly #setting: PathSetting;
  readonly #tracks: readonly TrackModel[];

  constructor(setting: PathSetting) {
    this.#setting = setting;
    this.#tracks = setting.tracks;
    this.surroundings = new Surroundings(setting);
    this.walls = this.surroundings.walls;
    this.isPlainLaw = setting.tracks
      .flatMap(({ operations }) => operations.flatMap(({ emissions }) => emissions))
      .every(({ propagation }) => propagation.analysis === 'general' && propagation.slopeDb === DISTANCE_SLOPE_DB);
  }

  /** One path for each track that can be heard, all ending at one point of the site. */
  pathsTo(listener: Listener, outline: Outline, metric: Metric): Heard[] {
    const nearest = this.#fromEachTrack(listener, outline, metric);
    if (nearest.length < 2) return nearest;
    if (nearest.every(({ approach }) => spanFt(approach.from, nearest[0].approach.from) < 1e-6)) return nearest;

    // Levels add only at one point. Each track has its nearest wall; the one where the sum is greatest stands.
    const total = (paths: Heard[]): number => energySum(paths.map(({ levelDba }) => levelDba)) ?? -Infinity;
    return nearest
      .map((heard) => this.#fromEachTrack(listener, outlineOfPoint(heard.approach.from), metric, heard))
      .reduce((best, paths) => (total(paths) > total(best) ? paths : best));
  }

  #fromEachTrack(listener: Listener, shape: Outline, metric: Metric, known?: Heard): Heard[] {
    const paths: Heard[] = [];
    for (let t = 0; t < this.#tracks.length; t++) {
      const track = this.#tracks[t];
      if (known?.path.track === t) paths.push(known);
      if (known?.path.track === t || !track.openLine) continue;
      const first = sectionAt(track, track.openLine.fromOutline(shape));
      // The nearest section is nearly always the loudest, so all its rows are counted at once.
      const hear = (section: SectionModel, toBeatDba: number): Found | null =>
        this.#hear(
          t,
          section,
          section.index.fromOutline(shape),
          listener,
          METERS[metric],
          toBeatDba,
          section === first,
        );
      const found = loudestSection(track, metric, shape.box, this.#hearer(listener), hear, first);
      if (found) paths.push(this.#measured(t, found, listener, metric, found.section === first));
    }
    return paths;
  }

  /**
   * All tracks together, by distances in the plane. With no listener, it is for a bystander on open, level ground.
   * A track that is under `floorDba` is taken to be at it, which spares following it any further.
   */
  levelAt(at: Xy, metric: Metric, listener: Listener | null, floorDba = -Infinity): Level {
    const place = boxAt(at);
    const hearer = listener ? this.#hearer(listener) : 'standing';
    let energy = 0;
    for (const [t, track] of this.#tracks.entries()) {
      const hear = (section: SectionModel, toBeatDba: number): { levelDba: Level } | null => {
        const approach = section.index.fromPoint(at);
        if (!listener) return { levelDba: section.openLevelDba(metric, approach.spanFt) };
        return this.#hear(t, section, approach, listener, METERS[metric], toBeatDba);
      };
      const found = loudestSection(track, metric, place, hearer, hear, undefined, floorDba);
      energy += toEnergy(Math.max(floorDba, found?.levelDba ?? -Infinity));
    }
    return toLevel(energy);
  }

  /**
   * A distance from the tracks beyond which they are quieter than a level, even all on one line. By default it holds
   * for someone standing on level ground; `any` holds on every floor and terrain.
   */
  reachFt(metric: Metric, levelDba: number, hearer: Hearer = 'standing'): number {
    return lastHoldingFt((distanceFt) => {
      const boundsDba = this.#tracks.map(({ ceiling }) => ceiling.atMostDba(metric, distanceFt, hearer));
      return (energySum(boundsDba) ?? -Infinity) >= levelDba;
    });
  }

  /** The loudest passby on a path's track, at its end. Another section may give it: a faster one, or a nearer. */
  lmaxOf({ approach, path }: Heard, listener: Listener, metric: Metric): NonNullable<SoundPath['lmax']> {
    const track = this.#tracks[path.track];
    const first = track.sections[path.section];
    const own = loudestPassby(path, first, metric);
    const meter: Meter = (way, section) => loudestPassby(way, section, metric).levelDba;
    const hear = (section: SectionModel, toBeatDba: number): Found | null =>
      section === first
        ? { section, approach, way: path, levelDba: own.levelDba }
        : this.#hear(path.track, section, section.index.fromPoint(approach.from), listener, meter, toBeatDba);
    const found = loudestSection(track, 'Lmax', boxAt(approach.from), this.#hearer(listener), hear, first);
    if (!found || found.section === first) return own;
    const other = this.#measured(path.track, found, listener, metric).path;
    return { path: other, ...loudestPassby(other, found.section, metric) };
  }

  /** A section of a track as a listener faces it. A horn on that track may use it too. */
  facing(track: number, { conditions }: SectionModel, { from, to, spanFt: distanceFt, stationFt }: Approach): Facing {
    // A change of speed does not cut the view short. A change of profile does: walls there hide other things.
    const edgesWithin = (reachFt: number): Edge[] =>
      this.#tracks[track].open
        .within(boxAt(from), reachFt)
        .filter((other) => other.conditions.profile === conditions.profile)
        .flatMap(({ index }) => index.segmentsNear(from, reachFt));
    return { from, to, distanceFt, edgesWithin, rail: { track, stationFt, railHeightFt: conditions.railHeightFt } };
  }

  rowCounter(track: number): RowCounter | null {
    const { openLine } = this.#tracks[track];
    return openLine && rowCounterOf(this.#setting.footprints(), openLine);
  }

  #hearer({ isUpstairs, heightFt }: Listener): Hearer {
    return isUpstairs || heightFt !== BYSTANDER.heightFt || this.surroundings.hasTerrain ? 'any' : 'standing';
  }

  #hear(
    track: number,
    section: SectionModel,
    approach: Approach,
    listener: Listener,
    meter: Meter,
    toBeatDba: number,
    hasEveryRow = false,
  ): Found | null {
    const facing = this.facing(track, section, approach);
    const way = this.surroundings.bareWay(facing, listener);
    // Counting rows is the slow part. Most rivals lose before it, or at their first row.
    const loses = (rows: Way['rows']): boolean => {
      if (toBeatDba === -Infinity) return false;
      way.rows = rows;
      way.rowCount = listener.rowsOverride ?? rows.length;
      return (meter(way, section) ?? -Infinity) <= toBeatDba;
    };
    if (loses(way.rows)) return null;
    let isLost = false as boolean;
    const isEnough = (rows: Way['rows']): boolean => (isLost = loses(rows)) || rows.length >= MOST_ROWS_THAT_COUNT;
    this.surroundings.addRows(way, facing, listener, this.rowCounter(track), hasEveryRow ? undefined : isEnough);
    if (isLost) return null;
    if (!listener.isUnscreened) this.surroundings.addWallsAndTrees(way, facing);
    return { section, approach, way, levelDba: meter(way, section) };
  }

  /** The search goes by the plane, and the rows that count. What is reported goes by the ground, and has every row. */
  #measured(
    track: number,
    { section, approach, way }: Found,
    listener: Listener,
    metric: Metric,
    hasEveryRow = false,
  ): Heard {
    if (!hasEveryRow && way.rows.length >= MOST_ROWS_THAT_COUNT)
      this.surroundings.addRows(way, this.facing(track, section, approach), listener, this.rowCounter(track));
    const { from, to, distanceFt, stationFt } = measure(approach, this.#setting.plane);
    const { earFt, isUpstairs, rows, rowCount } = way;
    const path: SoundPath = {
      distanceFt,
      earFt,
      isUpstairs,
      rows,
      rowCount,
      from,
      to,
      stationFt,
      track,
      section: section.position,
      services: [],
      levelDba: null,
    };
    if (way.land || way.walls || way.trees) Object.assign(path, way, { distanceFt });
    const hearing = new Hearing(path, section.conditions);
    path.services = section.emissions.map((emission) => ({ levelDba: hearing.levelDba(emission, metric) }));
    path.levelDba = energySum(path.services.map((service) => service.levelDba));
    return { approach, levelDba: path.levelDba, path };
  }
}
