import type { Position } from 'geojson';
import { InputError } from '../input-error.ts';
import { info, warning, type Note } from '../note.ts';
import { CRS_REMEDY, resolveCrs, WGS84, type Box, type Crs } from './crs.ts';
import { placeOf } from './feature-notes.ts';
import type { RawLayer } from './format.ts';
import { withGdal } from './gdal/session.ts';
import { transformToWgs84 } from './gdal/transform.ts';
import { checkSize } from './limits.ts';
import { allPositions, boxOf, isDegrees, isUsDegrees, positionsOf } from './positions.ts';

/** Agencies use a zone somewhat past its edge. */
const AREA_MARGIN_DEGREES = 1;

export function missingCrsMessage(layer: RawLayer): string {
  const first = positionsOf(layer.geometries.find((geometry) => positionsOf(geometry).length > 0) ?? null).at(0);
  const hint = first && isUsDegrees(first) ? ' The numbers look like longitude and latitude, which is EPSG:4326.' : '';
  const why = layer.whyNoCrs ?? 'the file declares none';
  return `${layer.subject}: the coordinate system (CRS) is unknown, as ${why}. ${CRS_REMEDY}${hint}`;
}

function refuse(layer: RawLayer, position: Position, problem: string): never {
  const feature = layer.geometries.findIndex((geometry) => positionsOf(geometry).includes(position));
  throw new InputError(`${placeOf(layer, feature)}: ${problem}`);
}

const shown = ([x, y]: Position): string => `(${x}, ${y})`;

function checkDegrees(layer: RawLayer, crs: Crs, positions: Position[]): void {
  // Swapped, the eastern states are still within range, but in Antarctica.
  const swapped = positions.find(([x, y]) => isUsDegrees([y, x]) || (Math.abs(y) > 90 && isDegrees([y, x])));
  if (swapped) {
    refuse(
      layer,
      swapped,
      `${shown(swapped)} looks like latitude then longitude: the two are swapped. Put longitude in x and latitude in y.`,
    );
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

function isNear([west, south, east, north]: Box, box: Box): boolean {
  const margin = AREA_MARGIN_DEGREES;
  const [pastWest, beforeEast] = [box[2] >= west - margin, box[0] <= east + margin];
  return (
    box[3] >= south - margin &&
    box[1] <= north + margin &&
    (west > east ? pastWest || beforeEast : pastWest && beforeEast)
  );
}

async function reproject(layer: RawLayer, crs: Crs, positions: Position[]): Promise<Note[]> {
  await withGdal(
    (gdal) => transformToWgs84(gdal, crs.definition, positions),
    (reason) =>
      `${layer.subject}: ${crs.label} cannot be converted to longitude and latitude (${reason}). ${CRS_REMEDY}`,
  );
  const lost = positions.find((position) => !isDegrees(position));
  if (lost)
    refuse(layer, lost, `a coordinate is out of range for ${crs.label}. Check the coordinate system. ${CRS_REMEDY}`);
  const box = boxOf(positions);
  if (!box || !crs.area || isNear(crs.area, box)) return [];
  const message =
    `${layer.subject}: read in ${crs.label}, the layer lies near longitude ${box[0].toFixed(2)}, latitude ` +
    `${box[1].toFixed(2)}, outside the area that system is for. Check the zone, and feet against metres. ${CRS_REMEDY}`;
  return [warning('crs-area', message)];
}

/** Settles the layer's coordinate system and moves its geometries to WGS84 in place. Without one, nothing moves. */
export async function locate(layer: RawLayer, givenCrs?: string): Promise<{ crs: Crs | null; notes: Note[] }> {
  const { subject } = layer;
  const positions = allPositions(layer.geometries);
  checkSize(subject, { vertices: positions.length });
  const broken = positions.find((position) => !Number.isFinite(position[0]) || !Number.isFinite(position[1]));
  if (broken)
    refuse(layer, broken, `the coordinate ${shown(broken)} is not a finite number. Correct or remove the feature.`);

  const text = givenCrs ?? layer.crs;
  if (text === null) return { crs: null, notes: [] };
  let crs = await resolveCrs(subject, text, givenCrs === undefined ? "the file's coordinate system" : '"crs"');
  const notes: Note[] = [];

  if (!crs.geographic && positions.length > 0 && positions.every(isDegrees)) {
    if (layer.namedDegrees) {
      const message = `${subject}: the longitude and latitude columns were read as WGS84, so "crs" ${crs.label} was not used. To use other columns, map "x" and "y" in "fields".`;
      notes.push(warning('crs-unused', message));
      crs = WGS84;
    } else if (positions.every(isUsDegrees)) {
      const problem = `${shown(positions[0])} is longitude and latitude, but ${crs.label} is in feet or metres. Give "crs" as EPSG:4326.`;
      refuse(layer, positions[0], problem);
    }
  }
  if (givenCrs !== undefined && notes.length === 0) {
    notes.push(info('crs-given', `${subject}: read in ${crs.label}, as "crs" says, whatever the file declares.`));
  }
  if (crs.geographic) checkDegrees(layer, crs, positions);
  if (crs !== WGS84 && positions.length > 0) notes.push(...(await reproject(layer, crs, positions)));
  return { crs, notes };
}
