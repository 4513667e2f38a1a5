import { BoxIndex } from './box-index.ts';
import { contains, type Outline } from './outline.ts';
import { boxAt, boxOf, heading, spanFt, type Xy } from './plane.ts';
import type { Edge } from './wall-view.ts';

export interface Wood {
  outline: Outline;
  heightFt: number;
}

/** Where a line of sight passes through trees. Its ends are shares of the way from the source to the receiver. */
export type Stand = [from: number, to: number, heightFt: number];

/** Like the view in which rows are counted, these cover 45 degrees either way. Each stands for an equal share. */
const RAYS_RAD = [-40, -30, -20, -10, 0, 10, 20, 30, 40].map((degrees) => (degrees * Math.PI) / 180);
/** Straight track lies within 1.31 times its closest distance on every ray. */
const REACH = 2;

/** How far a ray goes before it crosses an edge; NaN if it never does. A shared vertex is crossed once. */
function crossingFt(from: Xy, ray: Xy, { a, b }: Edge): number {
  const aSide = ray.x * (a.y - from.y) - ray.y * (a.x - from.x);
  const bSide = ray.x * (b.y - from.y) - ray.y * (b.x - from.x);
  if (aSide > 0 === bSide > 0) return NaN;
  const share = aSide / (aSide - bSide);
  const rangeFt = (a.x + (b.x - a.x) * share - from.x) * ray.x + (a.y + (b.y - a.y) * share - from.y) * ray.y;
  return rangeFt >= 0 ? rangeFt : NaN;
}

/** False where a wood's box lies wholly to one side of the view. */
function mayBeInView({ outline: { box } }: Wood, from: Xy, axis: Xy): boolean {
  const reaches = (x: number, y: number): boolean =>
    ((x > 0 ? box.maxX : box.minX) - from.x) * x + ((y > 0 ? box.maxY : box.minY) - from.y) * y >= 0;
  return reaches(axis.x - axis.y, axis.y + axis.x) && reaches(axis.x + axis.y, axis.y - axis.x);
}

const rounded = (share: number): number => Math.round(share * 1e5) / 1e5;

/** Finds the trees in a receiver's view of a source. */
export class Woods {
  readonly #woods: BoxIndex<Wood>;
  readonly #edges: BoxIndex<Edge & { wood: Wood }>;

  constructor(woods: readonly Wood[]) {
    this.#woods = new BoxIndex(woods, ({ outline }) => outline.box);
    const edges = woods.flatMap((wood) =>
      wood.outline.rings.flatMap((ring) => ring.slice(1).map((b, i) => ({ a: ring[i], b, wood }))),
    );
    this.#edges = new BoxIndex(edges, ({ a, b }) => boxOf([a, b]));
  }

  /**
   * The stands on each ray that meets the source, with the ray to its closest point first. Empty if there are none.
   * `sourceWithin` gives a line source's edges near the receiver.
   */
  between(from: Xy, to: Xy, sourceWithin: (reachFt: number) => Edge[]): Stand[][] {
    const depthFt = spanFt(from, to);
    if (this.#woods.items.length === 0 || depthFt < 1) return [];
    const axis = heading(from, to);
    if (!this.#woods.within(boxAt(from), REACH * depthFt).some((wood) => mayBeInView(wood, from, axis))) return [];
    const source = sourceWithin(REACH * depthFt);
    // A receiver on a wood's very edge must be on one side of it for every ray.
    const eye = { x: from.x + 0.001 * axis.x, y: from.y + 0.001 * axis.y };
    const around = this.#woods.within(boxAt(eye)).filter(({ outline }) => contains(outline, eye));

    const found = [this.#along(eye, axis, depthFt, around)];
    for (const angleRad of RAYS_RAD) {
      if (angleRad === 0) continue;
      const [cos, sin] = [Math.cos(angleRad), Math.sin(angleRad)];
      const ray = { x: axis.x * cos - axis.y * sin, y: axis.x * sin + axis.y * cos };
      let rangeFt = Infinity;
      for (const edge of source) {
        const atFt = crossingFt(eye, ray, edge);
        if (atFt < rangeFt) rangeFt = atFt;
      }
      if (rangeFt <= REACH * depthFt) found.push(this.#along(eye, ray, rangeFt, around));
    }
    return found.some((stands) => stands.length > 0) ? found : [];
  }

  #along(eye: Xy, ray: Xy, rangeFt: number, around: readonly Wood[]): Stand[] {
    const crossingsFt = new Map(around.map((wood) => [wood, [0]]));
    for (const edge of this.#edges.within(boxOf([eye, { x: eye.x + ray.x * rangeFt, y: eye.y + ray.y * rangeFt }]))) {
      const atFt = crossingFt(eye, ray, edge);
      if (atFt < rangeFt) crossingsFt.set(edge.wood, [...(crossingsFt.get(edge.wood) ?? []), atFt]);
    }
    const stands: Stand[] = [];
    for (const [{ heightFt }, atFt] of crossingsFt) {
      atFt.sort((a, b) => a - b).push(rangeFt);
      for (let i = 1; i < atFt.length; i += 2)
        stands.push([rounded(1 - atFt[i] / rangeFt), rounded(1 - atFt[i - 1] / rangeFt), heightFt]);
    }
    return stands.sort((a, b) => a[0] - b[0]);
  }
}
