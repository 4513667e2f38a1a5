import type { Position } from 'geojson';
import { GdalError, withGdal, type Session } from '../gdal/session.ts';
import { transformToWgs84 } from '../gdal/transform.ts';
import { openFile, onlyLayer } from '../open-file.ts';
import { allPositions, boxOf, gapDegrees, isDegrees, type Box } from '../positions.ts';
import { dropStrays } from '../strays.ts';
import type { CrsChoice, ReadOptions, SourceFile } from '../types.ts';
import { catalogue, isUsual, rankOf, type KnownCrs } from './catalogue.ts';
import { AREA_MARGIN_DEGREES, LATITUDE_FIRST } from '../crs.ts';

const MOST_SUGGESTIONS = 12;
/** With nothing to go by, a layer fits a zone in most states, and the analyst must find theirs in the list. */
const MOST_UNGUIDED = 200;
/** About 50 km. */
const BESIDE_DEGREES = 0.5;
/** About 2 m: the versions of NAD83 are nearer to each other than this. */
const SAME_PLACE_DEGREES = 2e-5;
/** From Hawaii and Alaska to Puerto Rico. */
const UNITED_STATES: Box = [-170, 17, -64, 72];

type Placed = KnownCrs & { bbox: Box };

/** The corners of the layer, without the outermost hundredth of its vertices, so that strays do not decide. */
function cornersOf(positions: Position[]): Position[] {
  const step = Math.ceil(positions.length / 10_000);
  const sample = positions.filter((at, i) => i % step === 0 && Number.isFinite(at[0] + at[1]));
  if (sample.length === 0) return [];
  const trim = Math.floor(sample.length / 200);
  const [xs, ys] = [0, 1].map((axis) => {
    const sorted = sample.map((at) => at[axis]).sort((a, b) => a - b);
    return [sorted[trim], sorted[sorted.length - 1 - trim]];
  });
  return xs.flatMap((x) => ys.map((y) => [x, y]));
}

function place(gdal: Session, known: KnownCrs, corners: Position[]): Placed[] {
  const moved = corners.map((corner) => [...corner]);
  try {
    transformToWgs84(gdal, known.crs, moved);
  } catch (error) {
    // PROJ lists some systems that it cannot compute.
    if (error instanceof GdalError) return [];
    throw error;
  }
  return moved.every(isDegrees) ? [{ ...known, bbox: boxOf(moved) as Box }] : [];
}

async function placeAll(corners: Position[], near?: Box): Promise<Placed[]> {
  const swapped = corners.map(([x, y]) => [y, x]);
  const inDegrees = corners.every(isDegrees) || swapped.every(isDegrees);
  const inUs = !near || gapDegrees(UNITED_STATES, near) === 0;
  const candidates = (await catalogue()).filter(
    (known) =>
      (known.unit === 'degree') === inDegrees &&
      gapDegrees(known.area, near ?? UNITED_STATES) <= (near ? AREA_MARGIN_DEGREES : 0) &&
      (near
        ? isUsual(known) || (!inUs && known.crs.startsWith('EPSG'))
        : rankOf(known) <= 1 || known.crs === 'EPSG:3857'),
  );
  const placed = await withGdal(
    (gdal) => candidates.flatMap((known) => place(gdal, known, corners)),
    (reason) => `No coordinate system could be tried (${reason}). Search for one by name.`,
  );
  if (!swapped.every(isDegrees)) return placed;
  const { label: crs, name } = LATITUDE_FIRST;
  return [...placed, { crs, name, unit: 'degree', area: UNITED_STATES, bbox: boxOf(swapped) as Box }];
}

const isSamePlace = (a: Placed, b: Placed): boolean =>
  a.unit === b.unit && a.bbox.every((value, i) => Math.abs(value - b.bbox[i]) < SAME_PLACE_DEGREES);

/**
 * Coordinate systems that would put the layer at or beside `near`, the nearest first. Without `near`, those of the
 * United States that would put it inside their own area. What the file declares plays no part.
 */
export async function suggestCrs(
  file: SourceFile,
  options: ReadOptions,
  near?: readonly number[],
): Promise<CrsChoice[]> {
  const layer = await onlyLayer(file.name, await openFile(file, options)).read();
  dropStrays(layer);
  const corners = cornersOf(allPositions(layer.geometries));
  if (corners.length === 0) return [];
  const target = near as Box | undefined;
  const gap = ({ bbox }: Placed): number => gapDegrees(target ?? UNITED_STATES, bbox);
  const fitting = (await placeAll(corners, target))
    .filter((placed) =>
      target ? gap(placed) <= BESIDE_DEGREES : gap(placed) + gapDegrees(placed.area, placed.bbox) === 0,
    )
    .filter((placed, i, all) => !all.slice(0, i).some((earlier) => isSamePlace(earlier, placed)));
  // In steps of about a kilometre, so that a usual system is not beaten by a rare one that lands a few feet nearer.
  const steps = (placed: Placed): number => Math.round(gap(placed) * 100);
  return fitting
    .sort((a, b) => steps(a) - steps(b))
    .slice(0, target ? MOST_SUGGESTIONS : MOST_UNGUIDED)
    .map(({ crs, name, unit, bbox }) => ({ crs, name, unit, bbox }));
}
