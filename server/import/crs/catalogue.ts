import { describeLayers } from '../gdal/dataset.ts';
import { withGdal } from '../gdal/session.ts';
import type { Box } from '../positions.ts';

export interface KnownCrs {
  /** Such as EPSG:2249. */
  crs: string;
  name: string;
  unit: string;
  /** Where the system is meant to be used. West exceeds east where it spans the antimeridian. */
  area: Box;
}

const OPEN_VECTOR = 0x04;

// Esri's own systems have a text definition in place of axes, and it ends with the unit.
const listing = (table: string): string => `
  SELECT c.auth_name || ':' || c.code AS crs, c.name AS name,
    coalesce(unit.name, CASE WHEN c.text_definition LIKE '%UNIT["Foot_US"%' THEN 'US survey foot'
      WHEN c.text_definition LIKE '%UNIT["Foot"%' THEN 'foot' WHEN c.text_definition LIKE '%UNIT["Meter"%' THEN 'metre' END) AS unit,
    west_lon || ' ' || south_lat || ' ' || east_lon || ' ' || north_lat AS area
  FROM ${table} c
  JOIN usage ON object_table_name = '${table}' AND object_auth_name = c.auth_name AND object_code = c.code
  JOIN extent ON extent.auth_name = extent_auth_name AND extent.code = extent_code
  LEFT JOIN axis ON axis.coordinate_system_auth_name = c.coordinate_system_auth_name
    AND axis.coordinate_system_code = c.coordinate_system_code AND coordinate_system_order = 1
  LEFT JOIN unit_of_measure unit ON unit.auth_name = uom_auth_name AND unit.code = uom_code
  WHERE NOT c.deprecated AND c.auth_name IN ('EPSG', 'ESRI')`;

const SQL = `${listing('projected_crs')} UNION ALL ${listing('geodetic_crs')} AND c.type = 'geographic 2D'`.trim();

/** What a US agency is likely to have used comes first. */
const PREFERRED = [
  /^WGS 84$/,
  /^NAD83( \/|$)/,
  /^WGS 84 \/ (UTM|Pseudo)/,
  /^NAD83\(2011\)/,
  /^NAD83/,
  /^NAD27/,
  /^NAD_/,
];

export function rankOf({ name }: KnownCrs): number {
  const rank = PREFERRED.findIndex((pattern) => pattern.test(name));
  return rank < 0 ? PREFERRED.length : rank;
}

export const isUsual = (known: KnownCrs): boolean => rankOf(known) < PREFERRED.length;

let loaded: KnownCrs[] | undefined;

/** The current EPSG and Esri systems in the database that comes with PROJ, the likeliest first. */
export async function catalogue(): Promise<KnownCrs[]> {
  loaded ??= await withGdal(
    (gdal) => {
      const database = gdal.acquire(
        'GDALOpenEx',
        'GDALClose',
        '/usr/share/proj/proj.db',
        OPEN_VECTOR,
        ['SQLite'],
        [],
        0,
      );
      const [{ features = [] }] = describeLayers(gdal, database, ['-features', '-sql', SQL]);
      const all = features.map(({ properties: { crs, name, unit, area } }) => ({
        crs: String(crs),
        name: String(name),
        unit: String(unit ?? 'unknown').replace(/^degree.*/, 'degree'),
        area: String(area).split(' ').map(Number) as Box,
      }));
      return [...new Map(all.map((known) => [known.crs, known])).values()].sort((a, b) => rankOf(a) - rankOf(b));
    },
    (reason) => `The list of coordinate systems cannot be read (${reason}). Install Wayside again.`,
  );
  return loaded;
}
