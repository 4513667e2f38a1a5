// A straight track along the parallel 40° N, with five parcels to its north. Small enough to save many times.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** The lengths of a degree at 40° N on WGS84 are 85,394 m and 111,035 m. */
export const lonLatOf = (eastFt, northFt) => [-89 + (eastFt * 0.3048) / 85_394, 40 + (northFt * 0.3048) / 111_035];

export const collection = (...features) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: features.map(([geometry, properties = {}]) => ({ type: 'Feature', geometry, properties })),
  });

export const lineAt = (northFt, fromFt = 0, toFt = 4000) => ({
  type: 'LineString',
  coordinates: [lonLatOf(fromFt, northFt), lonLatOf(toFt, northFt)],
});

/** A square whose south-west corner is given. */
export function squareAt(eastFt, northFt, sideFt = 60) {
  const corners = [0, 1, 3, 2, 0].map((i) => lonLatOf(eastFt + sideFt * (i % 2), northFt + sideFt * (i >> 1)));
  return { type: 'Polygon', coordinates: [corners] };
}

export const smallStudy = () => ({
  study: {
    version: 1,
    name: 'Small',
    layers: { parcels: { file: 'parcels.geojson', fields: { id: 'PIN', landUse: 'CODE' } } },
    landUses: { '101': 'single-family', '900': 'school', '3*': 'commercial' },
    existingNoise: { ldnDba: 50, leqDba: 50 },
    trains: { express: { model: 'fra-electric', powerUnits: 2, powerUnitLengthFt: 73, cars: 10, carLengthFt: 63 } },
    alternatives: [
      {
        name: 'Build',
        tracks: [
          {
            name: 'main',
            alignment: { file: 'track.geojson' },
            speedMph: 150,
            profile: 'at-grade',
            services: [{ train: 'express', dayTrains: 40, nightTrains: 6, peakHourTrains: 4 }],
          },
        ],
      },
    ],
  },
  files: {
    'track.geojson': collection([lineAt(0)]),
    'parcels.geojson': collection(
      [squareAt(1000, 60), { PIN: 'near', CODE: '101', address: '1 Élan St' }],
      [squareAt(1500, 350), { PIN: 'middle', CODE: '101', address: "2 O'Hare Ave" }],
      [squareAt(2000, 950), { PIN: 'far', CODE: '101', address: '100% Elm St' }],
      [squareAt(2500, 500), { PIN: 'school', CODE: '900', address: null }],
      [squareAt(3000, 100), { PIN: 'shop', CODE: '325', address: '5 Elm St' }],
    ),
  },
});

export const trackOf = (study) => study.alternatives[0].tracks[0];

/** Writes a study into a folder, and gives the path of its study file. */
export function writeStudy(folder, { study, files }) {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries<string>(files)) writeFileSync(path.join(folder, name), content);
  writeFileSync(path.join(folder, 'study.json'), JSON.stringify(study));
  return path.join(folder, 'study.json');
}
