import { energySum, type Level } from '../../acoustics/decibels.ts';
import type { Exposure, Metric } from '../../acoustics/exposure.ts';
import { HORN_HEIGHT_FT } from '../../acoustics/horns.ts';
import type { Term } from '../../acoustics/term.ts';
import { groundDistanceFt } from '../../corridor/ground.ts';
import { LineIndex, type StationedXy } from '../../corridor/line-index.ts';
import { centreOf, contains, type Outline } from '../../corridor/outline.ts';
import { spanFt, type Box, type Xy } from '../../corridor/plane.ts';
import { rowsToPoint } from '../../corridor/point-rows.ts';
import { rowCounterOf, type PlacedRow, type Sight } from '../../corridor/rows.ts';
import type { Edge } from '../../corridor/wall-view.ts';
import type { Setting } from '../setting.ts';
import type { SectionModel } from '../track-model.ts';

/** One kind of vehicle or event. */
export interface Voice {
  title: string;
  exposure: Record<Metric, Exposure>;
  /** Above the rail for a horn, else above the ground. */
  heightFt: number;
}

/** The point of a source that a place hears. */
export interface Spot {
  to: Xy;
  distanceFt: number;
  stationFt: number;
  /** How much quieter the source is there than its voices say. */
  taperDb: number;
}

export interface PieceShape {
  /** A point is a line of one vertex. */
  lines: readonly (readonly (Xy | StationedXy)[])[];
  voices: Voice[];
  /** Whether its sound comes from one place at a time, and not from along its length. */
  isPoint: boolean;
  /** Says in the trace where the distance is measured to. */
  whereTo: string;
  /** The area that the lines bound, if a place inside it is on the source. */
  filled?: Outline;
  /** The source's own land. Buildings on it do not shield. */
  site?: Outline;
  /** How far the source's site reaches from a center that stands for it. */
  radiusFt?: number;
  isOnTrack?: boolean;
  /** The track that a horn rides on. */
  rail?: { track: number; section: SectionModel };
}

const SCALE_STEP_FT = 1000;

/** A part of a source along which its voices stay the same. */
export class Piece {
  readonly voices: readonly Voice[];
  readonly shape: PieceShape;
  readonly box: Box;
  /** A roof must hide this height, over the ground or the rail, to shield it. */
  readonly topFt: number;
  /** The least height that a wall must hide to do any good. */
  readonly lowestFt: number;
  readonly closeByDba: Record<Metric, Level>;
  protected readonly index: LineIndex;
  /** Feet on the ground to a foot of the plane. */
  protected readonly scale: number;
  readonly #setting: Setting;

  constructor(shape: PieceShape, setting: Setting) {
    const { lines, voices, rail } = shape;
    this.shape = shape;
    this.voices = voices;
    this.#setting = setting;
    this.topFt = rail ? HORN_HEIGHT_FT : Math.max(...voices.map(({ heightFt }) => heightFt));
    this.lowestFt = rail ? HORN_HEIGHT_FT : Math.min(...voices.map(({ heightFt }) => heightFt));
    this.index = new LineIndex(
      lines.map((line) => (line.length > 1 ? line : [line[0], line[0]]).map((at) => ({ stationFt: 0, ...at }))),
    );
    this.box = this.index.box;
    const total = (metric: Metric): Level => energySum(voices.map(({ exposure }) => exposure[metric].levelDba));
    this.closeByDba = { Ldn: total('Ldn'), Leq: total('Leq') };
    const [{ x, y }] = lines[0];
    const [here, beside] = [x, x + SCALE_STEP_FT].map((east) => setting.plane.toLonLat({ x: east, y }));
    this.scale = groundDistanceFt(here, beside) / SCALE_STEP_FT;
  }

  spotFor(at: Xy): Spot {
    const { filled, lines } = this.shape;
    if (lines.length === 1 && lines[0].length === 1)
      return { to: lines[0][0], distanceFt: spanFt(at, lines[0][0]) * this.scale, stationFt: 0, taperDb: 0 };
    if (filled && contains(filled, at)) return { to: at, distanceFt: 0, stationFt: 0, taperDb: 0 };
    const { to, spanFt: planeFt, stationFt } = this.index.fromPoint(at);
    return { to, distanceFt: planeFt * this.scale, stationFt, taperDb: 0 };
  }

  /** What the trace says of a spot: a name in place of the source's, and terms that add up to minus its taper. */
  describe(_spot: Spot): { name?: string; terms: Term[] } {
    return { terms: [] };
  }

  /** The point of a shape that is nearest to this. */
  nearestOn(outline: Outline): { from: Xy; spanFt: number } {
    return this.index.fromOutline(outline);
  }

  edgesNear(at: Xy, reachFt: number): Edge[] {
    return this.index.segmentsNear(at, reachFt);
  }

  rowsTo(sight: Sight): PlacedRow[] {
    const footprints = this.#setting.footprints();
    const { isPoint, site } = this.shape;
    if (!isPoint) return rowCounterOf(footprints, this.index).rowsBetween(sight);
    return rowsToPoint(footprints, sight, ({ outline }) => site !== undefined && contains(site, centreOf(outline)));
  }
}
