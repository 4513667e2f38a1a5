// A Delaunay triangulation that takes more points. Delaunator makes the first one, but cannot add to it.
import Delaunator from 'delaunator';
import type { Xy } from './plane.ts';

/** Triangle t has the sides 3t, 3t + 1 and 3t + 2, clockwise. */
export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);

/** A side as it is seen from the triangle beyond it. */
interface Link<Note> {
  twin: number;
  note: Note | undefined;
}

/** Whether the angles at `p` and `q`, which face the side from `a` to `b`, add up to plainly over half a turn. */
function isFlat(a: Xy, b: Xy, p: Xy, q: Xy): boolean {
  const dot = ({ x, y }: Xy): number => (a.x - x) * (b.x - x) + (a.y - y) * (b.y - y);
  const cross = ({ x, y }: Xy): number => Math.abs((a.x - x) * (b.y - y) - (a.y - y) * (b.x - x));
  const [one, other] = [dot(p) * cross(q), dot(q) * cross(p)];
  return one + other < -1e-9 * (Math.abs(one) + Math.abs(other));
}

/** A side may carry a note, which it shares with its twin and keeps for as long as it lasts. */
export class Triangulation<Point extends Xy, Note> {
  /** By side, the point at which it starts. */
  readonly starts: Point[];
  /** By side, the same side of the next triangle; -1 on the hull. */
  readonly twins: number[];
  readonly #notes: (Note | undefined)[];

  constructor(points: Point[]) {
    const { triangles, halfedges } = Delaunator.from(
      points,
      ({ x }) => x,
      ({ y }) => y,
    );
    this.starts = Array.from(triangles, (i) => points[i]);
    this.twins = Array.from(halfedges);
    this.#notes = this.starts.map(() => undefined);
  }

  noteOn(side: number): Note | undefined {
    return this.#notes[side];
  }

  setNote(side: number, note: Note): void {
    this.#link(side, { twin: this.twins[side], note });
  }

  /** Adds a point that lies on a side within the hull. Gives the first side of each triangle that is new or changed. */
  split(side: number, point: Point): number[] {
    const twin = this.twins[side];
    const rim = [side, twin].flatMap((each) => [nextSide(each), nextSide(nextSide(each))]);
    const corners = rim.map((each) => this.starts[each]);
    const links = rim.map((each) => this.#linkOf(each));
    const count = this.starts.length;
    const fan = [side - (side % 3), twin - (twin % 3), count, count + 3];
    for (let i = 0; i < 6; i++) {
      this.starts.push(point);
      this.twins.push(-1);
      this.#notes.push(undefined);
    }
    for (const [i, first] of fan.entries()) {
      this.#lay(first, point, corners[i], corners[(i + 1) % 4], links[i]);
      this.#link(first + 2, { twin: fan[(i + 1) % 4], note: undefined });
    }
    for (let i = 0; i < fan.length; i++) {
      for (let made = this.#flip(fan[i]); made >= 0; made = this.#flip(fan[i])) fan.push(made);
    }
    return fan;
  }

  /** Lawson's flip of the side that faces a triangle's first corner. Gives the other triangle, or -1 if none is due. */
  #flip(first: number): number {
    const twin = this.twins[first + 1];
    if (twin < 0) return -1;
    const [point, a, b] = [this.starts[first], this.starts[first + 1], this.starts[first + 2]];
    const [toFar, fromFar] = [nextSide(twin), nextSide(nextSide(twin))];
    const far = this.starts[fromFar];
    if (!isFlat(a, b, point, far)) return -1;
    const [near, beyond, back] = [this.#linkOf(toFar), this.#linkOf(fromFar), this.#linkOf(first + 2)];
    const other = twin - (twin % 3);
    this.#lay(first, point, a, far, near);
    this.#lay(other, point, far, b, beyond);
    this.#link(other + 2, back);
    this.#link(other, { twin: first + 2, note: undefined });
    return other;
  }

  #lay(first: number, point: Point, a: Point, b: Point, facing: Link<Note>): void {
    this.starts[first] = point;
    this.starts[first + 1] = a;
    this.starts[first + 2] = b;
    this.#link(first + 1, facing);
  }

  #linkOf(side: number): Link<Note> {
    return { twin: this.twins[side], note: this.#notes[side] };
  }

  #link(side: number, { twin, note }: Link<Note>): void {
    this.twins[side] = twin;
    this.#notes[side] = note;
    if (twin < 0) return;
    this.twins[twin] = side;
    this.#notes[twin] = note;
  }
}
