/** A square with sides of so many feet, the nth of a row. With no gap, neighbours share corners. */
export function square(n, sideFt, gapFt = 0) {
  const at = (x, y) => [-71 + (n * (sideFt + gapFt) + x * sideFt) / 270_000, 42 + (y * sideFt) / 364_000];
  return { type: 'Polygon', coordinates: [[at(0, 0), at(1, 0), at(1, 1), at(0, 1), at(0, 0)]] };
}

/** An imported layer of `count` features. Each column is a list that repeats, or a function of the position. */
export function layerOf(columns, shape = () => null, count = 40, name = 'layer') {
  const cell = (column, n) => (typeof column === 'function' ? column(n) : column[n % column.length]);
  const features = Array.from({ length: count }, (_, n) => ({
    properties: Object.fromEntries(Object.entries(columns).map(([field, column]) => [field, cell(column, n)])),
    geometry: shape(n),
  }));
  return { name, crs: 'EPSG:4326', fields: Object.keys(columns), features, notes: [] };
}
