import type { MultiPolygon, Polygon } from 'geojson';
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';

// JSTS is some hundred modules, so this file is loaded only when a polygon needs it.
const reader = new GeoJSONReader(new GeometryFactory());

export function isValid(area: Polygon | MultiPolygon): boolean {
  return new IsValidOp(reader.read(area)).isValid();
}
