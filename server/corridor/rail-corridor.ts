import { BoxIndex } from './box-index.ts';
import type { Edge } from './nearest-line.ts';
import { between, boxAt, boxOf, dot, heading, spanFt, type Xy } from './plane.ts';

/** Tracks with gaps no wider than this are one corridor. */
const WIDEST_GAP_FT = 40;
const WIDEST_CORRIDOR_FT = 200;
const LONGEST_PIECE_FT = 100;
/** The cosine of 20°. A track that turns off more sharply is leaving the corridor. */
const PARALLEL = 0.94;

function cutUp<T>({ a, b, of }: Edge<T>): Edge<T>[] {
  const parts = Math.ceil(spanFt(a, b) / LONGEST_PIECE_FT);
  return Array.from({ length: parts }, (_, i) => ({
    a: between(a, b, i / parts),
    b: between(a, b, (i + 1) / parts),
    of,
  }));
}

/** The last of some offsets, in order outward from 0, that no wide gap parts from it. */
const outermostFt = (offsetsFt: readonly number[]): number =>
  offsetsFt.reduce((last, next) => (Math.abs(next - last) <= WIDEST_GAP_FT ? next : last), 0);

/** Tracks in short pieces, each moved sideways to the middle of the tracks that run beside it. */
export function corridorCentres<T>(tracks: readonly Edge<T>[]): Edge<T>[] {
  const pieces = tracks.flatMap(cutUp);
  const index = new BoxIndex(pieces, ({ a, b }) => boxOf([a, b]));
  return pieces.map(({ a, b, of }) => {
    const middle = between(a, b, 0.5);
    const along = heading(a, b);
    const across = { x: -along.y, y: along.x };
    const from = (point: Xy): Xy => ({ x: point.x - middle.x, y: point.y - middle.y });
    const offsetsFt = index
      .within(boxAt(middle), WIDEST_CORRIDOR_FT)
      .flatMap((other) => {
        const [aFt, bFt] = [dot(from(other.a), along), dot(from(other.b), along)];
        if (aFt * bFt > 0 || Math.abs(dot(heading(other.a, other.b), along)) < PARALLEL) return [];
        const offsetFt = dot(from(between(other.a, other.b, aFt / (aFt - bFt))), across);
        return Math.abs(offsetFt) <= WIDEST_CORRIDOR_FT ? [offsetFt] : [];
      })
      .sort((p, q) => Math.abs(p) - Math.abs(q));
    const shiftFt = (outermostFt(offsetsFt.filter((ft) => ft > 0)) + outermostFt(offsetsFt.filter((ft) => ft < 0))) / 2;
    const moved = ({ x, y }: Xy): Xy => ({ x: x + across.x * shiftFt, y: y + across.y * shiftFt });
    return { a: moved(a), b: moved(b), of };
  });
}
