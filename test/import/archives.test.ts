import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { bundleLooseParts, inspectFile, readLayer } from '../../server/import/index.ts';
import {
  collection,
  column,
  coordinates,
  entries,
  feature,
  noteOf,
  point,
  read,
  refusal,
  shapefile,
  upload,
  zip,
} from './fixtures.ts';

const PARTS = shapefile([[-71, 42]], ['Elm']);
const GEOJSON = collection([feature(point(-72, 43))]);

describe('parts dropped together', () => {
  const drop = (files) => bundleLooseParts(Object.entries(files).map(([name, content]) => upload(name, content)));

  it('become a zip for each shapefile, and other files stay', async () => {
    const { dbf, ...rest } = PARTS;
    const files = await drop({
      'sites.csv': 'lon,lat',
      'LOTS.V2.DBF': dbf,
      ...entries('Lots.v2', { ...rest, sbn: 'x', 'shp.xml': '<a/>' }),
      ...entries('roads', PARTS),
      'taxes.dbf': dbf,
    });
    expect(files.map(({ name }) => name)).toEqual(['sites.csv', 'Lots.v2.zip', 'roads.zip', 'taxes.dbf']);
    const layer = await readLayer(files[1]);
    expect([layer.name, column(layer, 'name'), coordinates(layer), layer.notes]).toEqual([
      'Lots.v2',
      ['Elm'],
      [[-71, 42]],
      [],
    ]);
  });

  it('give the same bytes in any order', async () => {
    const parts = entries('lots', PARTS);
    const [[a], [b]] = [await drop(parts), await drop(Object.fromEntries(Object.entries(parts).reverse()))];
    expect(readFileSync(a.path).equals(readFileSync(b.path))).toBe(true);
  });
});

describe('a zip', () => {
  it('may hold a layer of another format', async () => {
    const layer = await read('a.zip', zip({ 'data/sites.geojson': GEOJSON, 'readme.txt': 'hello' }));
    expect([layer.name, coordinates(layer)]).toEqual(['sites', [[-72, 43]]]);
  });

  it('says what it skipped beside a shapefile', async () => {
    const layer = await read('a.zip', zip({ ...entries('lots', PARTS), 'codes.csv': 'a,b' }));
    expect(noteOf(layer, 'files-skipped').message).toMatch(/"codes.csv"/);
  });

  it('is inspected though one of its layers is damaged', async () => {
    const inspection = await inspectFile(upload('a.zip', zip({ ...entries('lots', PARTS), 'bad.shp': 'x' })));
    expect(inspection.layers.map(({ name }) => name)).toEqual(['lots']);
    expect(noteOf(inspection, 'layer-unreadable').message).toMatch(/layer "bad".*damaged/);
  });

  it('is not opened inside another', async () => {
    const inner = zip(entries('lots', PARTS));
    expect(await refusal(read('a.zip', zip({ 'lots.zip': inner })))).toMatch(/a zip inside it is not opened/);
    expect(await refusal(read('a.zip', zip({ 'lots.csv': inner })))).toMatch(/^a.zip, lots.csv/);
  });
});
