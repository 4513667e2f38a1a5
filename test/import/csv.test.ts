import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { column, coordinates, noteOf, ORIGIN_DEGREES, ORIGIN_FT, point, read, refusal } from './fixtures.ts';

const CLEAN = 'id,name,use,ldn,lon,lat\n007,O’Peña,"199, 102",55.5,-71.1,42.3\n008,,013,60,-71.2,42.4\n';
const EUROPEAN = 'id;name;use;ldn;lon;lat\n007;O’Peña;199, 102;55,5;-71,1;42,3\n008;;013;60;-71,2;42,4\n';
const FEATURES = [
  {
    properties: { id: '007', name: 'O’Peña', use: '199, 102', ldn: '55.5', lon: '-71.1', lat: '42.3' },
    geometry: point(-71.1, 42.3),
  },
  {
    properties: { id: '008', name: null, use: '013', ldn: '60', lon: '-71.2', lat: '42.4' },
    geometry: point(-71.2, 42.4),
  },
];
const IN_FEET = `x,y\n${ORIGIN_FT.join(',')}\n`;

describe('a table', () => {
  it.each([
    ['clean', CLEAN],
    ['with a byte-order mark', `\uFEFF${CLEAN}`],
    ['in UTF-16', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
    ['in unmarked UTF-16', iconv.encode(CLEAN, 'utf-16be')],
    ['in Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
    ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['with CR', CLEAN.replaceAll('\n', '\r')],
    ['with semicolons and decimal commas', EUROPEAN],
    ["with Excel's sep line", `sep=;\n${EUROPEAN}`],
    ['with tabs', CLEAN.replace(/,(?! )/g, '\t')],
    ['under a title', `Sites, "draft\n\n${CLEAN}`],
    ['with empty rows', CLEAN.replaceAll('\n', '\n,,,,,\n\n')],
    ['with empty columns', CLEAN.replaceAll('\n', ',,\n')],
    ['with stray spaces', CLEAN.replace(/,(?! )/g, ' , ')],
    ['with a protected zero', CLEAN.replace('013', '="013"')],
  ])('gives the same features %s', async (_, content) => {
    expect((await read('a.csv', content)).features).toEqual(FEATURES);
  });

  it.each(['LONGITUDE,Latitude', 'Lng,LAT', 'lon_dd,lat_dd', 'Longitude (deg),Latitude (deg)'])(
    'finds %s',
    async (header) => {
      expect(coordinates(await read('a.csv', `${header}\n-71.1,42.3`))).toEqual([[-71.1, 42.3]]);
    },
  );

  it('prefers longitude and latitude to x and y, unless those are mapped', async () => {
    const text = `x,y,lat,lon\n${ORIGIN_FT.join(',')},42.3,-71.1`;
    const unmapped = await read('a.csv', text, { crs: 'EPSG:2249' });
    expect([coordinates(unmapped), noteOf(unmapped, 'crs-unused').severity]).toEqual([[[-71.1, 42.3]], 'warning']);
    expect(coordinates(await read('a.csv', text, { crs: 'EPSG:2249', x: 'X', y: 'Y' }))).toEqual([ORIGIN_DEGREES]);
  });

  it('reads thousands separators where they cannot be decimals', async () => {
    expect(coordinates(await read('a.csv', 'x,y\n"656,167","2,460,625"', { crs: 'EPSG:2249' }))).toEqual([
      ORIGIN_DEGREES,
    ]);
  });

  it('leaves a comma that may join two codes, and says so', async () => {
    const layer = await read('a.csv', 'kind;ht;lon;lat\n199,102;1.200,5;-71,1;42,3');
    expect(layer.features[0].properties).toMatchObject({ kind: '199,102', ht: '1200.5' });
    expect(noteOf(layer, 'comma-unclear').message).toContain('"kind"');
  });

  it('keeps rows without a location', async () => {
    const layer = await read('a.csv', 'id,lon,lat\na,,\n\nb,0,0\nc,N/A,N/A\nd,-71,42');
    expect(coordinates(layer)).toEqual([null, null, null, [-71, 42]]);
    expect(noteOf(layer, 'no-shape')).toMatchObject({
      features: [0, 1, 2],
      message: expect.stringContaining('lines 2, 4, 5'),
    });
  });

  it.each([
    ['POINT Z (-71 42 9)', [-71, 42]],
    ['point(-71 42)', [-71, 42]],
    [
      'LINESTRING ZM (-71 42 1 2, -72 43 1 2)',
      [
        [-71, 42],
        [-72, 43],
      ],
    ],
    [
      'MULTIPOINT ((-71 42), (-72 43))',
      [
        [-71, 42],
        [-72, 43],
      ],
    ],
    [
      'MultiPolygon (((-71 42, -70 42, -70 43, -71 42)))',
      [
        [
          [
            [-71, 42],
            [-70, 42],
            [-70, 43],
            [-71, 42],
          ],
        ],
      ],
    ],
    [`SRID=2249;POINT(${ORIGIN_FT.join(' ')})`, ORIGIN_DEGREES],
  ])('reads the WKT %s', async (wkt, expected) => {
    const layer = await read('a.csv', `id,WKT\n1,"${wkt}"\n2,POINT EMPTY`);
    expect([layer.fields, coordinates(layer)]).toEqual([['id'], [expected, null]]);
  });

  it.each([
    [IN_FEET, {}, /"x" and "y" are not named longitude.*"crs".*--crs/],
    ['x,y\n-71,42', {}, /"crs".*EPSG:4326/],
    ['wkt\nPOINT (10 20)', {}, /"crs"/],
    ['lon,lat\n42.3,-71.1', {}, /line 2: .*swapped/],
    ['lon,lat\n-71,42', { x: 'lat', y: 'lon' }, /swapped/],
    [IN_FEET.replace('x,y', 'lon,lat'), {}, /line 2: .*out of range/],
    ['T\nn,lon,lat\n"a\nb",-71,42\n\nc,-71,4x', {}, /line 6, column "lat": "4x" is not a number/],
    ['lon,lat\n-71,', {}, /line 2, column "lat": the coordinate is missing/],
    ['n,lon,lat\n4 Elm St, rear,-71,42', {}, /line 2: the row has 4 values/],
    ['n,lon,lat\n"a,-71,42\nb,-71,42', {}, /line 2: a quotation mark/],
    ['n,lon,lat\n\nb,-71,42\n\n\n"a,-71,42', {}, /line 6: a quotation mark/],
    ['x;y\n656,167;460,625', {}, /line 2, column "x": .*decimals or thousands/],
    ['name,address\na,b', {}, /no coordinate columns.*"name", "address"/],
    ['east,north\n1,2', { x: 'easr', y: 'north' }, /no column "easr".*Did you mean "east"/],
    ['lon,lat,lat\n-71,42,43', {}, /could each be "y"/],
    ['wkt\n"LINESTRING (-71 42, -72"', {}, /line 2, column "wkt"/],
    ['wkt\n"LINESTRING (-71 42, -72 43, oops)"', {}, /line 2, column "wkt"/],
    ['wkt\n"POINT (-71 42) POINT (-72 43)"', {}, /line 2, column "wkt"/],
    ['wkt\n"POINT (-71,5 42,5)"', {}, /line 2, column "wkt"/],
    ['wkt\n"POINT (-71.1.5 42)"', {}, /line 2, column "wkt"/],
    [
      Buffer.concat([Buffer.from('n,lon,lat\nPeña,1,2\n'), Buffer.from('Peña,1,2', 'latin1')]),
      {},
      /line 3: the file mixes/,
    ],
  ])('names the cause for %j', async (text, options, cause) => {
    const message = await refusal(read('a.csv', text, options));
    expect(message).toMatch(/^a.csv/);
    expect(message).toMatch(cause);
  });

  it('returns any quoted text as it was written', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab0ñ ,;|\t\n"'), maxLength: 12 });
    await fc.assert(
      fc.asyncProperty(
        fc.array(text, { minLength: 1 }),
        fc.constantFrom(',', ';', '\t', '|'),
        async (names, delimiter) => {
          const rows = [
            ['name', 'lon', 'lat'],
            ...names.map((name) => [`"${name.replaceAll('"', '""')}"`, '-71.5', '42']),
          ];
          const layer = await read('a.csv', rows.map((row) => row.join(delimiter)).join('\r\n'));
          expect(column(layer, 'name')).toEqual(names.map((name) => name.trim() || null));
        },
      ),
      { seed: 3, numRuns: 200 },
    );
  });
});
