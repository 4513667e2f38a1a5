// Reads a generated elevation model, and takes profiles from it. It needs gdal_translate.
//   npx tsx test/bench/terrain.ts [cells a side] [file to keep it in]
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Plane } from '../../server/corridor/plane.ts';
import { Terrain } from '../../server/corridor/terrain.ts';
import { unpackTile } from '../../server/import/elevation-tiles.ts';
import { readLayer } from '../../server/import/index.ts';

const side = Number(process.argv[2] ?? 11_400);
const folder = mkdtempSync(path.join(tmpdir(), 'wayside-terrain-'));
const [raw, file] = [path.join(folder, 'dem.raw'), process.argv[3] ?? path.join(folder, 'dem.tif')];
/** West, north, east and south, around the San José corridor. */
const EXTENT = [-121.94, 37.36, -121.71, 37.19];
const PROFILES = 100_000;

function timed(label, start) {
  const { user, system } = process.cpuUsage(start);
  const peakMb = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(`${label}: ${((user + system) / 1e6).toFixed(1)} s of CPU, peak memory ${peakMb} MB`);
}

try {
  // Rolling ground with 5 cm of noise, as lidar has.
  const waves = (count) => Float32Array.from({ length: side }, (_, i) => Math.sin((count * i) / side));
  const [broad, fine, row] = [waves(40), waves(330), new Float32Array(side)];
  for (let j = 0; j < side; j++) {
    for (let i = 0; i < side; i++) row[i] = 50 + 9 * broad[i] * broad[j] + 2 * fine[i] * fine[j] + 0.05 * Math.random();
    appendFileSync(raw, row);
  }
  const header = `ENVI\nsamples = ${side}\nlines = ${side}\nbands = 1\ndata type = 4\nbyte order = 0\n`;
  writeFileSync(path.join(folder, 'dem.hdr'), header);
  const flags = `-q -co TILED=YES -co COMPRESS=LZW -co PREDICTOR=3 -a_srs EPSG:4269 -a_ullr ${EXTENT.join(' ')}`;
  execFileSync('gdal_translate', [...flags.split(' '), raw, file]);

  let start = process.cpuUsage();
  const tiles = await readLayer({ path: file, name: 'dem.tif' }).then(({ features }) => features);
  const storedMb = tiles.reduce((sum, { properties }) => sum + String(properties.elevations).length, 0) / 2 ** 20;
  timed(
    `Read ${side ** 2} cells, ${Math.round(statSync(file).size / 2 ** 20)} MB, into ${Math.round(storedMb)} MB`,
    start,
  );

  start = process.cpuUsage();
  const plane = new Plane([-121.825, 37.275]);
  const terrain = new Terrain(
    tiles.map(unpackTile).map((tile) => ({
      ...tile,
      corners: tile.corners.map((corner) => plane.toXy(corner)) as never,
      elevationsFt: () => tile.read().map((meters) => meters / 0.3048),
    })),
  );
  for (let i = 0; i < PROFILES; i++) {
    const alongFt = -28_000 + (56_000 * i) / PROFILES;
    terrain.groundAlong({ x: alongFt, y: -alongFt }, { x: alongFt + 424, y: 424 - alongFt });
  }
  timed(`${PROFILES} profiles of 600 ft`, start);
} finally {
  rmSync(folder, { recursive: true });
}
