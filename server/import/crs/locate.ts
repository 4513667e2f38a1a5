import type { Position } from 'geojson';
import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { placeOf, quoted } from '../feature-notes.ts';
import type { RawLayer } from '../format.ts';
import { withGdal } from '../gdal/session.ts';
import { transformToWgs84 } from '../gdal/transform.ts';
import { checkSize } from '../limits.ts';
import { allPositions, boxOf, gapDegrees, isDegrees, isUsDegrees, positionsOf } from '../positions.ts';
import { dropStrays } from '../strays.ts';
import { AREA_MARGIN_DEGREES, CRS_REMEDY, CrsError, LATITUDE_FIRST, resolveCrs, WGS84, type Crs } from '../crs.ts';

/** Datums that are within about 2 m of WGS84. */
const MODERN_DATUM = /World.Geodetic.System.1984|WGS.?(19)?84|1983|NAD.?83|GRS.?(19)?80|Terrestrial.Reference|ETRS/i;
const NAD27 = /North.American.*1927|NAD.?(19)?27/i;

export function missingCrsMessage(layer: RawLayer): string {
  const first = positionsOf(layer.geometries.find((geometry) => positionsOf(geometry).length > 0) ?? null).at(0);
  const hint = first && isUsDegrees(first) ? ' The numbers look like longitude and latitude, which is EPSG:4326.' : '';
  const why = layer.whyNoCrs ?? 'the file declares none';
  return `${layer.subject}: the coordinate system (CRS) is unknown, as ${why}. ${CRS_REMEDY}${hint}`;
}

const featureAt = (layer: RawLayer, position: Position): number =>
  layer.geometries.findIndex((geometry) => positionsOf(geometry).includes(position));

function refuse(layer: RawLayer, position: Position, problem: string): never {
  const feature = featureAt(layer, position);
  throw new CrsError(`${placeOf(layer, feature)}: ${problem}`, [feature]);
}

const shown = ([x, y]: Position): string => `(${x}, ${y})`;

function checkDegrees(layer: RawLayer, crs: Crs, positions: Position[]): void {
  // Swapped, the eastern states are still within range, but in Antarctica.
  const swapped = positions.find(([x, y]) => isUsDegrees([y, x]) || (Math.abs(y) > 90 && isDegrees([y, x])));
  if (swapped) {
    const remedy = positions.some(isUsDegrees)
      ? 'Other features are the right way round, so correct this one.'
      : `Put longitude in x and latitude in y, or give "crs" as "${crs === LATITUDE_FIRST ? WGS84.label : LATITUDE_FIRST.label}".`;
    refuse(layer, swapped, `${shown(swapped)} looks like latitude then longitude: the two are swapped. ${remedy}`);
  }
  const outside = positions.find((position) => !isDegrees(position));
  if (outside) {
    refuse(
      layer,
      outside,
      `${shown(outside)} is out of range for longitude and latitude (${crs.label}). ` +
        `Correct it or, if the layer is in feet or metres, name its coordinate system. ${CRS_REMEDY}`,
    );
  }
}

/** No grid files come with PROJ here, so an old datum is shifted by a formula. The figure is EPSG's for that formula. */
function datumNotes(subject: string, { datum, label }: Crs): Note[] {
  if (datum === undefined || MODERN_DATUM.test(datum)) return [];
  const accuracy = NAD27.test(datum)
    ? 'NAD27, which was shifted to WGS84 without the NADCON grids. Positions are good to about 10 m (33 ft), and less in places'
    : `the datum ${quoted(datum)}, which was shifted to WGS84 by formula or, if none is known, not at all. Positions may be 10 to 200 m out`;
  const remedy = 'Check the layer against the others on the map, or convert it to NAD83 in a GIS.';
  return [warning('crs-datum', `${subject}: ${label} is on ${accuracy}. ${remedy}`)];
}

async function reproject(layer: RawLayer, crs: Crs, positions: Position[]): Promise<Note[]> {
  await withGdal(
    (gdal) => transformToWgs84(gdal, crs.definition, positions),
    (reason) =>
      `${layer.subject}: ${crs.label} cannot be converted to longitude and latitude (${reason}). ${CRS_REMEDY}`,
  );
  const lost = positions.find((position) => !isDegrees(position));
  if (lost) {
    const feature = featureAt(layer, lost);
    // Half moved, the shapes mean nothing, and an inspection would go on to repair them.
    layer.geometries = layer.geometries.map((geometry) => (positionsOf(geometry).every(isDegrees) ? geometry : null));
    const problem = `a coordinate is out of range for ${crs.label}. Check the coordinate system. ${CRS_REMEDY}`;
    throw new CrsError(`${placeOf(layer, feature)}: ${problem}`, [feature]);
  }
  const box = boxOf(positions);
  if (!box || !crs.area || gapDegrees(crs.area, box) <= AREA_MARGIN_DEGREES) return [];
  const message =
    `${layer.subject}: read in ${crs.label}, the layer lies near longitude ${box[0].toFixed(2)}, latitude ` +
    `${box[1].toFixed(2)}, outside the area that system is for. Check the zone, and feet against metres. ${CRS_REMEDY}`;
  return [warning('crs-area', message)];
}

/** Settles the layer's coordinate system and moves its geometries to WGS84 in place. Without one, nothing moves. */
export async function locate(layer: RawLayer, givenCrs?: string): Promise<{ crs: Crs | null; notes: Note[] }> {
  const { subject } = layer;
  const strayNotes = dropStrays(layer);
  const positions = allPositions(layer.geometries);
  checkSize(subject, { vertices: positions.length });
  const broken = positions.find((position) => !Number.isFinite(position[0]) || !Number.isFinite(position[1]));
  if (broken) {
    throw new InputError(
      `${placeOf(layer, featureAt(layer, broken))}: the coordinate ${shown(broken)} is not a finite number. Correct or remove the feature.`,
    );
  }

  const text = givenCrs ?? layer.crs;
  if (text === null) return { crs: null, notes: strayNotes };
  let crs = await resolveCrs(subject, text, givenCrs === undefined ? "the file's coordinate system" : '"crs"');
  const notes: Note[] = [];

  if (!crs.geographic && positions.length > 0 && positions.every(isDegrees)) {
    if (layer.namedDegrees) {
      const message = `${subject}: the longitude and latitude columns were read as WGS84, so "crs" ${crs.label} was not used. To use other columns, map "x" and "y" in "fields".`;
      notes.push(warning('crs-unused', message));
      crs = WGS84;
    } else if (positions.every(([x, y]) => isUsDegrees([x, y]) || isUsDegrees([y, x]))) {
      const problem = `${shown(positions[0])} is longitude and latitude, but ${crs.label} is in feet or metres. Give "crs" as EPSG:4326.`;
      refuse(layer, positions[0], problem);
    }
  }
  if (givenCrs !== undefined && notes.length === 0) {
    notes.push(info('crs-given', `${subject}: read in ${crs.label}, as "crs" says, whatever the file declares.`));
  }
  if (crs === LATITUDE_FIRST) for (const at of positions) [at[0], at[1]] = [at[1], at[0]];
  if (crs.geographic) checkDegrees(layer, crs, positions);
  if (crs.definition !== WGS84.definition && positions.length > 0)
    notes.push(...(await reproject(layer, crs, positions)));
  return { crs, notes: [...strayNotes, ...notes, ...datumNotes(subject, crs)] };
}
