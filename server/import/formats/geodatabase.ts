import path from 'node:path';
import { InputError } from '../../input-error.ts';
import type { Contents } from '../format.ts';
import { contentsOfDatabase, type Database } from '../gdal/database.ts';
import { describeLayers, openDataset } from '../gdal/dataset.ts';
import { withGdal } from '../gdal/session.ts';
import type { ZipEntry } from './zip.ts';

/** The tables and their row offsets. Indexes and locks add nothing to a full read. */
const TABLE_PART = /(^|\/)a[\da-f]{8}\.gdbtabl[ex](\.[cs]df)?$/i;
const OFFSET_FILE_BYTES = 24;

/** The folders of a zip that are file geodatabases. */
export const geodatabasesIn = (entries: ZipEntry[]): string[] => [
  ...new Set(entries.filter(({ name }) => TABLE_PART.test(name)).map(({ name }) => path.posix.dirname(name))),
];

export async function openGeodatabase(
  fileName: string,
  entries: ZipEntry[],
  folder: string,
  keepZ?: boolean,
): Promise<Contents> {
  const damaged = (reason: string): string =>
    `${fileName}: the file geodatabase cannot be read (${reason}). Zip its whole .gdb folder again.`;
  const parts = new Map<string, Buffer>();
  for (const { name, read } of entries) {
    if (!TABLE_PART.test(name) || path.posix.dirname(name) !== folder) continue;
    if (/df$/i.test(name))
      throw new InputError(
        `${fileName}: the file geodatabase is compressed. Uncompress it in ArcGIS, and zip it again.`,
      );
    const bytes = await read();
    // GDAL passes over a table that it cannot open, and stops early in one that is cut short.
    const isCut = /e$/i.test(name) && (bytes.length < 40 || bytes.readUInt32LE(OFFSET_FILE_BYTES) > bytes.length);
    if (isCut) throw new InputError(damaged(`${path.posix.basename(name)} is truncated`));
    parts.set(path.posix.basename(name).toLowerCase(), bytes);
  }
  const database: Database = {
    fileName,
    kind: 'file geodatabase',
    withDataset: (work) =>
      withGdal((gdal) => {
        for (const [name, bytes] of parts) gdal.writeFile(`data.gdb/${name}`, bytes);
        return work(gdal, openDataset(gdal, 'data.gdb', 'OpenFileGDB'));
      }, damaged),
    countRows(gdal, dataset, table) {
      const layers = Array.from({ length: gdal.call('GDALDatasetGetLayerCount', dataset) }, (_, i) =>
        gdal.call('GDALDatasetGetLayer', dataset, i),
      );
      const layer = layers.find((each) => gdal.module.UTF8ToString(gdal.call('OGR_L_GetName', each)) === table);
      return layer ? Number(gdal.call('OGR_L_GetFeatureCount', layer, 1)) : 0;
    },
  };
  const all = await database.withDataset((gdal, dataset) => {
    const layers = describeLayers(gdal, dataset);
    gdal.throwIfErrors();
    return layers;
  });
  if (all.length === 0) throw new InputError(damaged('it has no feature classes or tables'));
  return { ...contentsOfDatabase(database, all, keepZ), notes: [] };
}
