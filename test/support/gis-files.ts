import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { sharedPath } from './needs.ts';

/** Awkward public files, with what GDAL 3.6 read from each. A skipped suite is still collected, so it gets one blank. */
export function gisFiles() {
  const list = sharedPath('gis-files/expected.json');
  if (!existsSync(list)) return [{ name: 'each file' }];
  const entries = Object.entries(JSON.parse(readFileSync(list, 'utf8')));
  return entries.map(([name, { layers }]) => ({ name, layers, file: sharedPath(`gis-files/${name}`) }));
}

export function expectLayers(inspection, layers) {
  const near = (value) => expect.toSatisfy((found) => Math.abs(found - value) < 2e-5, `within 2e-5 of ${value}`);
  expect(inspection.layers).toMatchObject(
    layers.map((layer) => ({
      name: layer.layer,
      featureCount: layer.feature_count,
      bbox: layer.bbox_wgs84?.map(near) ?? null,
    })),
  );
}
