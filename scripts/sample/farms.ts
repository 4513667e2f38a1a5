/** The countryside: farmsteads on the section roads, then fields on all the land that is left. */
import { Clipper } from 'clipper2-ts';
import { areaSqFt, between, disc, distanceFt, frameAt, grow, headingRad, intersect } from './geometry.ts';
import { rectangle, steps, world, type Box, type Point, type Shape } from './geometry.ts';
import { house } from './houses.ts';
import { annex, build, freePieces, overlapping, parcels, register } from './land.ts';
import { chance, pick, uniform } from './random.ts';
import { sectionRoads, streets } from './streets.ts';
import { bypass, throughTown } from './tracks.ts';

const ACRE_SQ_FT = 43560;
const roadside = [...sectionRoads, ...streets].flatMap(({ name, line }) =>
  line.slice(1).flatMap((end, i) =>
    steps(0, 1, Math.ceil(distanceFt(line[i], end) / 100)).map((share) => ({
      name,
      ...between(line[i], end, share),
    })),
  ),
);

/** A number on the nearest road that no other parcel has. */
function addressNear(point: Point): string {
  const road = roadside.reduce((a, b) => (distanceFt(a, point) <= distanceFt(b, point) ? a : b));
  let number = 100 + Math.round(Math.hypot(road.x, road.y) / 4.5);
  while (parcels.some(({ address }) => address === `${number} ${road.name}`)) number += 2;
  return `${number} ${road.name}`;
}

export function placeFarmsteads(): void {
  for (const { line } of sectionRoads) {
    const [start, end] = line;
    const road = headingRad(start, end);
    for (let alongFt = uniform(300, 900); alongFt < distanceFt(start, end); alongFt += uniform(450, 1500)) {
      const frame = frameAt(frameAt(start, road)(alongFt, 0), road + pick([0, Math.PI]));
      const [halfFt, depthFt, yard] = [uniform(150, 230), uniform(360, 500), frame(0, 240)];
      const shape = freePieces(rectangle(frame, [-halfFt, 0, halfFt, depthFt])).at(0);
      const onTrack = [throughTown, bypass].some((track) => Math.abs(track(yard.x) - yard.y) < 300);
      if (!shape || onTrack || areaSqFt(shape) < 1.96 * halfFt * (depthFt - 28)) continue;
      register({ shape, code: 'AG-RES', units: 1, address: addressNear(frame(0, 0)) });
      const [hand, barnFt] = [pick([-1, 1]), uniform(210, 250)];
      build(
        shape,
        house(
          frameAt(frame(-50 * hand, 0), headingRad(frame(0, 0), frame(1, 0))),
          uniform(95, 135),
          uniform(38, 52),
          32,
        ),
        27,
      );
      build(shape, rectangle(frame, [30 * hand, barnFt, uniform(95, 135) * hand, barnFt + uniform(40, 60)]), 30, true);
      build(shape, rectangle(frame, [-70 * hand, barnFt, -110 * hand, barnFt + uniform(50, 100)]), 18, true);
      build(shape, rectangle(frame, [20 * hand, 145, 44 * hand, 170]), 12, true);
      for (let bin = pick([0, 1, 2, 3]); bin > 0; bin--) build(shape, disc(frame(36 * bin * hand, 335), 14), 32, true);
    }
  }
}

/** Halves a quarter section into eighties, forties and twenties, as the land survey does. */
function aliquots([x0, y0, x1, y1]: Box): Box[] {
  const acres = ((x1 - x0) * (y1 - y0)) / ACRE_SQ_FT;
  if (!chance(acres > 100 ? 1 : acres > 50 ? 0.75 : acres > 25 ? 0.3 : 0)) return [[x0, y0, x1, y1]];
  const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
  return x1 - x0 > y1 - y0 || (x1 - x0 === y1 - y0 && chance(0.5))
    ? [...aliquots([x0, y0, x, y1]), ...aliquots([x, y0, x1, y1])]
    : [...aliquots([x0, y0, x1, y]), ...aliquots([x0, y, x1, y1])];
}

/** Gives a scrap of land to the neighbour with which it shares the longest line. */
function giveAway(scrap: Shape): boolean {
  const rim = grow(scrap, 2);
  const bounds = Clipper.getBoundsPathsD(rim);
  return parcels
    .filter(({ shape }) => overlapping(bounds, Clipper.getBoundsPathsD(shape)))
    .map((parcel) => ({ parcel, sharedSqFt: areaSqFt(intersect(rim, parcel.shape)) }))
    .filter(({ sharedSqFt }) => sharedSqFt > 10)
    .sort((a, b) => b.sharedSqFt - a.sharedSqFt)
    .some(({ parcel }) => annex(parcel, scrap));
}

export function fillWithFields(): void {
  const quarters = steps(-9240, 6600, 6).flatMap((x) =>
    steps(-5940, 1980, 3).map((y): Box => [x, y, x + 2640, y + 2640]),
  );
  for (const shape of quarters.flatMap(aliquots).flatMap((box) => freePieces(rectangle(world, box)))) {
    const acres = areaSqFt(shape) / ACRE_SQ_FT;
    if ((acres < 0.4 && giveAway(shape)) || acres < 0.05) continue;
    const { left, right, top, bottom } = Clipper.getBoundsPathsD(shape);
    const address = addressNear(world((left + right) / 2, (top + bottom) / 2));
    register({ shape, code: acres > 3 ? 'AG-CROP' : 'VAC', address });
  }
}
