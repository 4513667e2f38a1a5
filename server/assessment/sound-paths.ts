import { energySum, type Level } from '../acoustics/decibels.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { distanceLossDb, rowsLossDb } from '../acoustics/propagation.ts';
import { seesWheels } from '../acoustics/upper-floors.ts';
import { groundDistanceFt } from '../corridor/ground.ts';
import type { Approach } from '../corridor/line-index.ts';
import { outlineOfPoint, type Outline } from '../corridor/outline.ts';
import { boxAt, spanFt, type LonLat, type Plane } from '../corridor/plane.ts';
import { RowCounter } from '../corridor/rows.ts';
import { WallView, type Edge } from '../corridor/wall-view.ts';
import { info } from '../note.ts';
import { loudestSection } from './loudest-section.ts';
import type { Listener } from './placement.ts';
import type { PathSetting } from './alternative.ts';
import type { SoundPath } from './recorded-paths.ts';
import type { SectionModel, TrackModel } from './track-model.ts';
import { readWalls, wallShares, wallsTermFor, type Wall } from './walls.ts';

/** The largest credit of FRA 2012, Table 4-4, which an upper floor may lose. */
const LARGEST_EDGE_CREDIT_DB = 15;

export interface Heard {
  approach: Approach;
  path: SoundPath;
  levelDba: Level;
}

/** The ends of a closest approach on the ground, and the distance between them. */
export function measure(approach: Approach, plane: Plane): Pick<SoundPath, 'from' | 'to' | 'distanceFt' | 'stationFt'> {
  const [from, to] = [plane.toLonLat(approach.from), plane.toLonLat(approach.to)];
  const rounded = (at: LonLat): LonLat => [Math.round(at[0] * 1e8) / 1e8, Math.round(at[1] * 1e8) / 1e8];
  return {
    from: rounded(from),
    to: rounded(to),
    distanceFt: groundDistanceFt(from, to),
    stationFt: approach.stationFt,
  };
}

/** Follows sound from the tracks of one alternative to any site. */
export class PathFinder {
  readonly walls: Wall[];
  readonly #setting: PathSetting;
  readonly #tracks: readonly TrackModel[];
  #counters?: (RowCounter | null)[];
  readonly #walls: WallView<Wall>;
  readonly #plane: Plane;

  constructor(setting: PathSetting) {
    const { tracks, plane, spec, manuals, notes, layerFor } = setting;
    const { barriers } = spec;
    const built = barriers && readWalls(layerFor(barriers, 'barriers'), barriers, plane, manuals.includes('FRA 2012'));
    if (spec.ground) notes.push(info('ground-unused', 'The General Assessment does not use "ground".'));
    notes.push(...(built?.notes ?? []));
    this.walls = built?.walls ?? [];
    this.#setting = setting;
    this.#tracks = tracks;
    this.#walls = new WallView(this.walls);
    this.#plane = plane;
  }

  /** One path for each track that can be heard, all ending at one point of the site. */
  pathsTo(site: Listener, outline: Outline, metric: Metric): Heard[] {
    const fromEach = (shape: Outline, known?: Heard): Heard[] =>
      this.#tracks.flatMap((track, t) => {
        if (known?.path.track === t) return [known];
        const hear = (section: SectionModel): Heard => this.#hear(t, section, site, shape, metric);
        return loudestSection(track, metric, shape.box, hear, site.isUpstairs ? LARGEST_EDGE_CREDIT_DB : 0) ?? [];
      });
    const nearest = fromEach(outline);
    if (nearest.every(({ approach }) => spanFt(approach.from, nearest[0].approach.from) < 1e-6)) return nearest;

    // Levels add only at one point. Each track has its nearest wall; the one where the sum is greatest stands.
    const total = (paths: Heard[]): number => energySum(paths.map(({ levelDba }) => levelDba)) ?? -Infinity;
    return nearest
      .map((heard) => fromEach(outlineOfPoint(heard.approach.from), heard))
      .reduce((best, paths) => (total(paths) > total(best) ? paths : best));
  }

  #hear(track: number, section: SectionModel, site: Listener, shape: Outline, metric: Metric): Heard {
    const approach = section.index.fromOutline(shape);
    const { from, to, distanceFt, stationFt } = measure(approach, this.#plane);
    const { conditions } = section;
    const sight = {
      from: approach.from,
      to: approach.to,
      receiverHeightFt: site.heightFt,
      railHeightFt: conditions.railHeightFt,
      own: site.own,
    };
    this.#counters ??= this.#tracks.map(
      ({ openLine }) => openLine && new RowCounter(this.#setting.footprints(), openLine),
    );
    const rows = site.rowsOverride === null ? (this.#counters[track]?.rowsBetween(sight) ?? []) : [];
    const rowCount = site.rowsOverride ?? rows.length;
    const overlooks = site.isUpstairs && seesWheels(conditions, site.heightFt, distanceFt);

    // A change of speed does not cut the view short. A change of profile does: walls there hide other things.
    const alike = (reachFt: number): Edge[] =>
      this.#tracks[track].open
        .within(boxAt(approach.from), reachFt)
        .filter((other) => other.conditions.profile === conditions.profile)
        .flatMap(({ index }) => index.segmentsNear(approach.from, reachFt));
    const slices = this.#walls.slices(approach.from, approach.to, alike);

    const lossDb = distanceLossDb(distanceFt);
    const services = section.emissions.map((emission): SoundPath['services'][number] => {
      const at50FtDba = emission.exposure[metric].levelDba;
      const rowsDb = rowsLossDb(rowCount, emission.manual);
      const edgeDb = Math.abs(emission.edgeCreditDb);
      const lostCreditDb = overlooks ? edgeDb : 0;
      const listening = {
        conditions,
        emission,
        receiverHeightFt: site.heightFt,
        profileCreditDb: edgeDb - lostCreditDb,
      };
      const walls = slices.length > 0 ? wallsTermFor(slices, listening) : undefined;
      return {
        rowsLossDb: rowsDb,
        lostCreditDb,
        ...(walls && { walls }),
        levelDba: at50FtDba === null ? null : at50FtDba + lostCreditDb - lossDb + (walls?.value ?? 0) - rowsDb,
      };
    });
    const levelDba = energySum(services.map((service) => service.levelDba));
    const path = {
      from,
      to,
      distanceFt,
      stationFt,
      track,
      section: section.position,
      rows,
      rowCount,
      ...(slices.length > 0 && { walls: wallShares(slices) }),
      distanceLossDb: lossDb,
      services,
      levelDba,
    };
    return { approach, path, levelDba };
  }
}
