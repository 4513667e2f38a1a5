import { packTile, TILE_FIELDS } from '../../server/import/elevation-tiles.ts';
import { lonLat } from './scene.ts';

/** One tile of 10 ft cells, from -1,100 to 1,100 ft east and from -200 to 600 north. */
export function tiles(elevationAt, { unit = 'ft', eastFt = 0 } = {}) {
  const [columns, rows] = [221, 81];
  const values = Float32Array.from(
    { length: columns * rows },
    (_, i) => elevationAt(-1100 + 10 * (i % columns), -200 + 10 * Math.floor(i / columns)) ?? NaN,
  );
  const corners = [
    [-1100, -200],
    [1100, -200],
    [1100, 600],
    [-1100, 600],
  ].map(([x, y]) => lonLat([x + eastFt, y]));
  const { row, ring } = packTile(values, columns, corners, unit);
  const properties = Object.fromEntries(TILE_FIELDS.map((field, i) => [field, row[i]]));
  return [{ properties, geometry: { type: 'Polygon', coordinates: [ring] } }];
}
