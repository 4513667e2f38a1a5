import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { inspectFile, readLayer } from '../../server/import/index.ts';
import { describeWith, sharedPath } from '../support/needs.ts';
import { useServer } from '../support/server.ts';
import { noteOf, refusal } from './fixtures.ts';

/** What GDAL 3.6 read from each file of a folder. A skipped suite is still collected, so the folder may be absent. */
function expectations(folder) {
  const file = sharedPath(`${folder}/expected.json`);
  return existsSync(file) ? Object.entries<never>(JSON.parse(readFileSync(file, 'utf8'))) : [];
}
const source = (relative) => ({ path: sharedPath(relative), name: path.basename(relative) });

function expectBox(box, expected) {
  if (expected === null) expect(box).toBeNull();
  else expected.forEach((value, i) => expect(Math.abs(box[i] - value)).toBeLessThan(2e-5));
}

describeWith('shared', 'awkward public files', () => {
  for (const [name, { layers }] of expectations('gis-files')) {
    const file = source(`gis-files/${name}`);
    it(`reads ${name} as GDAL does`, async () => {
      const inspection = await inspectFile(file);
      expect(inspection.layers.map((layer) => layer.name)).toEqual(layers.map(({ layer }) => layer));
      for (const [i, expected] of layers.entries()) {
        expect(inspection.layers[i].featureCount).toBe(expected.feature_count);
        expectBox(inspection.layers[i].bbox, expected.bbox_wgs84);
        let reading = readLayer(file, { layer: expected.layer });
        if (expected.crs === null && expected.bbox_wgs84 === null) {
          expect(await refusal(reading)).toMatch(/--crs/);
          // Any system will do to see the rest.
          reading = readLayer(file, {
            layer: expected.layer,
            crs: expected.bbox_native[0] < 0 ? 'EPSG:4326' : 'EPSG:2227',
          });
        }
        const { features } = await reading;
        expect(features.filter(({ geometry }) => !geometry)).toHaveLength(expected.null_or_empty_geometries);
        const text = expected.non_ascii;
        if (text) expect(features[text.feature_index].properties[text.field]).toBe(text.value);
      }
    });
  }
});

describeWith('shared', 'awkward public files, uploaded together', () => {
  const server = useServer();

  it('give the same layers', async () => {
    const all = expectations('gis-files');
    const files = Object.fromEntries(all.map(([name]) => [name, readFileSync(sharedPath(`gis-files/${name}`))]));
    const uploads = await server.api.upload(files);
    for (const [name, { layers }] of all) {
      const found = uploads.find((upload) => upload.name === name).inspection.layers;
      expect(found.map((layer) => [layer.name, layer.featureCount])).toEqual(
        layers.map((layer) => [layer.layer, layer.feature_count]),
      );
      layers.forEach((layer, i) => expectBox(found[i].bbox, layer.bbox_wgs84));
    }
  });
});

describeWith('shared', 'real corridors', () => {
  for (const folder of ['real/cambridge-ma', 'real/san-jose-ca']) {
    for (const [name, expected] of expectations(folder)) {
      it(`reads ${folder}/${name} as GDAL does`, async () => {
        const inspection = await inspectFile(source(`${folder}/${name}`));
        expect(inspection.layers[0].featureCount).toBe(expected.features);
        expectBox(inspection.layers[0].bbox, expected.bbox_wgs84);
        // The reference judged validity in another projection, where a corner that just touches an edge may not.
        const repaired = noteOf(inspection, 'polygon-repaired')?.features.length ?? 0;
        expect(Math.abs(repaired - expected.invalid_after_projection)).toBeLessThanOrEqual(
          expected.invalid_after_projection / 10,
        );
      });
    }
  }

  it('keeps land-use codes as text', async () => {
    const { features } = await readLayer(source('real/cambridge-ma/parcels_massgis_2022.zip'));
    const codes = features.map(({ properties }) => String(properties.UseCodes));
    expect(codes.filter((code) => code.includes(','))).toHaveLength(873);
    expect(codes).toContain('013');
  });
});
