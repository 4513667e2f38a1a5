/** The tile that holds a point, by the OpenStreetMap numbering. */
export function tileAt([lon, lat], z) {
  const row = (1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2;
  return [z, Math.floor(((lon + 180) / 360) * 2 ** z), Math.floor(row * 2 ** z)];
}
