// A seeded high-speed line through a suburb: curved track, ten rows of houses a side, one house to a parcel.
import { execFileSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import path from 'node:path';
import { seededRandom } from './random.ts';

/** UTM zone 14 north, from central Texas northward. The units are metres. */
const CRS = 'EPSG:32614';
const [EAST_M, NORTH_M] = [500_000, 3_400_000];
const STEP_M = 20;
const ROWS = 10;
const LOT_DEPTH_M = 32;
const STREET_M = 14;
const RIGHT_OF_WAY_M = 22;

/** The track at each step, with its leftward unit vector. No curve is sharper than 5 km. */
function trackOf(steps) {
  const track = [];
  for (let i = 0, x = EAST_M, y = NORTH_M; i <= steps; i++) {
    const turnRad = 0.45 * Math.sin((i * STEP_M) / 4100) + 0.15 * Math.sin((i * STEP_M) / 1700);
    track.push({ x, y, leftX: -Math.cos(turnRad), leftY: Math.sin(turnRad) });
    [x, y] = [x + STEP_M * Math.sin(turnRad), y + STEP_M * Math.cos(turnRad)];
  }
  return track;
}

const pointAt = (track, step, offsetM) => {
  const [a, b] = [track[Math.floor(step)], track[Math.ceil(step)]];
  const mean = (key) => a[key] + (b[key] - a[key]) * (step % 1);
  return `${(mean('x') + offsetM * mean('leftX')).toFixed(3)} ${(mean('y') + offsetM * mean('leftY')).toFixed(3)}`;
};

function rectangle(track, fromStep, toStep, nearM, farM) {
  const corners = [pointAt(track, fromStep, nearM), pointAt(track, toStep, nearM)];
  corners.push(pointAt(track, toStep, farM), pointAt(track, fromStep, farM), corners[0]);
  return `"POLYGON((${corners.join()}))"`;
}

function* lots(track, seed) {
  const random = seededRandom(seed);
  for (let step = 0; step < track.length - 1; step++) {
    for (let lot = 0; lot < 2 * ROWS; lot++) {
      const [side, row] = [lot < ROWS ? 1 : -1, lot % ROWS];
      const nearM = RIGHT_OF_WAY_M + row * LOT_DEPTH_M + Math.ceil(row / 2) * STREET_M;
      const [halfWidth, frontM, depthM] = [0.24 + 0.12 * random(), nearM + 6 + 6 * random(), 9 + 5 * random()];
      const kind = random();
      const use = kind < 0.9 ? '101' : kind < 0.96 ? '105' : kind < 0.995 ? '300' : '900';
      const address = `${2 * (step % 500) + (row % 2) + 1} ${side > 0 ? 'West' : 'East'} ${Math.floor(step / 500) * 6 + Math.ceil(row / 2) + 1} Street`;
      yield {
        parcel: `${rectangle(track, step, step + 1, side * nearM, side * (nearM + LOT_DEPTH_M))},P${step * 2 * ROWS + lot},${address},${use}`,
        building: `${rectangle(track, step + 0.5 - halfWidth, step + 0.5 + halfWidth, side * frontM, side * (frontM + depthM))},${Math.round(15 + 17 * random())}`,
      };
    }
  }
}

function writeShapefile(folder, name, header, types, lines) {
  const table = path.join(folder, `${name}.csv`);
  const file = openSync(table, 'w');
  let text = `WKT,${header}\n`;
  for (const line of lines) if ((text += `${line}\n`).length > 1e6) text = (writeSync(file, text), '');
  writeSync(file, text);
  closeSync(file);
  writeFileSync(`${table}t`, `WKT,${types}`);
  const flags = ['-f', 'ESRI Shapefile', '-a_srs', CRS, '-oo', 'KEEP_GEOM_COLUMNS=NO'];
  execFileSync('ogr2ogr', [...flags, path.join(folder, `${name}.shp.zip`), table]);
  for (const spent of [table, `${table}t`]) rmSync(spent);
}

function* pick(all, key) {
  for (const each of all) yield each[key];
}

const feetOf = (km) => Math.round((km * 1000) / 0.3048);

/** A slower viaduct in every 10 km, and a tunnel in every 50. */
const sectionsOf = (lengthKm) =>
  Array.from({ length: Math.ceil(lengthKm / 10) }, (_, i) => [
    { fromFt: feetOf(10 * i + 2), toFt: feetOf(10 * i + 3.5), profile: 'aerial', speedMph: 160 },
    ...(i % 5 === 0 ? [{ fromFt: feetOf(10 * i + 6), toFt: feetOf(10 * i + 7), profile: 'tunnel' }] : []),
  ])
    .flat()
    .filter(({ toFt }) => toFt < feetOf(lengthKm));

export const lineStudy = (lengthKm) => ({
  version: 1,
  name: `A line of ${lengthKm} km`,
  layers: {
    parcels: { file: 'parcels.shp.zip', fields: { landUse: 'use' } },
    buildings: { file: 'buildings.shp.zip' },
  },
  landUses: { 101: 'single-family', 105: { use: 'multi-family', units: 4 }, 300: 'commercial', 900: 'school' },
  existingNoise: { ldnDba: 58, leqDba: 56 },
  trains: { express: { model: 'fra-emu', powerUnits: 2, powerUnitLengthFt: 82, cars: 6, carLengthFt: 82 } },
  alternatives: [
    {
      name: 'build',
      tracks: [
        {
          name: 'main',
          alignment: { file: 'track.shp.zip' },
          speedMph: 200,
          profile: 'at-grade',
          sections: sectionsOf(lengthKm),
          services: [{ train: 'express', dayTrains: 96, nightTrains: 12, peakHourTrains: 10 }],
        },
      ],
    },
  ],
});

/** A wall beside the track, as GeoJSON in the scene's own coordinates. */
export function wallsOf(lengthKm, walls) {
  const track = trackOf((lengthKm * 1000) / STEP_M);
  const features = walls.map(({ id, fromKm, toKm, offsetM, heightFt }) => {
    const [first, last] = [fromKm, toKm].map((km) => Math.round((km * 1000) / STEP_M));
    const steps = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    const coordinates = steps.map((step) => pointAt(track, step, offsetM).split(' ').map(Number));
    return { type: 'Feature', properties: { id, heightFt }, geometry: { type: 'LineString', coordinates } };
  });
  return JSON.stringify({ type: 'FeatureCollection', crs: { type: 'name', properties: { name: CRS } }, features });
}

/** Writes zipped shapefiles and a study, with 1,000 parcels to the km. It needs ogr2ogr. Gives the study's path. */
export function writeLineScene(folder, lengthKm, seed = 1) {
  mkdirSync(folder, { recursive: true });
  const track = trackOf((lengthKm * 1000) / STEP_M);
  const line = `"LINESTRING(${track.map((_, step) => pointAt(track, step, 0)).join()})",main`;
  writeShapefile(folder, 'track', 'name', 'String(8)', [line]);
  const parcels = pick(lots(track, seed), 'parcel');
  writeShapefile(folder, 'parcels', 'id,address,use', 'String(12),String(40),String(4)', parcels);
  writeShapefile(folder, 'buildings', 'heightFt', 'Integer', pick(lots(track, seed), 'building'));
  const studyPath = path.join(folder, 'study.json');
  writeFileSync(studyPath, JSON.stringify(lineStudy(lengthKm), null, 2));
  return studyPath;
}
