/** The register of who holds what. Land goes to the first claim, so parcels abut and never overlap. */
import { Clipper, type RectD } from 'clipper2-ts';
import { areaSqFt, contains, grow, pieces, rectangle, subtract, union, world } from './geometry.ts';
import type { Point, Shape } from './geometry.ts';
import type { UseCode } from './study.ts';

export type Parcel = { shape: Shape; code: UseCode; address: string; units?: number };
export type Building = { shape: Shape; heightFt: number; outbuilding: boolean };

export const parcels: Parcel[] = [];
export const buildings: Building[] = [];
const taken: { shape: Shape; bounds: RectD }[] = [];
const mapSheet = rectangle(world, [-7920, -4620, 7920, 4620]);
const offSheet = subtract(grow(mapSheet, 3000), mapSheet);

export function reserve(shape: Shape): void {
  taken.push({ shape, bounds: Clipper.getBoundsPathsD(shape) });
}
reserve(offSheet);

export function overlapping(a: RectD, b: RectD): boolean {
  return a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top;
}

function takenNear(shape: Shape): Shape[] {
  const bounds = Clipper.getBoundsPathsD(shape);
  return taken.filter((other) => overlapping(bounds, other.bounds)).map((other) => other.shape);
}

export const isFree = (point: Point): boolean => !takenNear([[point]]).some((shape) => contains(shape, point));
export const freePieces = (shape: Shape): Shape[] => pieces(subtract(shape, takenNear(shape).flat()));

export function register(parcel: Parcel): Parcel {
  reserve(parcel.shape);
  parcels.push(parcel);
  return parcel;
}

/** Adds the land to the parcel if the two make one polygon. */
export function annex(parcel: Parcel, land: Shape): boolean {
  // Growing first closes the hairline that rounding leaves between neighbours.
  const joined = pieces(grow(union(grow(parcel.shape, 0.2), grow(land, 0.2)), -0.2));
  if (joined.length !== 1 || areaSqFt(joined[0]) <= areaSqFt(parcel.shape)) return false;
  parcel.shape = joined[0];
  reserve(land);
  return true;
}

/** Builds only what fits inside the given ground. */
export function build(ground: Shape, shape: Shape, heightFt: number, outbuilding = false): boolean {
  if (areaSqFt(subtract(shape, ground)) > 0.5) return false;
  buildings.push({ shape, heightFt: Math.round(heightFt), outbuilding });
  return true;
}
