// Samples a field where the edges of its regions lie. One mesh of samples serves every region.
import { between, heading, spanFt, type Xy } from './plane.ts';
import { nextSide, Triangulation } from './triangulation.ts';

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
const MOST_ROUNDS = 100;

/** What is known of the side between two samples. */
interface Side {
  key: number;
  middle: Sample;
  /** By region. Null marks a jump that is yet to be narrowed down. */
  gates: (Gate | null | undefined)[];
}

export const placeOf = ({ inner, outer, share }: Gate): Xy => between(inner, outer, share);

export class FieldMesh {
  readonly #field: Field;
  readonly #precisions: readonly Precision[];
  readonly #coarsenessAt?: (at: Xy) => number;
  readonly #mesh: Triangulation<Sample, Side>;
  /** By region, the sides by which its edge enters a triangle of the finished mesh. */
  readonly #waysIn: number[][];
  #keys = 0;

  /** The outermost seeds must lie outside every region. A region is found only if it holds a seed or lies near an edge. */
  constructor(
    field: Field,
    seeds: readonly Sample[],
    precisions: readonly Precision[],
    coarsenessAt?: (at: Xy) => number,
  ) {
    this.#field = field;
    this.#precisions = precisions;
    this.#coarsenessAt = coarsenessAt;
    this.#mesh = new Triangulation([...seeds]);
    const { starts } = this.#mesh;
    let due: Iterable<number> = Array.from({ length: starts.length / 3 }, (_, triangle) => 3 * triangle);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const changed = new Set<number>();
      for (const first of due) {
        const side = changed.has(first) ? -1 : this.#coarseSide(first);
        if (side >= 0) for (const each of this.#mesh.split(side, this.#side(side).middle)) changed.add(each);
      }
      due = changed;
    }
    this.#waysIn = precisions.map(() => []);
    for (let first = 0; first < starts.length; first += 3) {
      for (let region = 0; region < precisions.length; region++) {
        const side = this.#wayIn(region, first);
        if (side >= 0) this.#waysIn[region].push(side);
      }
    }
  }

  /** Each closed loop of a region's edge, with the region on its left. */
  loops(region: number): Gate[][] {
    const { twins } = this.#mesh;
    const isDone = new Uint8Array(twins.length);
    const loops: Gate[][] = [];
    for (const first of this.#waysIn[region]) {
      const loop: Gate[] = [];
      for (let side = first; !isDone[side]; side = twins[this.#wayOut(region, side)]) {
        if (side < 0) throw new Error('A contour does not close.');
        isDone[side] = 1;
        loop.push(this.#gate(region, side));
      }
      if (loop.length > 0) loops.push(loop);
    }
    return loops;
  }

  #startsIn(region: number, side: number): boolean {
    return this.#mesh.starts[side].margins[region] >= 0;
  }

  /** The side by which an edge enters a triangle, keeping the region on its left; -1 if it does not. */
  #wayIn(region: number, first: number): number {
    const a = this.#startsIn(region, first);
    const b = this.#startsIn(region, first + 1);
    const c = this.#startsIn(region, first + 2);
    return a === b && b === c ? -1 : first + (!a && b ? 0 : !b && c ? 1 : 2);
  }

  #wayOut(region: number, wayIn: number): number {
    const next = nextSide(wayIn);
    return this.#startsIn(region, nextSide(next)) ? nextSide(next) : next;
  }

  #ends(side: number): [Sample, Sample] {
    return [this.#mesh.starts[side], this.#mesh.starts[nextSide(side)]];
  }

  #lengthFt(side: number): number {
    return spanFt(this.#mesh.starts[side], this.#mesh.starts[nextSide(side)]);
  }

  #precisionAt(region: number, at: Xy): Precision {
    if (!this.#coarsenessAt) return this.#precisions[region];
    const { tolerance, cellFt, jumpFt } = this.#precisions[region];
    const times = this.#coarsenessAt(at);
    return { tolerance, cellFt: times * cellFt, jumpFt: times * jumpFt };
  }

  #side(side: number): Side {
    let known = this.#mesh.noteOn(side);
    if (!known) {
      const at = between(...this.#ends(side), 0.5);
      known = { key: this.#keys++, middle: { x: at.x, y: at.y, margins: this.#field(at) }, gates: [] };
      this.#mesh.setNote(side, known);
    }
    return known;
  }

  /** The side to halve in a triangle through which some edge is not yet followed closely enough; else -1. */
  #coarseSide(first: number): number {
    const crossed: { region: number; wayIn: number; wayOut: number }[] = [];
    for (let region = 0; region < this.#precisions.length; region++) {
      const wayIn = this.#wayIn(region, first);
      if (wayIn < 0) continue;
      const wayOut = this.#wayOut(region, wayIn);
      const { cellFt } = this.#precisionAt(region, this.#mesh.starts[nextSide(wayIn)]);
      for (const side of this.#lengthFt(wayIn) > this.#lengthFt(wayOut) ? [wayIn, wayOut] : [wayOut, wayIn])
        if (this.#lengthFt(side) > cellFt && !this.#smoothGate(region, side)) return side;
      crossed.push({ region, wayIn, wayOut });
    }
    for (const { region, wayIn, wayOut } of crossed) {
      if (this.#isStraight(region, this.#gate(region, wayIn), this.#gate(region, wayOut))) continue;
      return [first, first + 1, first + 2]
        .filter((side) => this.#mesh.twins[side] >= 0)
        .reduce((p, q) => (this.#lengthFt(q) > this.#lengthFt(p) ? q : p));
    }
    return -1;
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
    return this.#smoothGate(region, side) ?? (this.#side(side).gates[region] = this.#narrowJump(region, side));
  }

  #smoothGate(region: number, side: number): Gate | null {
    const { gates } = this.#side(side);
    const gate = gates[region];
    return gate === undefined ? (gates[region] = this.#findZero(region, side)) : gate;
  }

  /** Finds where the margin falls through zero along a side. Null if it does not do so smoothly. */
  #findZero(region: number, side: number): Gate | null {
    const { tolerance } = this.#precisions[region];
    const [inner, outer] = this.#innerFirst(region, side);
    const [high, middle, low] = [inner, this.#side(side).middle, outer].map(({ margins }) => margins[region]);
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
    return { inner, outer, key: this.#side(side).key, share, least: share - slack, most: share + slack, isJump: false };
  }

  #narrowJump(region: number, side: number): Gate {
    const [inner, outer] = this.#innerFirst(region, side);
    const { tolerance, jumpFt } = this.#precisionAt(region, inner);
    const lengthFt = spanFt(inner, outer);
    let [least, most, high, low] = [0, 1, inner.margins[region], outer.margins[region]];
    // The middle is known already, so the first halving is free.
    while (most - least === 1 || ((most - least) * lengthFt > jumpFt && high - low > tolerance)) {
      const share = (least + most) / 2;
      const margin = (share === 0.5 ? this.#side(side).middle.margins : this.#field(between(inner, outer, share)))[
        region
      ];
      if (margin >= 0) [least, high] = [share, margin];
      else [most, low] = [share, margin];
    }
    const share = least + ((most - least) * high) / (high - low);
    // A steep slope passes for a jump until it is seen this close.
    const zero = most - least < 0.5 && this.#closeIn(region, side, share, (high - low) / (most - least));
    return zero || { inner, outer, key: this.#side(side).key, share, least, most, isJump: true };
  }
}
