import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { describeWith, ROOT } from '../support/needs.ts';
import { areaOf, FOLDER, read, zip } from './fixtures.ts';

const SOURCE = `/vsizip/${path.join(ROOT, 'data/sample/parcels.zip')}`;
const ogr2ogr = (...flags) => execFileSync('ogr2ogr', ['-limit', '40', ...flags], { stdio: 'pipe' });
const IN_METRES = ['-t_srs', 'EPSG:3857'];
const IN_DEGREES = ['-t_srs', 'EPSG:4326'];

function converted(name, ...flags) {
  const file = path.join(FOLDER, name);
  ogr2ogr(file, ...flags);
  if (statSync(file).isFile()) return readFileSync(file);
  return zip(
    Object.fromEntries(readdirSync(file).map((part) => [`${name}/${part}`, readFileSync(path.join(file, part))])),
  );
}

describeWith('gdal', 'parcels as another program writes them', () => {
  const wkt = () => {
    converted('wkt.csv', SOURCE, ...IN_DEGREES, '-lco', 'GEOMETRY=AS_WKT');
    return path.join(FOLDER, 'wkt.csv');
  };

  it.each([
    ['a.gdb', () => [SOURCE, '-f', 'OpenFileGDB'], {}],
    ['a.kml', () => [SOURCE, '-f', 'KML'], {}],
    ['a.xlsx', () => [wkt(), '-oo', 'GEOM_POSSIBLE_NAMES=none'], {}],
    ['a.dxf', () => [SOURCE, ...IN_METRES, '-select', '', '--config', 'DXF_WRITE_HATCH', 'NO'], { crs: 'EPSG:3857' }],
  ])('keep their shapes and values in %s', async (name, flags, options) => {
    const expected = JSON.parse(ogr2ogr('-f', 'GeoJSON', '/vsistdout/', SOURCE, ...IN_DEGREES)).features;
    const { features } = await read(name.replace('.gdb', '.zip'), converted(name, ...flags()), options);
    expect(features).toHaveLength(40);
    features.forEach(({ geometry, properties }, i) => {
      expect(areaOf(geometry) / areaOf(expected[i].geometry)).toBeCloseTo(1, 3);
      expect(geometry.coordinates.flat(3).slice(0, 2)).toEqual(
        expected[i].geometry.coordinates[0][0].map((v) => expect.closeTo(v, 7)),
      );
      if (name === 'a.dxf') return;
      for (const [field, value] of Object.entries(expected[i].properties))
        expect(String(properties[field])).toBe(String(value));
    });
  });
});
