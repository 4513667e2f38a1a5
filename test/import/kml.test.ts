import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { inspectFile } from '../../server/import/index.ts';
import { areaOf, column, coordinates, kml, noteOf, placemark, read, refusal, upload, zip } from './fixtures.ts';

const POINT = '<Point><coordinates>-71.1,42.3,15</coordinates></Point>';
const SITE = kml(placemark('Peña &amp; Sons', POINT));
const folder = (name, ...inside) => `<Folder><name>${name}</name>${inside.join('')}</Folder>`;
const boundary = (side, text) =>
  `<${side}BoundaryIs><LinearRing><coordinates>${text}</coordinates></LinearRing></${side}BoundaryIs>`;

describe('KML', () => {
  it.each([
    ['plain', SITE],
    ['after a mark and a blank line', `\uFEFF\n${SITE}`],
    ['in UTF-16', iconv.encode(SITE, 'utf-16le', { addBOM: true })],
    ['in the code page that it declares', Buffer.from(SITE.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
    ['with prefixes', SITE.replace(/<(\/?)(?=\w)/g, '<$1k:')],
    ['with spaces in its positions', SITE.replace('-71.1,42.3,', '\n -71.1, 42.3 ,')],
    ['zipped beside its icons', zip({ 'doc.kml': SITE, 'files/icon.png': 'x' })],
    [
      'zipped behind a link',
      zip({ 'doc.kml': kml('<NetworkLink><Link><href>files/a.kml</href></Link></NetworkLink>'), 'files/a.kml': SITE }),
    ],
  ])('gives the same feature %s', async (_, content) => {
    expect((await read('a.kmz', content)).features).toEqual([
      { properties: { name: 'Peña & Sons' }, geometry: { type: 'Point', coordinates: [-71.1, 42.3] } },
    ]);
  });

  it('reads holes, several parts, tracks and placemarks without a shape', async () => {
    const polygon = `<Polygon>${boundary('inner', '1,1 2,1 2,2 1,2 1,1')}${boundary('outer', '0,0 4,0 4,4 0,4 0,0')}</Polygon>`;
    const line = (text) => `<LineString><coordinates>${text}</coordinates></LineString>`;
    const track = '<gx:Track><when>2027</when><gx:coord>1 2 0</gx:coord><gx:coord>3 4 0</gx:coord></gx:Track>';
    const camera = '<LookAt><longitude>5</longitude><latitude>5</latitude></LookAt>';
    const shapes = [polygon, camera, `<MultiGeometry>${line('1,2 3,4')}${line('5,6 7,8')}</MultiGeometry>`, track];
    const layer = await read('a.kml', kml(...shapes.map((shape, i) => placemark(i, shape))));
    expect(areaOf(layer.features[0].geometry)).toBe(15);
    expect(JSON.stringify(coordinates(layer).slice(1))).toBe('[null,[[[1,2],[3,4]],[[5,6],[7,8]]],[[1,2],[3,4]]]');
    expect([column(layer, 'name'), noteOf(layer, 'no-shape').features]).toEqual([['0', '1', '2', '3'], [1]]);
  });

  it('takes fields from extended data, or from the table that ArcGIS puts in a balloon', async () => {
    const cells = '<tr><td>use</td><td>013</td></tr><tr bgcolor="#eee"><td>ht</td>\n<td>&lt;Null&gt;</td></tr>';
    const layer = await read(
      'a.kml',
      kml(
        placemark(
          'a',
          '<ExtendedData><Data name="use"><displayName>U</displayName><value>101</value></Data></ExtendedData>',
          POINT,
        ),
        placemark(
          'b',
          '<ExtendedData><SchemaData><SimpleData name="ht">25</SimpleData></SchemaData></ExtendedData>',
          POINT,
        ),
        placemark(
          'c',
          `<description><![CDATA[<table><tr><td>c</td></tr><tr><td><table>${cells}</table></td></tr></table>]]></description>`,
          POINT,
        ),
      ),
    );
    expect(layer.features.map(({ properties }) => properties)).toEqual([
      { name: 'a', use: '101', ht: null },
      { name: 'b', use: null, ht: '25' },
      { name: 'c', use: '013', ht: null },
    ]);
  });

  it('has a layer for each folder, or one for them all', async () => {
    const text = kml(
      folder('North', folder('Track', placemark('n', POINT))),
      folder('South', folder('Track', placemark('s', POINT))),
    );
    const { layers } = await inspectFile(upload('a.kml', text));
    expect(layers.map(({ name, featureCount }) => `${name} ${featureCount}`)).toEqual([
      'North 0',
      'North/Track 1',
      'South 0',
      'South/Track 1',
    ]);
    expect(await refusal(read('a.kml', text))).toMatch(/2 layers.*"North\/Track", "South\/Track"/);
    expect((await read('a.kml', text, { layer: '*' })).features.map(({ properties }) => properties)).toEqual([
      { name: 'n', folder: 'North/Track' },
      { name: 's', folder: 'South/Track' },
    ]);
    expect((await read('a.kml', kml(folder('Empty'), folder('Sites', placemark('n', POINT))))).name).toBe('Sites');
  });

  it('is one layer when a drawing has a folder for each piece', async () => {
    const pieces = Array.from({ length: 600 }, (_, i) => folder(`Line ${i}`, placemark(i, POINT)));
    expect((await inspectFile(upload('a.kml', kml(...pieces)))).layers).toMatchObject([
      { name: '*', featureCount: 600 },
    ]);
  });

  it.each([
    [SITE.slice(0, -20), /^a.kml, line \d+: the XML is not well formed/],
    [SITE.replace('&amp;', '&'), /not well formed/],
    [SITE.replace('-71.1,42.3,15', '-71,1,42,3'), /line 2: .*decimal points/],
    [SITE.replace('-71.1,42.3,15', '-71.1 42.3'), /"-71.1" is not longitude,latitude/],
    [SITE.replace('-71.1,42.3', '42.3,-71.1'), /swapped/],
    [SITE.replace('-71.1,42.3', '774086,2955998'), /out of range/],
    [kml(), /no placemarks/],
  ])('names the cause for %j', async (text, cause) => expect(await refusal(read('a.kml', text))).toMatch(cause));
});
