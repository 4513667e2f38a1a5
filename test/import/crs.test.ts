import { distance } from '@turf/turf';
import { describe, expect, it } from 'vitest';
import { crsDefinition, inspectFile, searchCrs, suggestCrs } from '../../server/import/index.ts';
import {
  collection,
  coordinates,
  entries,
  feature,
  noteOf,
  ORIGIN_DEGREES,
  ORIGIN_FT,
  point,
  read,
  readParts,
  refusal,
  shapefile,
  STATE_PLANE_PRJ,
  upload,
  zip,
} from './fixtures.ts';

const table = (...points) => `x,y\n${points.join('\n')}`;
const readPoints = (crs, ...points) => read('a.csv', table(...points), { crs });
const metresApart = (a, b) => distance(a, b, { units: 'meters' });

/** Oregon North has its false origin, 2,500,000 m east, at 120°30' W, 43°40' N, and counts international feet. */
const OREGON_FT = [2_500_000 / 0.3048, 0];
const OREGON_DEGREES = [-120.5, 43 + 40 / 60];

const WKT2 = `PROJCRS["Project grid",BASEGEOGCRS["NAD83",DATUM["North American Datum 1983",ELLIPSOID["GRS 1980",6378137,298.257222101]],
  ANGLEUNIT["degree",0.0174532925199433]],CONVERSION["Local",METHOD["Transverse Mercator"],
  PARAMETER["Latitude of natural origin",40,ANGLEUNIT["degree",0.0174532925199433]],
  PARAMETER["Longitude of natural origin",-105,ANGLEUNIT["degree",0.0174532925199433]],
  PARAMETER["Scale factor at natural origin",1.0002,SCALEUNIT["unity",1]],
  PARAMETER["False easting",100000,LENGTHUNIT["metre",1]],PARAMETER["False northing",50000,LENGTHUNIT["metre",1]]],
  CS[Cartesian,2],AXIS["northing",north],AXIS["easting",east],LENGTHUNIT["metre",1]]`;

describe('a coordinate system', () => {
  it('tells international feet from US survey feet', async () => {
    const [oregon] = coordinates(await readPoints('EPSG:2269', OREGON_FT));
    expect(metresApart(oregon, OREGON_DEGREES)).toBeLessThan(0.01);
    const [massachusetts] = coordinates(await readPoints('2249', ORIGIN_FT));
    expect(metresApart(massachusetts, [-71.5, 41])).toBeLessThan(0.01);
  });

  it.each(['102686', 'EPSG:102686'])('may be the Esri code %s', async (crs) => {
    expect(coordinates(await readPoints(crs, ORIGIN_FT))).toEqual([ORIGIN_DEGREES]);
  });

  it('gets its code from Esri WKT that has none', async () => {
    expect(await readPoints(STATE_PLANE_PRJ, ORIGIN_FT)).toMatchObject({
      crs: 'EPSG:2249',
      crsName: 'NAD83 / Massachusetts Mainland (ftUS)',
    });
  });

  it('goes by the numbers of WKT whose name says otherwise', async () => {
    const shifted = STATE_PLANE_PRJ.replace('-71.5', '-72.5');
    const layer = await readParts({ ...shapefile([ORIGIN_FT]), prj: shifted });
    expect(metresApart(coordinates(layer)[0], [-72.5, 41])).toBeLessThan(0.01);
    expect(coordinates(await readPoints(layer.crs, ORIGIN_FT))).toEqual(coordinates(layer));
  });

  it('may be WKT2 in a .prj, with easting first whatever its axes say', async () => {
    const layer = await readParts({ ...shapefile([[100_000, 50_000]]), prj: WKT2 });
    expect([layer.crsName, coordinates(layer)]).toEqual(['Project grid', [[-105, 40]]]);
    expect(coordinates(await readPoints(await crsDefinition(layer.crs), [100_000, 50_000]))).toEqual([[-105, 40]]);
  });

  it('shifts NAD27, and states the accuracy', async () => {
    // Meades Ranch, the origin of NAD27, which is 30 m further west in NAD83.
    const degrees = (d, m, s) => d + m / 60 + s / 3600;
    const layer = await readPoints('EPSG:4267', [-degrees(98, 32, 30.506), degrees(39, 13, 26.686)]);
    expect(metresApart(coordinates(layer)[0], [-degrees(98, 32, 31.745), degrees(39, 13, 26.712)])).toBeLessThan(10);
    expect(noteOf(layer, 'crs-datum')).toMatchObject({
      severity: 'warning',
      message: expect.stringMatching(/NAD27.*10 m/),
    });
    expect(noteOf(await readPoints('EPSG:26786', [600_000, 500_000]), 'crs-datum').message).toMatch(/NAD27/);
  });

  it('warns of a datum that cannot be shifted, and not of NAD83', async () => {
    expect(noteOf(await readPoints('+proj=longlat +ellps=clrk66', [-71, 42]), 'crs-datum').message).toMatch(/200 m/);
    for (const crs of ['EPSG:2249', 'EPSG:2894', 'EPSG:6492', 'ESRI:102686'])
      expect(noteOf(await readPoints(crs, ORIGIN_FT), 'crs-datum')).toBeUndefined();
  });

  it('gives ground lengths from Web Mercator', async () => {
    // At 60 degrees north a map metre is half a metre.
    const y = 6_378_137 * Math.log(Math.tan(Math.PI / 4 + Math.PI / 6));
    const [a, b] = coordinates(await readPoints('EPSG:3857', [-16_000_000, y], [-15_999_000, y]));
    expect(a[1]).toBeCloseTo(60, 8);
    expect(metresApart(a, b) / 500).toBeCloseTo(1, 2);
  });

  it('may differ between the shapefiles of a zip', async () => {
    const bytes = zip({
      ...entries('feet', { ...shapefile([ORIGIN_FT]), prj: STATE_PLANE_PRJ }),
      ...entries('degrees', shapefile([[-71.5, 41]])),
    });
    const { layers } = await inspectFile(upload('a.zip', bytes));
    expect(layers.map(({ crs, bbox }) => [crs, bbox.slice(2)])).toEqual([
      ['EPSG:2249', ORIGIN_DEGREES],
      ['EPSG:4326', ORIGIN_DEGREES],
    ]);
  });

  it('warns when feet are read as metres', async () => {
    expect(noteOf(await readPoints('EPSG:26986', ORIGIN_FT), 'crs-area').message).toMatch(/feet against metres/);
  });

  it.each([
    ['feet labelled as degrees', zip(entries('a', shapefile([ORIGIN_FT]))), 'EPSG:2249', /out of range/],
    [
      'degrees labelled as feet',
      zip(entries('a', { ...shapefile([[-71.5, 41]]), prj: STATE_PLANE_PRJ })),
      'EPSG:4326',
      /feet or metres/,
    ],
    ['latitude before longitude', collection([feature(point(41, -71.5))]), 'lat-lon', /swapped/],
  ])('is asked for, and suggested, when a file has %s', async (_, content, right, cause) => {
    const file = upload('a', content);
    const inspection = await inspectFile(file);
    expect(inspection.layers).toMatchObject([{ needs: 'crs', crs: null, bbox: null }]);
    expect(noteOf(inspection, 'crs-wrong')).toMatchObject({ message: expect.stringMatching(cause), features: [0] });
    expect(await refusal(read('a', content))).toMatch(cause);
    expect((await suggestCrs(file, {}, [-71.6, 40.9, -71.4, 41.1]))[0].crs).toBe(right);
    expect(coordinates(await read('a', content, { crs: right }))).toEqual([ORIGIN_DEGREES]);
  });

  it('takes columns whose names are swapped once they are mapped', async () => {
    expect(coordinates(await read('a.csv', 'lon,lat\n42,-71', { x: 'lat', y: 'lon' }))).toEqual([[-71, 42]]);
  });
});

describe('suggestions for a layer without a coordinate system', () => {
  // Each point is 71.0637 W, 42.3587 N, by native `gdaltransform`.
  const BOSTON = [-71.1, 42.33, -71.03, 42.38];
  it.each([
    ['EPSG:2249', 'US survey foot', [774_089, 2_956_041]],
    ['EPSG:26986', 'metre', [235_943, 901_003]],
    ['EPSG:26919', 'metre', [330_049, 4_691_666]],
    ['EPSG:3857', 'metre', [-7_910_775, 5_214_863]],
  ])('put %s first, and say where the layer would fall', async (crs, unit, at) => {
    const [first] = await suggestCrs(upload('a.csv', table(at, [0, 0])), {}, BOSTON);
    const place = [expect.closeTo(-71.0637, 4), expect.closeTo(42.3587, 4)];
    expect(first).toMatchObject({ crs, unit, bbox: [...place, ...place] });
  });

  it('are none when nothing fits', async () => {
    expect(await suggestCrs(upload('a.csv', table([5000, 5000])), {}, BOSTON)).toEqual([]);
  });

  it('list the zones that could hold it, when there is nothing to go by', async () => {
    const codes = (await suggestCrs(upload('a.csv', table([774_089, 2_956_041])), {})).map(({ crs }) => crs);
    expect(codes).toContain('EPSG:2249');
    expect(codes).not.toContain('EPSG:26986');
  });
});

describe('a search for a coordinate system', () => {
  it.each([
    ['2249', 'EPSG:2249'],
    ['epsg:4326', 'EPSG:4326'],
    ['NAD 1983 State Plane Massachusetts Mainland feet', 'EPSG:2249'],
    ['california zone 3 feet', 'EPSG:2227'],
    ['utm 10n', 'EPSG:26910'],
    ['web mercator', 'EPSG:3857'],
  ])('finds %s', async (text, crs) => expect((await searchCrs(text))[0].crs).toBe(crs));

  it('takes any text as text', async () => expect(await searchCrs("'; DROP TABLE usage; --")).toEqual([]));
});
