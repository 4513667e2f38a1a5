// Small studies drawn in feet, east and north of an origin. Their projection is not the one that the model uses.
import proj4 from 'proj4';
import { expect } from 'vitest';
import { assess } from '../../server/assessment/assess.ts';
import { prepare } from '../../server/assessment/prepare.ts';
import { traceOf } from '../../server/assessment/trace.ts';
import { InputError } from '../../server/input-error.ts';
import { layerUses } from '../../server/study/layer-uses.ts';
import { parseStudy } from '../../server/study/parse.ts';

const grid = proj4('+proj=tmerc +lon_0=-98.1 +lat_0=39.1 +k=1 +ellps=WGS84 +units=ft');
export const lonLat = (xy) => grid.inverse([xy[0], xy[1]]);
export const feet = (position) => grid.forward([position[0], position[1]]);

export const point = (x, y, properties = {}) => ({
  geometry: { type: 'Point', coordinates: lonLat([x, y]) },
  properties,
});
export const line = (points, properties = {}) => ({
  geometry: { type: 'LineString', coordinates: points.map(lonLat) },
  properties,
});
export const polygon = (corners, properties = {}) => ({
  geometry: { type: 'Polygon', coordinates: [[...corners, corners[0]].map(lonLat)] },
  properties,
});
export const box = (west, south, east, north, properties = {}) =>
  polygon(
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
    ],
    properties,
  );

/** The train and timetable of FRA 2012, Example 4-1. At 160 mph they give Ldn 70.70 at 50 ft. */
export const EXPRESS = { model: 'fra-electric', powerUnits: 2, powerUnitLengthFt: 73, cars: 10, carLengthFt: 63 };
export const SERVICE = { train: 'express', dayTrains: 45, nightTrains: 12, peakHourTrains: 3 };
export const EXAMPLE_LDN_DBA = 70.699693;
export const exampleLdnAt = (distanceFt) => EXAMPLE_LDN_DBA - 15 * Math.log10(distanceFt / 50);

export const COMMUTER = { model: 'fta-diesel', powerUnits: 1, cars: 3 };

/** West to east along y = 0, so that x = 0 is station 50+00. */
export const STRAIGHT = [
  line([
    [-5000, 0],
    [5000, 0],
  ]),
];

/**
 * The document and layers of a study with one alternative. `parcels`, `buildings`, `receivers`, `walls` and a track's
 * `pieces` are lists of features; `specs` adds to each layer's entry. `alternative` and `moreLayers` add keys, and
 * `files` gives the features of any file that they name. Anything else goes into the document.
 */
export function scene({
  parcels,
  buildings,
  receivers,
  walls,
  track = {},
  tracks = [track],
  specs = {},
  alternative = {},
  moreLayers = {},
  files: given = {},
  ...rest
}) {
  const files = new Map(Object.entries(given));
  const layer = (name, features, spec = {}) => {
    if (!features) return undefined;
    files.set(`${name}.geojson`, features);
    return { file: `${name}.geojson`, ...spec, ...specs[name] };
  };
  const homes = { defaults: { landUse: 'single-family' } };
  const document = {
    version: 1,
    name: 'Scene',
    layers: {
      parcels: layer('parcels', parcels, homes),
      buildings: layer('buildings', buildings, parcels || receivers ? {} : homes),
      receivers: layer('receivers', receivers, homes),
      ...moreLayers,
    },
    existingNoise: { ldnDba: 55, leqDba: 52 },
    trains: { express: EXPRESS, commuter: COMMUTER },
    alternatives: [
      {
        name: 'build',
        barriers: layer('walls', walls),
        tracks: tracks.map(({ pieces = STRAIGHT, ...settings }, t) => ({
          name: `track ${t + 1}`,
          alignment: layer(`track-${t + 1}`, pieces),
          speedMph: 160,
          services: [SERVICE],
          ...settings,
        })),
        ...alternative,
      },
    ],
    ...rest,
  };
  return { document: JSON.parse(JSON.stringify(document)), files };
}

export function prepared(settings) {
  const { document, files } = scene(settings);
  const study = parseStudy(document, 'study.json');
  const layers = layerUses(study).map(({ key, spec }) => {
    const features = files.get(spec.file);
    // A whole imported layer may stand in for a list of features.
    if (!Array.isArray(features)) return [key, features];
    const fields = [...new Set(features.flatMap(({ properties }) => Object.keys(properties)))];
    return [key, { name: spec.file, crs: 'EPSG:4326', fields, features, notes: [] }];
  });
  return prepare(study, new Map(layers));
}

export function run(settings) {
  const { summary, alternatives } = assess(prepared(settings));
  const [alternative] = alternatives;
  const notes = [...summary.notes, ...alternative.summary.notes];
  return {
    ...alternative,
    rows: alternative.receivers.map(({ receiver }) => receiver),
    notes,
    note: (code) => notes.find((note) => note.code === code),
    trace: (position = 0) =>
      traceOf(alternative.receivers[position], { ...alternative, criteria: alternative.summary.criteria }),
  };
}

/** The message with which a scene is refused. */
export function refusal(settings) {
  try {
    prepared(settings);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  throw new Error('The study was accepted.');
}
