import { BoxIndex } from './box-index.ts';
import { between, boxOf, dot, heading, spanFt, type LonLat, type Xy } from './plane.ts';

/** A vertex of an alignment, with the piece that the step up to it belongs to. */
export interface Vertex extends Xy {
  lonLat: LonLat;
  piece: number;
}

/** Ends this close are the same track, drawn slightly apart. Parallel tracks are 13 ft apart or more. */
export const JOIN_FT = 10;
/** Nearer than this, ends touch. */
const TOUCH_FT = 0.1;
/** A joint is eased over this many times its gap. A sidestep at each would add to the stations. */
const EASE = 10;
/** Track does not turn by more than 120 degrees at a joint; such pieces lie side by side. */
const SHARPEST_TURN_COSINE = -0.5;

export function reversed<T extends Vertex>(line: readonly T[]): T[] {
  return line.map((vertex, i) => ({ ...vertex, piece: line[Math.min(i + 1, line.length - 1)].piece })).reverse();
}

/** The direction in which a line runs off one of its ends, taken far enough back to ignore a digitising kink. */
export function outward(line: readonly Xy[], atEnd: boolean): Xy {
  const tip = line[atEnd ? line.length - 1 : 0];
  const isFar = (vertex: Xy): boolean => spanFt(vertex, tip) > JOIN_FT;
  const back = atEnd ? (line.findLast(isFar) ?? line[0]) : (line.find(isFar) ?? line[line.length - 1]);
  return heading(back, tip);
}

export const lengthFt = (line: readonly Xy[]): number =>
  line.reduce((sum, vertex, i) => (i > 0 ? sum + spanFt(line[i - 1], vertex) : 0), 0);

/** A line less its first so many feet, or less its first half if that is shorter. */
function withoutStart(line: readonly Vertex[], cutFt: number): Vertex[] {
  let leftFt = Math.min(cutFt, lengthFt(line) / 2);
  let i = 1;
  for (; spanFt(line[i - 1], line[i]) < leftFt; i++) leftFt -= spanFt(line[i - 1], line[i]);
  const [a, b] = [line[i - 1], line[i]];
  const share = leftFt / spanFt(a, b);
  const lonLat = a.lonLat.map((degrees, axis) => degrees + (b.lonLat[axis] - degrees) * share) as LonLat;
  return [{ ...between(a, b, share), lonLat, piece: b.piece }, ...line.slice(i)];
}

interface End {
  line: number;
  isLast: boolean;
  at: Xy;
  outward: Xy;
  /** A stub's direction means little. */
  isStub: boolean;
  mate?: End;
}

function mateEnds(ends: readonly End[], lineCount: number): number {
  const index = new BoxIndex(ends, (end) => boxOf([end.at]));
  const pairs = ends.flatMap((one) =>
    index
      .within(boxOf([one.at]), JOIN_FT)
      .filter((other) => other.line > one.line)
      .map((other) => ({ one, other, gapFt: spanFt(one.at, other.at), straightness: -dot(one.outward, other.outward) }))
      .filter(({ gapFt }) => gapFt <= JOIN_FT)
      .filter(({ other, straightness }) => one.isStub || other.isStub || straightness > SHARPEST_TURN_COSINE),
  );
  // The nearest ends first; at a switch, the straighter route.
  pairs.sort((p, q) => Math.max(p.gapFt, TOUCH_FT) - Math.max(q.gapFt, TOUCH_FT) || q.straightness - p.straightness);

  const parents = Array.from({ length: lineCount }, (_, line) => line);
  const rootOf = (line: number): number => {
    while (parents[line] !== line) line = parents[line] = parents[parents[line]];
    return line;
  };
  let bridged = 0;
  for (const { one, other, gapFt } of pairs) {
    if (one.mate || other.mate || rootOf(one.line) === rootOf(other.line)) continue;
    [one.mate, other.mate] = [other, one];
    parents[rootOf(one.line)] = rootOf(other.line);
    if (gapFt > TOUCH_FT) bridged++;
  }
  return bridged;
}

/**
 * Joins lines end to end into unbroken stretches. The first stretch holds the first line, and runs the way that it
 * was drawn. `bridged` counts the joints whose ends did not quite touch.
 */
export function chain(lines: readonly Vertex[][]): { stretches: Vertex[][]; bridged: number } {
  const ends = lines.flatMap((line, index): End[] =>
    [false, true].map((isLast) => ({
      line: index,
      isLast,
      at: line[isLast ? line.length - 1 : 0],
      outward: outward(line, isLast),
      isStub: line.every((vertex) => spanFt(vertex, line[0]) <= JOIN_FT),
    })),
  );
  const bridged = mateEnds(ends, lines.length);
  const otherEnd = (end: End): End => ends[2 * end.line + (end.isLast ? 0 : 1)];

  const used = new Set<number>();
  const stretches: Vertex[][] = [];
  for (let index = 0; index < lines.length; index++) {
    if (used.has(index)) continue;
    let head = ends[2 * index];
    while (head.mate) head = otherEnd(head.mate);
    const stretch: Vertex[] = [];
    for (let entry: End | undefined = head; entry; entry = otherEnd(entry).mate) {
      used.add(entry.line);
      const line = entry.isLast ? reversed(lines[entry.line]) : lines[entry.line];
      const gapFt = stretch.length > 0 ? spanFt(stretch[stretch.length - 1], line[0]) : 0;
      for (const vertex of gapFt > TOUCH_FT ? withoutStart(line, EASE * gapFt) : line) {
        if (stretch.length === 0 || spanFt(stretch[stretch.length - 1], vertex) > 1e-3) stretch.push(vertex);
      }
    }
    if (stretch.length > 1) stretches.push(stretch);
  }
  return { stretches, bridged };
}
