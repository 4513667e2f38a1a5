import { InputError } from '../input-error.ts';
import { quoted } from './feature-notes.ts';
import { withGdal } from './gdal/session.ts';
import { isSameSystem, toWkt } from './gdal/transform.ts';
import type { Box } from './positions.ts';
import { catalogue } from './crs/catalogue.ts';

export interface Crs {
  /** A code such as EPSG:2249 where one is known, else the system's name. */
  label: string;
  name: string;
  /** Text that resolves to this system again: its code, else its definition. */
  reference: string;
  /** What GDAL is given. */
  definition: string;
  geographic: boolean;
  /** Its name, unless the definition says how to shift it to WGS84. */
  datum?: string;
  /** Where the system is meant to be used. West exceeds east where it spans the antimeridian. */
  area?: Box;
}

/** A fault that naming the right coordinate system would mend. */
export class CrsError extends InputError {
  readonly features?: number[];

  constructor(message: string, features?: number[]) {
    super(message);
    this.features = features;
  }
}

const inDegrees = (label: string, name: string): Crs => ({
  label,
  name,
  reference: label,
  definition: 'EPSG:4326',
  geographic: true,
});

export const WGS84: Crs = inDegrees('EPSG:4326', 'WGS 84');
/** The way to read a file whose latitudes and longitudes are swapped, without editing it. */
export const LATITUDE_FIRST: Crs = inDegrees('lat-lon', 'WGS 84, latitude first');

/** Agencies use a zone somewhat past its edge. */
export const AREA_MARGIN_DEGREES = 1;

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
  // ArcGIS shows its own codes, which run from 100000, bare or even as EPSG's.
  if (code) return `${/^1\d{5}$/.test(code[2]) ? 'ESRI' : (code[1] ?? 'EPSG').toUpperCase()}:${code[2]}`;
  return WKT.test(text) || PROJ_STRING.test(text) ? text : undefined;
}

const nameOf = (wkt: string): string => /"([^"]*)"/.exec(wkt)?.[1] ?? 'unnamed';

function areaOf(wkt: string): Box | undefined {
  const [south, west, north, east] = /BBOX\[([^\]]+)\]/.exec(wkt)?.[1].split(',').map(Number) ?? [];
  return east === undefined ? undefined : [west, south, east, north];
}

/** The code of a definition, if the system that it cites or is named after has the same numbers. */
async function identify(definition: string, wkt: string): Promise<{ code: string; area: Box } | undefined> {
  const cited = /ID\["(EPSG|ESRI)",(\d+)\]\]$/.exec(wkt);
  const code = cited ? `${cited[1]}:${cited[2]}` : (await catalogue()).find(({ name }) => name === nameOf(wkt))?.crs;
  if (code === undefined) return undefined;
  return withGdal(
    (gdal) => {
      const area = areaOf(toWkt(gdal, code));
      return area && isSameSystem(gdal, code, definition, area) ? { code, area } : undefined;
    },
    (reason) => reason,
  ).catch(() => undefined);
}

/** `origin` says where the text came from, such as `"crs"`. Plain WGS84 does not start GDAL. */
export async function resolveCrs(subject: string, text: string, origin: string): Promise<Crs> {
  const refusal = (problem: string): CrsError =>
    new CrsError(`${subject}: ${origin} ${quoted(text)} ${problem}. ${CRS_REMEDY}`);
  if (text.trim().toLowerCase() === LATITUDE_FIRST.label) return LATITUDE_FIRST;
  const definition = definitionOf(text.trim());
  if (definition === undefined) throw refusal('is not an EPSG code, WKT or a PROJ string');
  if (definition === WGS84.definition) return WGS84;

  const wkt = await withGdal(
    (gdal) => toWkt(gdal, definition),
    (reason) => reason,
  ).catch((error) => {
    throw error instanceof InputError ? refusal('is not a known coordinate system') : error;
  });
  const geographic = !wkt.includes('PROJCRS[');
  if (geographic && !wkt.includes('CS[ellipsoidal')) throw refusal('does not give a place on a map');

  const name = PROJ_STRING.test(definition) ? definition : nameOf(wkt);
  // A code inside WKT may have outlived an edit of the unit, so only the numbers can vouch for it.
  const known = CODE.test(definition) ? undefined : await identify(definition, wkt);
  const code = CODE.test(definition) ? definition : known?.code;
  if (code === WGS84.label) return WGS84;
  return {
    label: code ?? name,
    name,
    reference: code ?? definition,
    definition,
    geographic,
    datum: wkt.includes('BOUNDCRS[') ? undefined : /\b(?:DATUM|ENSEMBLE)\["([^"]*)"/.exec(wkt)?.[1],
    area: areaOf(wkt) ?? known?.area,
  };
}

/** What to give GDAL for any text that a layer's `crs` may be. It is never a path or a URL. */
export async function crsDefinition(crs: string): Promise<string> {
  return (await resolveCrs('Export', crs, '"crs"')).definition;
}
