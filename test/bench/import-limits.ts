// Reads layers at and past the stated limits, each in a process of its own with Node's default heap.
// Usage: npx tsx test/bench/import-limits.ts [PATTERN]. Shapefile, GeoPackage and FileGDB need ogr2ogr on PATH.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { getHeapStatistics } from 'node:v8';
import { readLayer, readTimetable } from '../../server/import/index.ts';
import { InputError } from '../../server/input-error.ts';
import { WRITERS, zipFolder, type Size } from './import-files.ts';

const FULL: Size = { features: 2_000_000, vertices: 10, fields: 10 };
const OVER: Size = { features: 2_000_001, vertices: 5, fields: 1 };
const CASES: [name: string, extension: string, size: Size][] = [
  ['shapefile', 'shp.zip', FULL],
  ['GeoPackage', 'gpkg', FULL],
  ['FileGDB', 'gdb.zip', FULL],
  ['GeoJSON', 'geojson', FULL],
  ['KML', 'kml', { ...FULL, fields: 2 }],
  ['DXF', 'dxf', { ...FULL, fields: 0 }],
  ['CSV', 'csv', { ...FULL, vertices: 1, fields: 23 }],
  ['XLSX', 'xlsx', { features: 1_048_575, vertices: 1, fields: 10 }],
  ['GTFS', 'gtfs.zip', { features: 200_000, vertices: 0, fields: 0 }],
  ['over: shapefile', 'shp.zip', OVER],
  ['over: GeoJSON', 'geojson', OVER],
  ['over: KML', 'kml', OVER],
  ['over: DXF', 'dxf', OVER],
  ['over: CSV', 'csv', OVER],
];
const DRIVERS = { 'shp.zip': 'ESRI Shapefile', gpkg: 'GPKG', 'gdb.zip': 'OpenFileGDB' };
const megabytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MB`;

function write(file, extension, size) {
  if (!DRIVERS[extension]) return WRITERS[extension](file, size);
  const source = path.join(path.dirname(file), 'lots.csv');
  WRITERS['wkt.csv'](source, size);
  const flags = ['-f', DRIVERS[extension], '-a_srs', 'EPSG:2249', '-nlt', 'POLYGON', '-oo', 'KEEP_GEOM_COLUMNS=NO'];
  const index = extension === 'gpkg' ? ['-lco', 'SPATIAL_INDEX=NO'] : [];
  // Given a name without an extension, GDAL writes a shapefile's parts into a folder.
  const target = file.replace(/(\.shp)?\.zip$/, '');
  execFileSync('ogr2ogr', [...flags, ...index, target, source]);
  if (target !== file) zipFolder(file, target);
}

async function measure(file) {
  const source = { path: file, name: path.basename(file) };
  let outcome;
  try {
    outcome = file.endsWith('gtfs.zip')
      ? await readTimetable(source, 'rail', '2027-03-15').then(
          (found) => `${found.dayTrains + found.nightTrains} trains`,
        )
      : await readLayer(source, file.endsWith('dxf') ? { crs: 'EPSG:2249' } : {}).then(
          ({ features }) => `${features.filter(({ geometry }) => geometry).length} shapes`,
        );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    outcome = `refused: ${error.message.split('. ')[0]}`;
  }
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const cpuS = (userCPUTime + systemCPUTime) / 1e6;
  console.log(
    `${process.uptime().toFixed(0)} s (CPU ${cpuS.toFixed(0)} s), peak ${megabytes(maxRSS * 1024)}, ${outcome}`,
  );
}

if (process.argv[2] === '--read') await measure(process.argv[3]);
else {
  const heap = megabytes(getHeapStatistics().heap_size_limit);
  console.log(`Node ${process.version}, heap ${heap}, ${cpus().length} x ${cpus()[0].model}`);
  for (const [name, extension, size] of CASES.filter(([name]) => new RegExp(process.argv[2] ?? '', 'i').test(name))) {
    const folder = mkdtempSync(path.join(tmpdir(), 'wayside-bench-'));
    try {
      const file = path.join(folder, `lots.${extension}`);
      write(file, extension, size);
      const command = [...process.execArgv, fileURLToPath(import.meta.url), '--read', file];
      const run = spawnSync(process.execPath, command, { encoding: 'utf8' });
      if (run.status !== 0) process.exitCode = 1;
      const result = run.status === 0 ? run.stdout.trim() : `CRASHED: ${run.stderr.slice(0, 600)}`;
      console.log(`${name} ${JSON.stringify(size)}, ${megabytes(statSync(file).size)}: ${result}`);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}
