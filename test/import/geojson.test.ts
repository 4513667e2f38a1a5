import { describe, expect, it } from 'vitest';
import { inspectFile } from '../../server/import/index.ts';
import {
  collection,
  column,
  coordinates,
  feature,
  noteOf,
  ORIGIN_DEGREES,
  ORIGIN_FT,
  point,
  read,
  refusal,
  upload,
} from './fixtures.ts';

const HOME = point(-71.1, 42.3);
const named = (name) => ({ crs: { type: 'name', properties: { name } } });

describe('GeoJSON', () => {
  it.each([collection([feature(HOME)]), JSON.stringify(feature(HOME, null)), JSON.stringify(HOME)])(
    'is read from %s',
    async (text) => {
      const features = [{ properties: {}, geometry: HOME }];
      expect(await read('a.geojson', text)).toEqual({
        name: 'a',
        crs: 'EPSG:4326',
        crsName: 'WGS 84',
        fields: [],
        features,
        notes: [],
      });
    },
  );

  it('loses Z, and digits past the ninth', async () => {
    const text = '{"type":"Point","coordinates":[-71.12345678949,42.1,9]}';
    expect(coordinates(await read('a.json', text))).toEqual([[-71.123456789, 42.1]]);
  });

  it("takes a feature's id when no property is one", async () => {
    const features = [{ ...feature(HOME), id: 7 }, { ...feature(HOME, { id: 'own' }), id: 8 }, feature(HOME)];
    expect(column(await read('a.geojson', collection(features)), 'id')).toEqual([7, 'own', null]);
  });

  it('gives only values that can be stored', async () => {
    const properties = '{"a":" x\\u0000y ","b":"\\ud800","c":"  ","d":1e999,"e":[199,102],"f":{"g":1},"__proto__":"p"}';
    const layer = await read('a.geojson', `{"type":"Feature","geometry":null,"properties":${properties}}`);
    expect(layer.features[0].properties).toEqual({
      a: 'xy',
      b: '\uFFFD',
      c: null,
      d: null,
      e: '199, 102',
      f: '{"g":1}',
      __proto___2: 'p',
    });
    expect(noteOf(layer, 'value-cleaned').message).toContain('"a", "b", "d"');
  });

  it('keeps the row of an empty geometry', async () => {
    const empties = [null, { type: 'Polygon', coordinates: [] }, { type: 'GeometryCollection', geometries: [] }];
    const layer = await read('a.geojson', collection([...empties, HOME].map((geometry) => feature(geometry))));
    expect(noteOf(layer, 'no-shape').features).toEqual([0, 1, 2]);
  });

  it.each([
    [{ type: 'Point', coordinates: ['-71', '42'] }, /only contain numbers/],
    [{ type: 'LineString', coordinates: [[0, 0]] }, /at least two/],
    [
      {
        type: 'Polygon',
        coordinates: [
          [
            [0, 0],
            [1, 0],
            [1, 1],
            [0, 1],
          ],
        ],
      },
      /first and last/,
    ],
    [{ type: 'Polygon', coordinates: [[null]] }, /empty/],
    [{ type: 'constructor', coordinates: [0, 0] }, /needs a "type"/],
    [{ type: 'Point' }, /"coordinates"/],
    [point(-71, 420), /out of range/],
    [point(37.3, -121.9), /swapped/],
    [point(42.3, -71.1), /swapped/],
  ])('names the feature that holds %j', async (geometry, cause) => {
    const message = await refusal(read('a.geojson', collection([feature(HOME), feature(geometry)])));
    expect(message).toMatch(/^a.geojson, feature 2: /);
    expect(message).toMatch(cause);
  });

  it('warns of a download that the server cut short', async () => {
    const layer = await read('a.geojson', collection([feature(HOME)], { exceededTransferLimit: true }));
    expect(noteOf(layer, 'download-incomplete').severity).toBe('warning');
  });

  it('is described by its common type and its box', async () => {
    const several = { type: 'MultiPoint', coordinates: [[-72, 41]] };
    const line = {
      type: 'LineString',
      coordinates: [
        [-72, 41],
        [-70, 43],
      ],
    };
    const inspect = async (other) =>
      (await inspectFile(upload('a.geojson', collection([feature(HOME), feature(other)])))).layers[0];
    expect(await inspect(several)).toMatchObject({ geometryType: 'MultiPoint', bbox: [-72, 41, -71.1, 42.3] });
    expect(await inspect(line)).toMatchObject({ geometryType: 'Mixed', bbox: [-72, 41, -70, 43] });
  });
});

describe('a coordinate system', () => {
  const inFeet = [feature(point(...ORIGIN_FT))];

  it.each([
    'EPSG:2249',
    'epsg: 2249',
    '2249',
    'urn:ogc:def:crs:EPSG::2249',
    'http://www.opengis.net/def/crs/EPSG/0/2249',
  ])('is understood as %s', async (name) => {
    const layer = await read('a.geojson', collection(inFeet, named(name)));
    expect([layer.crs, coordinates(layer)]).toEqual(['EPSG:2249', [ORIGIN_DEGREES]]);
  });

  it('keeps longitude first, whatever its official axis order', async () => {
    const layer = await read('a.geojson', collection([feature(HOME)], named('urn:ogc:def:crs:EPSG::4269')));
    expect(coordinates(layer)).toEqual([[expect.closeTo(-71.1, 4), expect.closeTo(42.3, 4)]]);
  });

  it('may be a PROJ string', async () => {
    // On the sphere of Web Mercator, x is the radius times the longitude in radians.
    const text = collection([feature(point((-6378137 * Math.PI) / 2, 0))]);
    const crs = '+proj=merc +a=6378137 +b=6378137 +units=m +nadgrids=@null';
    expect(coordinates(await read('a.geojson', text, { crs }))).toEqual([[-90, 0]]);
  });

  it('is shifted from NAD27', async () => {
    // Around Boston, NAD83 longitudes are about 1.8 seconds of arc east of NAD27's.
    const [[lon]] = coordinates(await read('a.geojson', collection([feature(HOME)]), { crs: 'EPSG:4267' }));
    expect((lon + 71.1) * 3600).toBeCloseTo(1.8, 0);
  });

  it("given by the user overrides the file's", async () => {
    const layer = await read('a.geojson', collection(inFeet, named('EPSG:3857')), { crs: 'EPSG:2249' });
    expect(coordinates(layer)).toEqual([ORIGIN_DEGREES]);
  });

  it('is needed for feet, which are never taken for degrees', async () => {
    expect(await refusal(read('a.geojson', collection(inFeet)))).toMatch(/^a.geojson: .*"crs".*EPSG:2249.*--crs/);
    expect((await inspectFile(upload('a.geojson', collection(inFeet)))).layers[0]).toMatchObject({
      crs: null,
      bbox: null,
    });
  });

  it('in feet is refused for degrees', async () => {
    expect(await refusal(read('a.geojson', collection([feature(HOME)]), { crs: 'EPSG:2249' }))).toMatch(/EPSG:4326/);
  });

  it('in metres, given for feet, draws a warning', async () => {
    expect(noteOf(await read('a.geojson', collection(inFeet), { crs: 'EPSG:26986' }), 'crs-area').severity).toBe(
      'warning',
    );
  });

  it.each([
    ['EPSG:999999', /not a known/],
    ['EPSG:5703', /place on a map/],
    ['', /not an EPSG code/],
    ['lots.prj', /not an EPSG code/],
    ['https://example.invalid/2249.wkt', /not an EPSG code/],
    ['+proj=longlat +nadgrids=grid.gsb', /not an EPSG code/],
  ])('of %j is refused', async (crs, cause) => {
    expect(await refusal(read('a.geojson', collection(inFeet), { crs }))).toMatch(cause);
  });

  it('behind a link is not fetched', async () => {
    const crs = { type: 'link', properties: { href: 'lots.prj' } };
    expect(await refusal(read('a.geojson', collection([feature(HOME)], { crs })))).toMatch(
      /"crs" member gives no name/,
    );
  });
});
