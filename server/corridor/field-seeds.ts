// Where to start sampling a field that peaks along some lines and fades away from them.
import { simplify } from './clip.ts';
import { LineIndex } from './line-index.ts';
import { between, heading, spanFt, type Xy } from './plane.ts';

/** Each file of seeds beside a line is this many times as far out as the one before. */
const OFFSET_RATIO = 2.5;
const FIRST_OFFSET_FT = 12;
/** Far out, seeds are this share of their distance apart. */
const FAR_SPACING = 0.12;
const LINE_TOLERANCE_FT = 1;

/** Points along a line, each with files of points square to it. Ranks in step let one triangle span a long, straight edge. */
function alongside(line: readonly Xy[], offsetsFt: readonly number[], spacingFt: number): Xy[] {
  const seeds: Xy[] = [];
  const rank = (at: Xy, { x, y }: Xy): void => {
    for (const ft of offsetsFt)
      seeds.push({ x: at.x - y * ft, y: at.y + x * ft }, { x: at.x + y * ft, y: at.y - x * ft });
    seeds.push({ x: at.x, y: at.y });
  };
  const corners = simplify(line, LINE_TOLERANCE_FT);
  for (const [i, b] of corners.entries()) {
    const a = corners[i - 1] ?? b;
    const steps = Math.ceil(spanFt(a, b) / spacingFt);
    for (let step = 1; step < steps; step++) rank(between(a, b, step / steps), heading(a, b));
    const [before, after] = [heading(a, b), heading(b, corners[i + 1] ?? b)];
    const way = heading({ x: -before.x, y: -before.y }, after);
    const along = way.x === 0 && way.y === 0 ? { x: 1, y: 0 } : way;
    rank(b, along);
    if (i === 0 || i === corners.length - 1) rank(b, { x: -along.y, y: along.x });
  }
  return seeds;
}

/**
 * Seeds on and beside the lines, then `spacingFt` apart out to `reachFt`, then ever farther apart.
 * A line may be a single point.
 */
export function seedsAround(lines: readonly (readonly Xy[])[], reachFt: number, spacingFt: number): Xy[] {
  if (lines.length === 0) return [];
  const offsetsFt: number[] = [];
  for (let ft = FIRST_OFFSET_FT; ft < spacingFt; ft *= OFFSET_RATIO) offsetsFt.push(ft);
  const besideFt = (offsetsFt.at(-1) ?? 0) + spacingFt / 3;
  const seeds = lines.flatMap((line) => alongside(line, offsetsFt, spacingFt));

  const index = new LineIndex(
    lines.map((line) => (line.length > 1 ? line : [line[0], line[0]]).map(({ x, y }) => ({ x, y, stationFt: 0 }))),
  );
  const divide = (x: number, y: number, sideFt: number): void => {
    const awayFt = index.fromPoint({ x, y }).spanFt;
    const nearestFt = awayFt - sideFt * Math.SQRT1_2;
    if (nearestFt > reachFt || sideFt <= Math.max(spacingFt, FAR_SPACING * nearestFt)) {
      if (awayFt > besideFt) seeds.push({ x, y });
      return;
    }
    const quarterFt = sideFt / 4;
    for (const dx of [-quarterFt, quarterFt])
      for (const dy of [-quarterFt, quarterFt]) divide(x + dx, y + dy, sideFt / 2);
  };
  const { minX, minY, maxX, maxY } = index.box;
  const [x, y] = [(minX + maxX) / 2, (minY + maxY) / 2];
  const widthFt = Math.max(maxX - minX, maxY - minY) + 2 * (reachFt + spacingFt);
  const sideFt = spacingFt * 2 ** Math.ceil(Math.log2(widthFt / spacingFt));
  divide(x, y, sideFt);
  return seeds;
}
