import type { Position } from 'geojson';
import { GdalError, withGdal, type Session } from '../gdal/session.ts';
import { transform } from '../gdal/transform.ts';
import { openFile, onlyLayer } from '../open-file.ts';
import { allPositions, boxOf, gapDegrees, isDegrees, type Box } from '../positions.ts';
import { dropStrays } from '../strays.ts';
import type { CrsChoice, ReadOptions, SourceFile } from '../types.ts';
import { catalogue, isUsual, rankOf, type KnownCrs } from './catalogue.ts';
import { AREA_MARGIN_DEGREES, LATITUDE_FIRST, WGS84 } from '../crs.ts';

const MOST_SUGGESTIONS = 12;
/** With nothing to go by, a layer fits a zone in many states, and the analyst must find theirs in the list. */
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

/** Looking up a datum shift is most of the work, so a first trial goes without. */
const ownDatumOf = ({ name }: KnownCrs): string =>
  /^NAD(27|_1927)/.test(name) ? 'EPSG:4267' : /^NAD/.test(name) ? 'EPSG:4269' : WGS84.definition;

function place(gdal: Session, known: KnownCrs, corners: Position[], target: string): Placed[] {
  const moved = corners.map((corner) => [...corner]);
  try {
    transform(gdal, known.crs, target, moved);
  } catch (error) {
    // PROJ lists some systems that it cannot compute.
    if (error instanceof GdalError) return [];
    throw error;
  }
  return moved.every(isDegrees) ? [{ ...known, bbox: boxOf(moved) as Box }] : [];
}

/** Each zone is listed again for each adjustment of NAD83, which moves it by a metre or two. */
const zoneOf = ({ name, unit }: KnownCrs): string =>
  `${name.replace(/[(_](HARN|NSRS2007|2011|CORS96|CSRS)\)?(v\d)?/, '')} ${unit}`;

async function candidatesFor(inDegrees: boolean, near?: Box): Promise<KnownCrs[]> {
  const isAbroad = near !== undefined && gapDegrees(UNITED_STATES, near) > 0;
  const isLikely = (known: KnownCrs): boolean =>
    near
      ? gapDegrees(known.area, near) <= AREA_MARGIN_DEGREES &&
        (isUsual(known) || (isAbroad && known.crs.startsWith('EPSG')))
      : gapDegrees(known.area, UNITED_STATES) === 0 && (rankOf(known) <= 1 || known.crs === 'EPSG:3857');
  const zones = new Map<string, KnownCrs>();
  for (const known of await catalogue())
    if ((known.unit === 'degree') === inDegrees && isLikely(known) && !zones.has(zoneOf(known)))
      zones.set(zoneOf(known), known);
  return [...zones.values()];
}

function fits({ area, bbox }: Placed, near?: Box): boolean {
  return near
    ? gapDegrees(near, bbox) <= BESIDE_DEGREES
    : gapDegrees(UNITED_STATES, bbox) + gapDegrees(area, bbox) === 0;
}

async function placeAll(corners: Position[], near?: Box): Promise<Placed[]> {
  const swapped = corners.map(([x, y]) => [y, x]);
  const candidates = await candidatesFor(corners.every(isDegrees) || swapped.every(isDegrees), near);
  const placed = await withGdal(
    (gdal) =>
      candidates
        .flatMap((known) => place(gdal, known, corners, ownDatumOf(known)))
        .filter((trial) => fits(trial, near))
        .flatMap((known) => place(gdal, known, corners, WGS84.definition)),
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
    .filter((placed) => fits(placed, target))
    .filter((placed, i, all) => !all.slice(0, i).some((earlier) => isSamePlace(earlier, placed)));
  // In steps of about a kilometre, so that a usual system is not beaten by a rare one that lands a few feet nearer.
  const steps = (placed: Placed): number => Math.round(gap(placed) * 100);
  return fitting
    .sort((a, b) => steps(a) - steps(b))
    .slice(0, target ? MOST_SUGGESTIONS : MOST_UNGUIDED)
    .map(({ crs, name, unit, bbox }) => ({ crs, name, unit, bbox }));
}
