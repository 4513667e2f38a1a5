import { InputError } from '../input-error.ts';
import { quoted } from './feature-notes.ts';
import { withGdal } from './gdal/session.ts';
import { toWkt } from './gdal/transform.ts';

export type Box = [west: number, south: number, east: number, north: number];

export interface Crs {
  /** A code such as EPSG:2249 where one is known, else the system's name. */
  label: string;
  /** What GDAL is given. */
  definition: string;
  geographic: boolean;
  /** Where the system is meant to be used. West exceeds east where it spans the antimeridian. */
  area?: Box;
}

export const WGS84: Crs = { label: 'EPSG:4326', definition: 'EPSG:4326', geographic: true };

export const CRS_REMEDY = 'Give "crs", such as EPSG:2249, in the study\'s layer, or --crs on the command line.';

const WGS84_NAME =
  /^(wgs[ _-]?(19)?84|(ogc:|urn:ogc:def:crs:ogc:[\d.]*:|https?:\/\/www\.opengis\.net\/def\/crs\/ogc\/[\d.]+\/)?crs:?84h?)$/i;
const CODE =
  /^(?:urn:(?:x-)?ogc:def:crs:|https?:\/\/www\.opengis\.net\/def\/crs\/)?(?:(epsg|esri)(?:[:/][\d.]*[:/]|\s*:?\s*))?(\d{4,6})$/i;
const WKT = /^(PROJCS|GEOGCS|COMPD_CS|PROJCRS|GEOGCRS|GEODCRS|COMPOUNDCRS|BOUNDCRS|LOCAL_CS|ENGCRS)\s*\[/i;
// No slashes, and none of the keys that name a file.
const PROJ_STRING = /^(?!.*\+(init|file|\w*grids)=(?!@null))\+proj=[\w\s+=.,@-]+$/s;
const MAX_DEFINITION_LENGTH = 20_000;

/** GDAL would take any other text for a path or a URL, and go and read it. */
function definitionOf(text: string): string | undefined {
  if (text.length > MAX_DEFINITION_LENGTH) return undefined;
  if (WGS84_NAME.test(text)) return WGS84.definition;
  const code = CODE.exec(text);
  if (code) return `${(code[1] ?? 'EPSG').toUpperCase()}:${code[2]}`;
  return WKT.test(text) || PROJ_STRING.test(text) ? text : undefined;
}

function labelOf(definition: string, wkt: string): string {
  if (CODE.test(definition) || PROJ_STRING.test(definition)) return definition;
  const id = /ID\["(\w+)",(\d+)\]\]$/.exec(wkt);
  return id ? `${id[1]}:${id[2]}` : (/"([^"]*)"/.exec(wkt)?.[1] ?? 'unnamed');
}

/** `origin` says where the text came from, such as `"crs"`. Plain WGS84 does not start GDAL. */
export async function resolveCrs(subject: string, text: string, origin: string): Promise<Crs> {
  const refusal = (problem: string): string => `${subject}: ${origin} ${quoted(text)} ${problem}. ${CRS_REMEDY}`;
  const definition = definitionOf(text.trim());
  if (definition === undefined) throw new InputError(refusal('is not an EPSG code, WKT or a PROJ string'));
  if (definition === WGS84.definition) return WGS84;

  const wkt = await withGdal(
    (gdal) => toWkt(gdal, definition),
    () => refusal('is not a known coordinate system'),
  );
  const label = labelOf(definition, wkt);
  if (label === WGS84.label) return WGS84;
  const projected = wkt.includes('PROJCRS[');
  if (!projected && !wkt.includes('CS[ellipsoidal')) throw new InputError(refusal('does not give a place on a map'));
  const [south, west, north, east] = /BBOX\[([^\]]+)\]/.exec(wkt)?.[1].split(',').map(Number) ?? [];
  return {
    label,
    definition,
    geographic: !projected,
    area: east === undefined ? undefined : [west, south, east, north],
  };
}
