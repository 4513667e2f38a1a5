/** Divides street frontage into lots, whose side lines are square to the street and so fan on curves. */
import { areaSqFt, between, contains, distanceFt, frameAt, headingRad, intersect } from './geometry.ts';
import { rectangle, steps, union, type Frame, type Line, type Point, type Shape } from './geometry.ts';
import { annex, freePieces, isFree, parcels, register, type Parcel } from './land.ts';
import { uniform } from './random.ts';
import { BULB_RADIUS_FT, plat, STREET_WIDTH_FT, streets, tracts, zoning, type Street, type Zone } from './streets.ts';

/** The frame stands on the street's centreline and has the lot to its left. */
export type Lot = { parcel: Parcel; zone: Zone; frame: Frame; widthFt: number };
type Kerb = { point: Point; angleRad: number; frame: Frame; number: number };

/** Depths run from the street's centreline. */
const LOT_SIZES: Record<Zone, { widthFt: number; depthFt: number }> = {
  cottage: { widthFt: 60, depthFt: 160 },
  suburb: { widthFt: 80, depthFt: 165 },
  estate: { widthFt: 115, depthFt: 230 },
  shop: { widthFt: 40, depthFt: 160 },
  apartment: { widthFt: 128, depthFt: 160 },
  terrace: { widthFt: 24, depthFt: 160 },
  industry: { widthFt: 330, depthFt: 360 },
};

/** Close-set points along the left side of a line, with house numbers that rise away from the centre. */
function walk(line: Line, parity: number): Kerb[] {
  const eastWest = Math.abs(Math.cos(headingRad(line[0], line[line.length - 1]))) > 0.7;
  return line.slice(1).flatMap((end, i) => {
    const angleRad = headingRad(line[i], end);
    return steps(0, 1, Math.ceil(distanceFt(line[i], end) / 3))
      .slice(1)
      .map((share) => between(line[i], end, share))
      .map((point) => {
        const number = 100 + 2 * Math.round(Math.abs(eastWest ? point.x : point.y) / 9) + parity;
        return { point, angleRad, frame: frameAt(point, angleRad), number };
      });
  });
}

/** The left and right sides of a street; a cul-de-sac has one side, which turns round the bulb. */
function sides({ line, culDeSac }: Street): Kerb[][] {
  const [left, right] = [walk(line, 0), walk(line.toReversed(), 1)];
  if (!culDeSac) return [left, right];
  const end = left[left.length - 1];
  const bulb = steps(end.angleRad, end.angleRad - Math.PI, 90).map((angleRad) => ({
    ...end,
    angleRad,
    frame: frameAt(frameAt(end.point, angleRad)(0, BULB_RADIUS_FT - STREET_WIDTH_FT / 2), angleRad),
  }));
  return [[...left, ...bulb, ...right]];
}

/** Unbroken stretches of free frontage. */
function freeRuns(side: Kerb[]): Kerb[][] {
  const runs: Kerb[][] = [[]];
  for (const kerb of side) {
    if (isFree(kerb.frame(0, 75))) runs[runs.length - 1].push(kerb);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 12);
}

/** Distances along a run, measured where the houses stand: at the kerb, lots would pinch inside a curve. */
function frontageFt(run: Kerb[]): number[] {
  let totalFt = 0;
  return run.map((kerb, i) => {
    const last = run[Math.max(0, i - 1)];
    return (totalFt += distanceFt(last.point, kerb.point) - 100 * Math.sin(kerb.angleRad - last.angleRad));
  });
}

/** Half the way to the street behind, so that two rows of lots share one rear line. */
function halfwayFt({ frame }: Kerb): number | undefined {
  const [origin, ahead] = [frame(0, 0), frame(0, 1)];
  const [dx, dy] = [ahead.x - origin.x, ahead.y - origin.y];
  let nearestFt = Infinity;
  for (const { line } of streets.filter((street) => street.zone)) {
    const acrossFt = line.map((p) => (p.x - origin.x) * dy - (p.y - origin.y) * dx);
    for (let i = 1; i < line.length; i++) {
      if (acrossFt[i - 1] * acrossFt[i] >= 0) continue;
      const hit = between(line[i - 1], line[i], acrossFt[i - 1] / (acrossFt[i - 1] - acrossFt[i]));
      const aheadFt = (hit.x - origin.x) * dx + (hit.y - origin.y) * dy;
      if (aheadFt > 250) nearestFt = Math.min(nearestFt, aheadFt);
    }
  }
  return nearestFt < 480 ? nearestFt / 2 : undefined;
}

function wedge(from: Kerb, to: Kerb, depthFt: (kerb: Kerb) => number, [beforeFt, afterFt]: number[]): Shape {
  const rear = [to.frame(afterFt, depthFt(to)), from.frame(-beforeFt, depthFt(from))];
  return union([[from.frame(-beforeFt, 0), to.frame(afterFt, 0), ...rear]]);
}

export function subdivide(): Lot[] {
  const lots: Lot[] = [];
  const backLand: [Parcel, (depthFt: number) => Shape][] = [];
  for (const street of streets) {
    if (!street.zone) continue;
    for (const [sideIndex, side] of sides(street).entries()) {
      for (const run of freeRuns(side)) {
        const middle = run[run.length >> 1].frame(0, 75);
        const zoned = zoning.find(([, box]) => contains(rectangle(plat, box), middle))?.[0];
        const zone = zoned ?? (sideIndex === 0 ? street.leftZone : undefined) ?? street.zone;
        const size = LOT_SIZES[zone];
        const alongFt = frontageFt(run);
        const runFt = alongFt[run.length - 1];
        const count = Math.max(1, Math.round(runFt / size.widthFt));
        const jitter = { terrace: 0, shop: 0.25, industry: 0.25 }[zone as string] ?? 0.09;
        const cuts = steps(0, count, count).map((i) => (i % count ? i + uniform(-jitter, jitter) : i) / count);
        const at = (share: number): Kerb => run[alongFt.findIndex((ft) => ft >= share * runFt)];
        for (let i = 0; i < count; i++) {
          const [from, centre, to] = [at(cuts[i]), at((cuts[i] + cuts[i + 1]) / 2), at(cuts[i + 1])];
          // End lots overshoot, to fill a skewed corner.
          const overshootFt = [i === 0 ? 24 : 0, i === count - 1 ? 24 : 0];
          const depthFt = (kerb: Kerb): number => {
            // A little past halfway, so that no sliver is left between two rows.
            const sharedFt = (halfwayFt(kerb) ?? Infinity) + (zone === 'suburb' ? 7 : 0);
            return zone !== 'industry' && sharedFt < size.depthFt + 50 ? sharedFt : size.depthFt;
          };
          const shape = freePieces(wedge(from, to, depthFt, overshootFt)).at(0);
          if (!shape || areaSqFt(shape) < size.widthFt * 60) continue;
          let number = centre.number;
          while (parcels.some(({ address }) => address === `${number} ${street.name}`)) number += 2;
          const parcel = register({ shape, code: 'VAC', address: `${number} ${street.name}` });
          lots.push({ parcel, zone, frame: centre.frame, widthFt: (cuts[i + 1] - cuts[i]) * runFt });
          backLand.push([parcel, (rearFt) => wedge(from, to, () => rearFt, [0, 0])]);
        }
      }
    }
  }
  // Deep back yards come last, so that they never take another street's frontage.
  for (const rearFt of [260, 340, 440]) {
    for (const [parcel, reach] of backLand) {
      for (const piece of freePieces(intersect(reach(rearFt), tracts))) annex(parcel, piece);
    }
  }
  return lots;
}
