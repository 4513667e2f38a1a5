// Samples a field where the edges of its regions lie. One mesh of samples serves every region.
import Delaunator from 'delaunator';
import { between, heading, spanFt, type Xy } from './plane.ts';

/** A margin for each region: zero or more inside it. Margins are finite, and may jump from one place to the next. */
export type Field = (point: Xy) => readonly number[];

export interface Sample extends Xy {
  margins: readonly number[];
}

/** How closely to follow the edge of a region. */
export interface Precision {
  /** Where the margin is smooth, it is about this near zero all along the edge. */
  tolerance: number;
  /** Where it jumps, the samples either side of the edge are this far apart at most. */
  cellFt: number;
  /** Between two such samples the jump is then narrowed down to this. No shorter piece of edge is refined. */
  jumpFt: number;
}

/** Where an edge passes between two samples. Shares run from 0 at the inner sample to 1 at the outer. */
export interface Gate {
  inner: Sample;
  outer: Sample;
  /** The same for every region whose edge passes between these two. */
  key: number;
  share: number;
  /** The edge may pass anywhere between these. */
  least: number;
  most: number;
  isJump: boolean;
}

/** A margin that strays from a straight line by this share of its change is taken to jump. A true jump strays by half. */
const JUMP_BEND = 0.25;
/** Each round halves the cells that need it, so few of these are ever used. */
const MOST_ROUNDS = 40;
/** Pairs of samples then have keys that fit a double. */
const KEY_BASE = 2 ** 26;

const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
export const placeOf = ({ inner, outer, share }: Gate): Xy => between(inner, outer, share);

export class FieldMesh {
  readonly #field: Field;
  readonly #precisions: readonly Precision[];
  readonly #coarsenessAt?: (at: Xy) => number;
  readonly #samples: Sample[];
  /** By region, 1 for each sample that is inside it. */
  readonly #isIn: Uint8Array[];
  readonly #middles = new Map<number, Sample>();
  readonly #split = new Set<number>();
  /** By region, then by key. Null marks a jump that is yet to be narrowed down. */
  readonly #gates: Map<number, Gate | null>[];
  /** By region, the triangles that need no more samples: the key of the way in gives that of the way out. */
  readonly #settled: Map<number, number>[];
  /** Three samples to a triangle, clockwise; and for each side, the same side of the next triangle. */
  #triangles: Uint32Array = new Uint32Array();
  #twins: Int32Array = new Int32Array();

  /** The outermost seeds must lie outside every region. A region is found only if it holds a seed or lies near an edge. */
  constructor(
    field: Field,
    seeds: readonly Sample[],
    precisions: readonly Precision[],
    coarsenessAt?: (at: Xy) => number,
  ) {
    this.#coarsenessAt = coarsenessAt;
    this.#isIn = precisions.map(() => new Uint8Array());
    this.#field = field;
    this.#precisions = precisions;
    this.#samples = [...seeds];
    this.#gates = precisions.map(() => new Map<number, Gate | null>());
    this.#settled = precisions.map(() => new Map<number, number>());
    let coordinates = new Float64Array();
    for (let round = 0; coordinates.length < 2 * this.#samples.length; round++) {
      const known = coordinates;
      coordinates = new Float64Array(2 * this.#samples.length);
      coordinates.set(known);
      for (let i = known.length / 2; i < this.#samples.length; i++) {
        coordinates[2 * i] = this.#samples[i].x;
        coordinates[2 * i + 1] = this.#samples[i].y;
      }
      ({ triangles: this.#triangles, halfedges: this.#twins } = new Delaunator(coordinates));
      if (round < MOST_ROUNDS) for (const region of precisions.keys()) this.#refine(region);
    }
  }

  /** Each closed loop of a region's edge, with the region on its left. */
  loops(region: number): Gate[][] {
    const isIn = this.#insides(region);
    const isDone = new Uint8Array(this.#triangles.length);
    const loops: Gate[][] = [];
    for (const first of this.#waysIn(isIn)) {
      const loop: Gate[] = [];
      for (let side = first; !isDone[side]; side = this.#twins[this.#wayOut(side, isIn)]) {
        if (side < 0) throw new Error('A contour does not close.');
        isDone[side] = 1;
        loop.push(this.#gate(region, side));
      }
      if (loop.length > 0) loops.push(loop);
    }
    return loops;
  }

  #insides(region: number): Uint8Array {
    const known = this.#isIn[region];
    const isIn = new Uint8Array(this.#samples.length);
    isIn.set(known);
    for (let i = known.length; i < isIn.length; i++) isIn[i] = this.#samples[i].margins[region] >= 0 ? 1 : 0;
    return (this.#isIn[region] = isIn);
  }

  /** The sides by which an edge enters a triangle, keeping the region on its left. */
  #waysIn(isIn: Uint8Array): number[] {
    const triangles = this.#triangles;
    const sides: number[] = [];
    for (let side = 0; side < triangles.length; side += 3) {
      const a = isIn[triangles[side]];
      const b = isIn[triangles[side + 1]];
      const c = isIn[triangles[side + 2]];
      if (a !== b || b !== c) sides.push(side + (a < b ? 0 : b < c ? 1 : 2));
    }
    return sides;
  }

  #wayOut(wayIn: number, isIn: Uint8Array): number {
    const next = nextSide(wayIn);
    return isIn[this.#triangles[nextSide(next)]] ? nextSide(next) : next;
  }

  #keyOf(side: number): number {
    const [a, b] = [this.#triangles[side], this.#triangles[nextSide(side)]];
    return Math.min(a, b) * KEY_BASE + Math.max(a, b);
  }

  #ends(side: number): [Sample, Sample] {
    return [this.#samples[this.#triangles[side]], this.#samples[this.#triangles[nextSide(side)]]];
  }

  #lengthFt(side: number): number {
    return spanFt(...this.#ends(side));
  }

  #precisionAt(region: number, at: Xy): Precision {
    if (!this.#coarsenessAt) return this.#precisions[region];
    const { tolerance, cellFt, jumpFt } = this.#precisions[region];
    const times = this.#coarsenessAt(at);
    return { tolerance, cellFt: times * cellFt, jumpFt: times * jumpFt };
  }

  #middle(side: number): Sample {
    const key = this.#keyOf(side);
    let middle = this.#middles.get(key);
    if (!middle) {
      const at = between(...this.#ends(side), 0.5);
      this.#middles.set(key, (middle = { x: at.x, y: at.y, margins: this.#field(at) }));
    }
    return middle;
  }

  #halve(side: number): void {
    const key = this.#keyOf(side);
    if (this.#split.has(key)) return;
    this.#split.add(key);
    this.#samples.push(this.#middle(side));
  }

  #refine(region: number): void {
    const isIn = this.#insides(region);
    for (const wayIn of this.#waysIn(isIn)) {
      const wayOut = this.#wayOut(wayIn, isIn);
      if (this.#settled[region].get(this.#keyOf(wayIn)) === this.#keyOf(wayOut)) continue;
      const { cellFt } = this.#precisionAt(region, this.#ends(wayIn)[1]);
      const coarse = [wayIn, wayOut].filter((side) => this.#lengthFt(side) > cellFt && !this.#smoothGate(region, side));
      if (coarse.length === 0 && !this.#isStraight(region, this.#gate(region, wayIn), this.#gate(region, wayOut))) {
        const sides = [wayIn, nextSide(wayIn), nextSide(nextSide(wayIn))];
        coarse.push(sides.reduce((p, q) => (this.#lengthFt(q) > this.#lengthFt(p) ? q : p)));
      }
      for (const side of coarse) this.#halve(side);
      if (coarse.length === 0) this.#settled[region].set(this.#keyOf(wayIn), this.#keyOf(wayOut));
    }
  }

  /** Whether the edge runs straight from one gate to the next, by its middle. */
  #isStraight(region: number, from: Gate, to: Gate): boolean {
    const { tolerance, jumpFt } = this.#precisionAt(region, from.inner);
    const [a, b] = [placeOf(from), placeOf(to)];
    const jumps = from.isJump || to.isJump;
    if (spanFt(a, b) < (jumps ? 2 : 1) * jumpFt) return true;
    const [{ x, y }, way] = [between(a, b, 0.5), heading(a, b)];
    const marginAt = (leftFt: number): number => this.#field({ x: x - way.y * leftFt, y: y + way.x * leftFt })[region];
    return jumps ? marginAt(jumpFt) >= 0 && marginAt(-jumpFt) < 0 : Math.abs(marginAt(0)) <= tolerance;
  }

  #innerFirst(region: number, side: number): [Sample, Sample] {
    const [a, b] = this.#ends(side);
    return a.margins[region] >= 0 ? [a, b] : [b, a];
  }

  #gate(region: number, side: number): Gate {
    const gate = this.#smoothGate(region, side) ?? this.#narrowJump(region, side);
    this.#gates[region].set(gate.key, gate);
    return gate;
  }

  #smoothGate(region: number, side: number): Gate | null {
    const key = this.#keyOf(side);
    let gate = this.#gates[region].get(key);
    if (gate === undefined) this.#gates[region].set(key, (gate = this.#findZero(region, side)));
    return gate;
  }

  /** Finds where the margin falls through zero along a side. Null if it does not do so smoothly. */
  #findZero(region: number, side: number): Gate | null {
    const { tolerance } = this.#precisions[region];
    const [inner, outer] = this.#innerFirst(region, side);
    const [high, middle, low] = [inner, this.#middle(side), outer].map(({ margins }) => margins[region]);
    const bend = (high + low) / 2 - middle;
    if (Math.abs(bend) > JUMP_BEND * (high - low)) return null;

    // The parabola through the three is high − fall × share + 4 × bend × share².
    const fall = high - low + 4 * bend;
    const slope = Math.sqrt(Math.max(0, fall ** 2 - 16 * bend * high));
    const guess = high === 0 ? 0 : (2 * high) / (fall + slope);
    return Math.abs(bend) <= tolerance
      ? this.#zeroAt(region, side, guess, slope)
      : this.#closeIn(region, side, guess, slope);
  }

  /** Newton's method, for two steps. `slope` is the margin's fall over the whole side. */
  #closeIn(region: number, side: number, guess: number, slope: number): Gate | null {
    const [inner, outer] = this.#innerFirst(region, side);
    for (let step = 0, share = guess; step < 2; step++) {
      const margin = this.#field(between(inner, outer, share))[region];
      share += margin / slope;
      if (!(share >= 0 && share <= 1)) break;
      if (Math.abs(margin) <= this.#precisions[region].tolerance) return this.#zeroAt(region, side, share, slope);
    }
    return null;
  }

  #zeroAt(region: number, side: number, share: number, slope: number): Gate {
    const [inner, outer] = this.#innerFirst(region, side);
    const slack = this.#precisions[region].tolerance / slope;
    return { inner, outer, key: this.#keyOf(side), share, least: share - slack, most: share + slack, isJump: false };
  }

  #narrowJump(region: number, side: number): Gate {
    const [inner, outer] = this.#innerFirst(region, side);
    const { tolerance, jumpFt } = this.#precisionAt(region, inner);
    const lengthFt = spanFt(inner, outer);
    let [least, most, high, low] = [0, 1, inner.margins[region], outer.margins[region]];
    // The middle is known already, so the first halving is free.
    while (most - least === 1 || ((most - least) * lengthFt > jumpFt && high - low > tolerance)) {
      const share = (least + most) / 2;
      const margin = (share === 0.5 ? this.#middle(side).margins : this.#field(between(inner, outer, share)))[region];
      if (margin >= 0) [least, high] = [share, margin];
      else [most, low] = [share, margin];
    }
    const share = least + ((most - least) * high) / (high - low);
    // A steep slope passes for a jump until it is seen this close.
    const zero = most - least < 0.5 && this.#closeIn(region, side, share, (high - low) / (most - least));
    return zero || { inner, outer, key: this.#keyOf(side), share, least, most, isJump: true };
  }
}
