export interface ExportFormatInfo {
  title: string;
  /** Without the dot. */
  extension: string;
  /** Whether it can be written in a coordinate system other than WGS84. */
  takesCrs: boolean;
}

export const EXPORT_FORMAT_NAMES = ['shapefile', 'geopackage', 'geojson', 'kmz', 'csv', 'xlsx'] as const;
export type ExportFormat = (typeof EXPORT_FORMAT_NAMES)[number];

/** GeoJSON (RFC 7946) and KML are WGS84 by definition. A table in another system gains columns x and y. */
export const EXPORT_FORMATS: Record<ExportFormat, ExportFormatInfo> = {
  shapefile: { title: 'Shapefiles (zipped)', extension: 'zip', takesCrs: true },
  geopackage: { title: 'GeoPackage', extension: 'gpkg', takesCrs: true },
  geojson: { title: 'GeoJSON (zipped)', extension: 'zip', takesCrs: false },
  kmz: { title: 'Google Earth (KMZ)', extension: 'kmz', takesCrs: false },
  csv: { title: 'Receivers (CSV)', extension: 'csv', takesCrs: true },
  xlsx: { title: 'Workbook (XLSX)', extension: 'xlsx', takesCrs: true },
};
