// JTS as an independent judge of GeoJSON polygons.
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import RelateOp from 'jsts/org/locationtech/jts/operation/relate/RelateOp.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';

const read = (geometry) => new GeoJSONReader().read(geometry);

export const isValid = (geometry) => IsValidOp.isValid(read(geometry));
export const covers = (outer, inner) => RelateOp.covers(read(outer), read(inner));
