import { rewind } from '@turf/turf';
import type { LineString, MultiPolygon, Point, Position } from 'geojson';
import type { MapFeature } from '../assessment/findings.ts';
import type { Contour, Receiver } from '../assessment/results.ts';
import { formatStation } from '../corridor/station-text.ts';
import type { Shape } from '../import/types.ts';
import { SITE_ROLES, type SiteRole } from '../study/layer-uses.ts';
import {
  CONTOUR_COLUMNS,
  FEATURE_COLUMNS,
  RECEIVER_COLUMNS,
  STATION_COLUMNS,
  TRACK_COLUMNS,
  WALL_COLUMNS,
} from './columns.ts';
import type { ExportSource } from './source.ts';
import {
  cellsOf,
  columnsOf,
  roundedTo,
  type ColumnSpec,
  type ExportShape,
  type Streamed,
  type Table,
} from './table.ts';

/** A centimetre, for the points and lines that a run makes. Polygons keep every digit, so that they stay valid. */
const DECIMALS = 7;
const AREA_LAYERS: Record<SiteRole, string> = {
  parcels: 'parcels',
  buildings: 'buildings',
  receivers: 'receiver_areas',
};

export const roundedDegrees = (degrees: number): number => roundedTo(degrees, DECIMALS);
const rounded = (at: Position): Position => [roundedDegrees(at[0]), roundedDegrees(at[1])];
const point = (at: Position): Point => ({ type: 'Point', coordinates: rounded(at) });
const lineString = (line: Position[]): LineString => ({ type: 'LineString', coordinates: line.map(rounded) });

/** Outer rings run anticlockwise, as GeoJSON and KML ask. GDAL turns them for a shapefile. */
function area(shape: Shape | null): MultiPolygon | null {
  if (shape?.type !== 'Polygon' && shape?.type !== 'MultiPolygon') return null;
  const coordinates = shape.type === 'Polygon' ? [shape.coordinates] : shape.coordinates;
  return rewind({ type: 'MultiPolygon', coordinates }) as MultiPolygon;
}

function layer<Row extends object>(
  name: string,
  shapeType: Table['shapeType'],
  specs: Record<string, ColumnSpec>,
  records: readonly Row[],
  shapeOf: (record: Row) => ExportShape | null,
): Table {
  const columns = columnsOf(specs);
  const rows = records.map((record) => ({ cells: cellsOf(columns, record), shape: shapeOf(record) }));
  return { name, shapeType, columns, rows };
}

const placeOf = ({ lon, lat }: Receiver): Point | null => (lon === null || lat === null ? null : point([lon, lat]));

/** Every site once, at the point where it was assessed. */
export const receiverLayer = (receivers: readonly Receiver[]): Table =>
  layer('receivers', 'Point', RECEIVER_COLUMNS, receivers, placeOf);

/** The same, without a second copy of every row in memory. */
export function streamedReceivers(receivers: readonly Receiver[]): Streamed {
  const columns = columnsOf(RECEIVER_COLUMNS);
  function* rows(): Generator<Table['rows'][number]> {
    for (const receiver of receivers) yield { cells: cellsOf(columns, receiver), shape: placeOf(receiver) };
  }
  return { columns, rows: { [Symbol.iterator]: rows } };
}

export const contourLayer = (contours: readonly Contour[]): Table =>
  layer('contours', 'MultiPolygon', CONTOUR_COLUMNS, contours, ({ geometry }) => area(geometry));

/** A layer holds one type of shape, so the features of a run make up to three. */
function featureLayers(features: readonly MapFeature[]): Table[] {
  const names = { Point: 'feature_points', LineString: 'feature_lines', MultiPolygon: 'feature_areas' };
  const shapeOf = ({ geometry }: MapFeature): ExportShape | null => {
    if (geometry.type === 'MultiPolygon') return area(geometry);
    return geometry.type === 'Point' ? point(geometry.coordinates) : lineString(geometry.coordinates);
  };
  return (Object.keys(names) as (keyof typeof names)[]).map((type) =>
    layer(
      names[type],
      type,
      FEATURE_COLUMNS,
      features.filter(({ geometry }) => geometry.type === type),
      shapeOf,
    ),
  );
}

export const receiversOf = ({ alternative }: ExportSource): Table =>
  receiverLayer(alternative.receivers.map(({ receiver }) => receiver));

/** The same rows again, for the sites of one layer that came as polygons. */
function areaLayer({ alternative, sites }: ExportSource, role: SiteRole, points: Table): Table {
  const rows = alternative.receivers.flatMap(({ receiver, featureIndex }, i) => {
    const shape = receiver.source === role ? area(sites[role]?.[featureIndex].geometry ?? null) : null;
    return shape ? [{ cells: points.rows[i].cells, shape }] : [];
  });
  return { name: AREA_LAYERS[role], shapeType: 'MultiPolygon', columns: points.columns, rows };
}

/** The layers of a GIS export. One that would be empty is left out. */
export function mapLayers(source: ExportSource): Table[] {
  const { contours, drawing, features } = source.alternative;
  const receivers = receiversOf(source);
  const stations = drawing.stations.map((mark) => ({ ...mark, station: formatStation(mark.stationFt) }));
  return [
    receivers,
    ...SITE_ROLES.map((role) => areaLayer(source, role, receivers)),
    contourLayer(contours),
    layer('track', 'LineString', TRACK_COLUMNS, drawing.sections, ({ line }) => lineString(line)),
    layer('stations', 'Point', STATION_COLUMNS, stations, ({ at }) => point(at)),
    layer('walls', 'LineString', WALL_COLUMNS, drawing.walls, ({ line }) => lineString(line)),
    ...featureLayers(features),
  ].filter(({ rows }) => rows.length > 0);
}
