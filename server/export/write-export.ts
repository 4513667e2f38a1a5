import { writeFile } from 'node:fs/promises';
import type { Crs } from '../import/crs.ts';
import { InputError } from '../input-error.ts';
import { aboutTable, factsOf, fieldsTable, type Fact } from './about.ts';
import { countsTable } from './counts.ts';
import { EXPORT_FORMATS, type ExportFormat } from './format-list.ts';
import { csvLines } from './formats/csv.ts';
import { writeGeoJson } from './formats/geojson.ts';
import { writeGeoPackage } from './formats/geopackage.ts';
import { writeKmz } from './formats/kmz.ts';
import { writeShapefiles } from './formats/shapefile.ts';
import { writeWorkbook } from './formats/xlsx.ts';
import { inventoryTable, totalsTable } from './inventory.ts';
import { mapLayers, receiversOf } from './layers.ts';
import { exportCrs, isWgs84, reproject, withCoordinates } from './reproject.ts';
import type { ExportSource } from './source.ts';
import { exportedTable, type Table } from './table.ts';

export interface ExportRequest {
  format: ExportFormat;
  /** Any text that a layer's `crs` may be. By default WGS84. */
  crs?: string;
  filePath: string;
}

const methodTables = ({ alternative }: ExportSource): Table[] => alternative.tables.map(exportedTable);

type Writer = (filePath: string, source: ExportSource, facts: Fact[], crs: Crs) => Promise<void>;

const WRITERS: Record<ExportFormat, Writer> = {
  shapefile: async (filePath, source, facts, crs) =>
    writeShapefiles(filePath, await reproject(mapLayers(source), crs), facts, crs, methodTables(source)),

  async geopackage(filePath, source, facts, crs) {
    const tables = [
      ...(await reproject(mapLayers(source), crs)),
      inventoryTable(source),
      totalsTable(source.run),
      countsTable(source.run),
      ...methodTables(source),
    ];
    await writeGeoPackage(filePath, [...tables, aboutTable(facts), fieldsTable(tables)], crs);
  },

  geojson: (filePath, source, facts) => writeGeoJson(filePath, mapLayers(source), facts, methodTables(source)),

  kmz: (filePath, source, facts) =>
    writeKmz(filePath, `${source.run.study}: ${source.alternative.summary.name}`, mapLayers(source), facts),

  csv: async (filePath, source, _facts, crs) =>
    writeFile(filePath, csvLines(await withCoordinates(receiversOf(source), crs))),

  async xlsx(filePath, source, facts, crs) {
    const receivers = await withCoordinates(receiversOf(source), crs);
    await writeWorkbook(
      filePath,
      { totals: totalsTable(source.run), inventory: inventoryTable(source), receivers },
      facts,
      [countsTable(source.run), ...methodTables(source)],
    );
  },
};

/** Writes one alternative as one file. The service and the command line both come here. */
export async function writeExport(
  source: ExportSource,
  { format, crs: crsText, filePath }: ExportRequest,
): Promise<void> {
  const crs = await exportCrs(crsText, source.alternative.summary.bbox);
  const { title, takesCrs } = EXPORT_FORMATS[format];
  if (!takesCrs && !isWgs84(crs))
    throw new InputError(`${title} is always in WGS84. Leave out the coordinate system, or export a GeoPackage.`);
  await WRITERS[format](filePath, source, factsOf(source, crs.label), crs);
}
