/** What stands on a lot. Every frame here has the street along its axis and the lot to its left. */
import { distanceFt, frameAt, grow, headingRad, intersect, rectangle, union } from './geometry.ts';
import type { Box, Frame, Shape } from './geometry.ts';
import { build, buildings } from './land.ts';
import type { Lot } from './lots.ts';
import { chance, pick, uniform } from './random.ts';

export const footprint = (frame: Frame, ...boxes: Box[]): Shape => union(boxes.flatMap((box) => rectangle(frame, box)));

/** A rectangle, an L or a T. */
export function house(frame: Frame, frontFt: number, widthFt: number, depthFt: number): Shape {
  const [halfFt, backFt, wingFt, hand] = [widthFt / 2, frontFt + depthFt, uniform(8, 15), pick([-1, 1])];
  const wings: Box[][] = [
    [],
    [[hand * halfFt, frontFt - wingFt * 0.7, hand * halfFt * 0.1, backFt]],
    [[hand * halfFt, frontFt, 0, backFt + wingFt]],
    [[-halfFt * 0.45, frontFt, halfFt * 0.45, backFt + wingFt]],
  ];
  return footprint(frame, [-halfFt, frontFt, halfFt, backFt], ...pick(wings));
}

function buildHome({ parcel, zone, frame, widthFt }: Lot): void {
  if (chance(0.012)) return;
  const ground = grow(parcel.shape, -4);
  const old = zone === 'cottage';
  const houseFt = old ? uniform(24, 36) : zone === 'estate' ? uniform(54, 76) : uniform(38, 58);
  const frontFt = (old ? 48 : zone === 'estate' ? 72 : 57) + uniform(-3, 4);
  // An awkward lot gets a smaller house, or one set farther back.
  for (const [scale, backFt] of [1, 0.85, 0.7].flatMap((s) => [0, 12, 26].map((ft) => [s, ft]))) {
    const shape = house(frame, frontFt + backFt, Math.max(24, houseFt * scale), uniform(27, old ? 42 : 35));
    if (!build(ground, shape, chance(old ? 0.55 : 0.35) ? uniform(24, 31) : uniform(14, 19))) continue;
    Object.assign(parcel, old && chance(0.06) ? { code: 'RES-2F', units: 2 } : { code: 'RES-SF', units: 1 });
    if (!chance(old ? 0.6 : 0.25)) return;
    const [wideFt, deepFt] = old ? [uniform(13, 22), uniform(20, 24)] : [uniform(10, 16), uniform(10, 14)];
    const [u, v] = [pick([-1, 1]) * (widthFt / 2 - 8 - wideFt / 2), frontFt + backFt + uniform(64, 78)];
    build(ground, rectangle(frame, [u - wideFt / 2, v, u + wideFt / 2, v + deepFt]), uniform(9, 13), true);
    return;
  }
}

function buildBlock({ parcel, zone, frame, widthFt }: Lot): void {
  const fitted = (insetFt: number, ...boxes: Box[]): Shape =>
    intersect(footprint(frame, ...boxes), grow(parcel.shape, -insetFt));
  const halfFt = widthFt / 2;
  if (zone === 'shop') {
    const storeys = pick([1, 1, 2, 2, 3]);
    build(parcel.shape, fitted(0.5, [-widthFt, 31, widthFt, uniform(90, 135)]), 6 + 12 * storeys);
    Object.assign(parcel, storeys === 3 ? { code: 'MIX-APT', units: 4 } : { code: pick(['COM', 'COM', 'COM', 'OFF']) });
  } else if (zone === 'apartment') {
    const [storeys, wingFt] = [pick([2, 3, 4, 5]), halfFt - 14];
    const wings: Box[] = [[-wingFt, 44, 34 - wingFt, 122]];
    if (chance(0.5)) wings.push([wingFt - 34, 44, wingFt, 122]);
    build(parcel.shape, fitted(5, [-wingFt, 44, wingFt, 88], ...wings), 4 + 11 * storeys);
    Object.assign(parcel, { code: 'RES-APT', units: storeys * (4 + wings.length) });
  } else {
    const [wideFt, backFt] = [halfFt * uniform(0.5, 0.75), uniform(200, 300)];
    build(parcel.shape, fitted(15, [-wideFt, 120, wideFt, backFt], [-wideFt * 0.8, 80, 0, 130]), uniform(22, 36));
    parcel.code = 'IND';
  }
}

/** Row houses: one footprint over all the lots of a block face. */
function buildTerrace(row: Lot[]): void {
  const [first, last] = [row[0].frame(0, 0), row[row.length - 1].frame(0, 0)];
  const frame = frameAt(first, headingRad(first, last));
  const endFt = distanceFt(first, last) + 8;
  buildings.push({ shape: rectangle(frame, [-8, 42, endFt, 84]), heightFt: 28, outbuilding: false });
  for (const { parcel } of row) Object.assign(parcel, { code: 'RES-TH', units: 1 });
}

export function develop(lots: Lot[]): void {
  const terraces: Lot[][] = [[], []];
  for (const lot of lots) {
    if (lot.zone === 'terrace') terraces[parseInt(lot.parcel.address) % 2].push(lot);
    else if (['shop', 'apartment', 'industry'].includes(lot.zone)) buildBlock(lot);
    else buildHome(lot);
  }
  terraces.forEach(buildTerrace);
}
