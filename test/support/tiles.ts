import { VectorTile } from '@mapbox/vector-tile';
import Pbf from 'pbf';

/** The tile that holds a point, by the OpenStreetMap numbering. */
export function tileAt([lon, lat], z) {
  const row = (1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2;
  return [z, Math.floor(((lon + 180) / 360) * 2 ** z), Math.floor(row * 2 ** z)];
}

/** A tile's layers, each as the properties of its features, by Mapbox's own reader. */
export const layersOf = (bytes) =>
  Object.fromEntries(
    Object.entries(new VectorTile(new Pbf(bytes)).layers).map(([name, layer]) => [
      name,
      Array.from({ length: layer.length }, (_, i) => layer.feature(i).properties),
    ]),
  );
