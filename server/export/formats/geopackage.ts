import { writeFile } from 'node:fs/promises';
import type { Crs } from '../../import/crs.ts';
import { withGdal } from '../../import/gdal/session.ts';
import type { Table } from '../table.ts';
import { writeOgrLayer } from './ogr.ts';

const FILE = 'export.gpkg';

export async function writeGeoPackage(filePath: string, tables: readonly Table[], crs: Crs): Promise<void> {
  const bytes = await withGdal(
    (gdal) => {
      for (const [i, table] of tables.entries()) {
        const flags = [...(i > 0 ? ['-update'] : []), '-lco', 'GEOMETRY_NAME=geom'];
        writeOgrLayer(gdal, table, { driver: 'GPKG', file: FILE, crs, flags });
      }
      return gdal.takeFile(FILE);
    },
    (reason) => `The GeoPackage cannot be written (${reason}). Export GeoJSON.`,
  );
  await writeFile(filePath, bytes);
}
