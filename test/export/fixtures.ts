import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll } from 'vitest';
import { assess } from '../../server/assessment/assess.ts';
import { prepare } from '../../server/assessment/prepare.ts';
import { layerUses } from '../../server/study/layer-uses.ts';
import { openStudyFile, readLayers } from '../../server/study/study-file.ts';

/** A folder that lasts as long as the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'wayside-export-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Feet east of a track that runs north through Cambridge, Massachusetts, and feet along it. */
export const at = (eastFt, northFt) => [
  Number((-71.1 + eastFt / 270_250).toFixed(9)),
  Number((42.36 + northFt / 364_440).toFixed(9)),
];
const ring = (eastFt, northFt, sideFt) =>
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map(([x, y]) => at(eastFt + x * sideFt, northFt + y * sideFt));
const lot = (eastFt, northFt) => ({ type: 'Polygon', coordinates: [ring(eastFt, northFt, 60)] });
const collection = (features) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: features.map(([properties, geometry]) => ({ type: 'Feature', properties, geometry })),
  });

export const LONG_ADDRESS = 'Résidence 東京 '.repeat(35).trim();
export const AWKWARD = {
  formula: '=1+2',
  markup: '<b>Bold</b> & <img src=x> ]]> $[name] 1 < 2',
  quotes: 'Rear of "The Elms", Peña St',
  long: LONG_ADDRESS,
  builtIn: 'constructor',
  '007': '_x0041_',
};

/** With the train of FRA 2012, Example 4-1 and an existing Ldn of 65. */
export const PARCELS = [
  // At grade, homes are severe within 100 ft and moderate within 228 ft.
  [{ id: 'formula', landUse: 'single-family' }, lot(60, 1000)],
  [{ id: 'markup', landUse: 'single-family' }, lot(150, 1200)],
  [{ id: 'quotes', landUse: 'multi-family', units: 12 }, lot(150, 1400)],
  [{ id: 'long', landUse: 'single-family' }, lot(300, 1600)],
  [{ id: 'builtIn', landUse: 'hotel' }, lot(60, 1800)],
  [{ id: '007', landUse: 'commercial' }, lot(60, 2000)],
  // On the viaduct, within 184 ft and 421 ft.
  [{ id: 'flats', landUse: 'multi-family', units: 30 }, lot(150, 6500)],
  // Clockwise, with a courtyard.
  [
    { id: 'courtyard', landUse: 'single-family' },
    { type: 'Polygon', coordinates: [ring(300, 6700, 90).reverse(), ring(330, 6730, 30)] },
  ],
  // Over the tunnel, but 140 ft from the end of the viaduct.
  [{ id: 'portal', landUse: 'single-family' }, lot(100, 8100)],
  [{ id: 'shapeless', landUse: 'single-family' }, null],
].map(([properties, geometry]) => [{ ...properties, address: AWKWARD[properties.id] ?? null }, geometry]);

const alternative = (name, speedMph) => ({
  name,
  tracks: [
    {
      name: '+main <i>line</i>',
      alignment: { file: 'track.geojson' },
      speedMph,
      profile: 'at-grade',
      sections: [
        { fromFt: 5280, toFt: 8000, profile: 'aerial' },
        { fromFt: 8000, toFt: 20_000, profile: 'tunnel' },
      ],
      services: [{ train: 'express', dayTrains: 45, nightTrains: 12, peakHourTrains: 3 }],
    },
  ],
});

export const STUDY = {
  version: 1,
  name: '@Línea "A"/<u>B</u>',
  layers: {
    parcels: { file: 'parcels.geojson' },
    receivers: { file: 'sites.geojson' },
    soils: { file: 'soils.geojson' },
  },
  existingNoise: { ldnDba: 65, leqDba: 45 },
  trains: { express: { model: 'fra-electric', powerUnits: 2, powerUnitLengthFt: 73, cars: 10, carLengthFt: 63 } },
  alternatives: [
    alternative('Fast', 160),
    { ...alternative('Slow with wall', 100), barriers: { file: 'walls.geojson' } },
  ],
};

/** Writes the study and its layers, and returns the study's path. */
export function writeStudy(folder, study = STUDY) {
  const line = (...coordinates) => ({ type: 'LineString', coordinates });
  const files = {
    'study.json': JSON.stringify(study),
    'parcels.geojson': collection(PARCELS),
    'track.geojson': collection([[{}, line(at(0, 0), at(0, 10_560))]]),
    // Where no home is, so that it only adds an area to the map.
    'soils.geojson': collection([[{ soil: 'efficient' }, lot(-400, 4500)]]),
    'walls.geojson': collection([[{ id: 'W1', heightFt: 12 }, line(at(20, 500), at(20, 2500))]]),
    'sites.geojson': collection([
      // Leq 67.1 at 50 ft is 57.0 at 237 ft, and 59.9 at 150 ft: category 3 is moderate from 57 to 63.7.
      [
        { id: 'school', landUse: 'school' },
        { type: 'Point', coordinates: at(-150, 3000) },
      ],
      [{ id: 'park', landUse: 'park' }, lot(700, 3000)],
    ]),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  return path.join(folder, 'study.json');
}

/** An `ExportSource` for each alternative of a study file. */
export async function sourcesOf(studyPath) {
  const file = await openStudyFile(studyPath);
  const { study } = file;
  const layers = await readLayers(file);
  const run = assess(prepare(study, layers));
  const sites = Object.fromEntries(layerUses(study).map(({ role, key }) => [role, layers.get(key).features]));
  return run.alternatives.map((alternative) => ({ study, run: run.summary, alternative, sites }));
}

const gdalTool = (tool, args) => execFileSync(tool, args, { encoding: 'utf8', maxBuffer: 1 << 28 });

/** The names of a file's layers, as native GDAL lists them. */
export const ogrLayers = (file) =>
  [...gdalTool('ogrinfo', ['-ro', '-q', file]).matchAll(/^\d+: (\w+)/gm)].map(([, name]) => name);
export const ogrInfo = (file, ...args) => gdalTool('ogrinfo', ['-ro', file, ...args]);

/** A layer's features as native GDAL reads them. */
export const ogrFeatures = (file, layer, ...flags) =>
  JSON.parse(gdalTool('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', file, layer, ...flags])).features;

export const byId = (features) => Object.fromEntries(features.map((feature) => [feature.properties.id, feature]));

export const zipTexts = (file) =>
  Object.fromEntries(Object.entries(unzipSync(readFileSync(file))).map(([name, bytes]) => [name, strFromU8(bytes)]));
