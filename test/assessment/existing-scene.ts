import { line } from './scene.ts';

/** A short track, which keeps the contours quick. */
export const SHORT = {
  pieces: [
    line([
      [-300, 0],
      [300, 0],
    ]),
  ],
};

export const eastWest = (y, properties) =>
  line(
    [
      [-2000, y],
      [2000, y],
    ],
    properties,
  );

/** A scene's settings with some layers of existing noise, each a list of features. */
export const withLayers = (layers, settings, specs = {}) => ({
  track: SHORT,
  moreLayers: Object.fromEntries(
    Object.keys(layers).map((role) => [role, { file: `${role}.geojson`, ...specs[role] }]),
  ),
  files: Object.fromEntries(Object.entries(layers).map(([role, features]) => [`${role}.geojson`, features])),
  ...settings,
});
