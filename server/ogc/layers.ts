// The layers of an alternative as a GIS gets them: the same names and columns as in an export.
import {
  CONTOUR_COLUMNS,
  FEATURE_COLUMNS,
  RECEIVER_COLUMNS,
  STATION_COLUMNS,
  TRACK_COLUMNS,
  WALL_COLUMNS,
} from '../export/columns.ts';
import { columnsOf, type Column, type ColumnSpec, type ExportShape } from '../export/table.ts';
import type { SiteRole } from '../study/layer-uses.ts';

export interface GisLayer {
  name: string;
  title: string;
  shapeType: ExportShape['type'];
  columns: Column[];
  table: 'results' | 'contours' | 'track_sections' | 'stations' | 'walls' | 'map_features';
  /** For results in the shapes of this layer's own polygons. */
  siteRole?: SiteRole;
}

const layer = (
  name: string,
  title: string,
  shapeType: GisLayer['shapeType'],
  table: GisLayer['table'],
  specs: Record<string, ColumnSpec>,
  siteRole?: SiteRole,
): GisLayer => ({ name, title, shapeType, table, columns: columnsOf(specs), siteRole });

export const GIS_LAYERS: GisLayer[] = [
  layer('receivers', 'Receivers', 'Point', 'results', RECEIVER_COLUMNS),
  layer('parcels', 'Parcels', 'MultiPolygon', 'results', RECEIVER_COLUMNS, 'parcels'),
  layer('buildings', 'Buildings', 'MultiPolygon', 'results', RECEIVER_COLUMNS, 'buildings'),
  layer('receiver_areas', 'Receiver areas', 'MultiPolygon', 'results', RECEIVER_COLUMNS, 'receivers'),
  layer('contours', 'Contours', 'MultiPolygon', 'contours', CONTOUR_COLUMNS),
  layer('track', 'Track', 'LineString', 'track_sections', TRACK_COLUMNS),
  layer('stations', 'Stations', 'Point', 'stations', STATION_COLUMNS),
  layer('walls', 'Walls', 'LineString', 'walls', WALL_COLUMNS),
  layer('feature_points', 'Other points', 'Point', 'map_features', FEATURE_COLUMNS),
  layer('feature_lines', 'Other lines', 'LineString', 'map_features', FEATURE_COLUMNS),
  layer('feature_areas', 'Other areas', 'MultiPolygon', 'map_features', FEATURE_COLUMNS),
];
