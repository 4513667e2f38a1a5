// JTS as an independent judge of GeoJSON polygons.
import IndexedPointInAreaLocator from 'jsts/org/locationtech/jts/algorithm/locate/IndexedPointInAreaLocator.js';
import Coordinate from 'jsts/org/locationtech/jts/geom/Coordinate.js';
import Location from 'jsts/org/locationtech/jts/geom/Location.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import RelateOp from 'jsts/org/locationtech/jts/operation/relate/RelateOp.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';

const read = (geometry) => new GeoJSONReader().read(geometry);

export const isValid = (geometry) => IsValidOp.isValid(read(geometry));
export const covers = (outer, inner) => RelateOp.covers(read(outer), read(inner));

/** For any position, the name of the first of some polygons that holds it. */
export function classifier(geometries, otherwise) {
  const locators = Object.entries(geometries).flatMap(([name, geometry]) =>
    geometry ? [{ name, locator: new IndexedPointInAreaLocator(read(geometry)) }] : [],
  );
  return ([x, y]) =>
    locators.find(({ locator }) => locator.locate(new Coordinate(x, y)) !== Location.EXTERIOR)?.name ?? otherwise;
}
