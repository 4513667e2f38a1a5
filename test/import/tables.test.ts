import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { inspectFile, readTable } from '../../server/import/index.ts';
import { column, coordinates, noteOf, read, refusal, upload, workbook, zip } from './fixtures.ts';

const written = (rows) => writeXlsxFile(rows).toBuffer();
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const row = (...cells) => `<row>${cells.join('')}</row>`;
const sheet = (names, ...rows) => `<sheetData>${row(...names.map(text))}${rows.join('')}</sheetData>`;
const HERE = [number(-71.1), number(42.3)];
const readBook = (sheets, parts = {}) => read('a.xlsx', zip(workbook(sheets, parts)));

describe('a workbook', () => {
  it('gives the features that its CSV would, under a title and among empty rows', async () => {
    const bytes = await written([
      ['Sites, March'],
      [],
      [null, 'ID', ' Name ', 'Longitude', 'Latitude', 'ldn'],
      [null, '007', ' O’Peña ', -71.1, 42.3, 55.5],
      [],
      [null, '008', null, '-71.2', '42.4'],
    ]);
    const csv = 'ID,Name,Longitude,Latitude,ldn\n007,O’Peña,-71.1,42.3,55.5\n008,,-71.2,42.4,\n';
    const layer = await read('a.xlsx', bytes);
    expect(layer.features).toEqual((await read('a.csv', csv)).features);
    expect(coordinates(layer)).toEqual([
      [-71.1, 42.3],
      [-71.2, 42.4],
    ]);
    expect(noteOf(layer, 'title-skipped').message).toMatch(/line 3.*"Sites, March"/);
  });

  it('reads WKT, and coordinates typed with decimal commas', async () => {
    expect(coordinates(await read('a.xlsx', await written([['wkt'], ['POINT (-71 42)']])))).toEqual([[-71, 42]]);
    expect(
      coordinates(
        await read(
          'a.xlsx',
          await written([
            ['lon', 'lat'],
            ['-71,5', '42,5'],
          ]),
        ),
      ),
    ).toEqual([[-71.5, 42.5]]);
  });

  it('gives each kind of cell as it shows', async () => {
    const strings = '<si><r><t>Elm</t></r><r><t xml:space="preserve"> St_x000D_</t></r><rPh><t>x</t></rPh></si>';
    const styles =
      '<numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="0.0 &quot;dBA&quot;"/></numFmts>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="165"/></cellXfs>';
    const cells = {
      street: ['<c t="s"><v>0</v></c>', 'Elm St'],
      code: [number(13, 1), '013'],
      day: [number(36526, 2), '2000-01-01'],
      ldn: [number('55.549999999999997', 3), '55.55'],
      sum: ['<c><f>1+2</f><v>3</v></c>', '3'],
      open: ['<c t="b"><v>1</v></c>', 'TRUE'],
    };
    const [names, values] = [Object.keys(cells), Object.values(cells)];
    const layer = await readBook(
      { a: sheet(['lon', 'lat', ...names], row(...HERE, ...values.map(([xml]) => xml))) },
      { strings, styles },
    );
    expect(names.map((name) => column(layer, name)[0])).toEqual(values.map(([, shown]) => shown));
  });

  it('warns of hidden rows and merged cells', async () => {
    const rows = [row(...HERE, text('101')), row(...HERE), row(...HERE).replace('<row', '<row hidden="1"')];
    const layer = await readBook({
      a: `${sheet(['lon', 'lat', 'use'], ...rows)}<mergeCells><mergeCell ref="C2:C3"/></mergeCells>`,
    });
    expect([noteOf(layer, 'merged-cells').features, noteOf(layer, 'hidden-rows').features]).toEqual([[1], [2]]);
  });

  it('tells its layers from its other sheets', async () => {
    const sites = sheet(['lon', 'lat'], row(...HERE));
    const sheets = {
      Notes: sheet(['Read me']),
      Sites: sites,
      Speeds: sheet(['fromFt', 'mph'], row(number(0), number(60))),
      Old: sites,
    };
    const file = upload('a.xlsx', zip(workbook(sheets, { hidden: ['Old'] })));
    expect(await inspectFile(file)).toMatchObject({
      layers: [{ name: 'Sites' }],
      tables: [{ name: 'Speeds', fields: ['fromFt', 'mph'] }],
      notes: [{ code: 'sheets-skipped' }],
    });
    expect((await readTable(file)).rows).toEqual([{ fromFt: '0', mph: '60' }]);
  });

  it.each([
    [row(number(-71), '<c r="B2"><f>A2</f></c>'), /cell B2: the formula has no saved result/],
    [row(number(-71), '<c t="e"><v>#REF!</v></c>'), /line 2, column "lat": "#REF!" is not a number/],
    [row('<c r="XFD2"><v>1</v></c>'), /2,000 fields/],
  ])('names the cause for %s', async (bad, cause) => {
    expect(await refusal(readBook({ a: sheet(['lon', 'lat'], bad) }))).toMatch(cause);
  });
});

describe('a table without coordinates', () => {
  const CLEAN = 'from,to,speedMph,profile\n0+00,52+80,62.5,at-grade\n52+80,90+00,,aerial\n';
  const ROWS = [
    { from: '0+00', to: '52+80', speedMph: '62.5', profile: 'at-grade' },
    { from: '52+80', to: '90+00', speedMph: null, profile: 'aerial' },
  ];

  it.each([
    ['clean', CLEAN],
    ['in UTF-16 with tabs', iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
    ['with semicolons and decimal commas', CLEAN.replaceAll(',', ';').replace('.', ',')],
    ['under a title with a comma and a year', `Speeds, 2027\n,,,\n${CLEAN}`],
    ['under a title of three cells', `Speeds,Draft,North\n${CLEAN}`],
    ['above a row of units', CLEAN.replace('\n', '\n-,-,(mph),\n')],
    ['with empty rows and spaces', CLEAN.replaceAll(',', ' , ').replaceAll('\n', '\r\n\r\n')],
  ])('gives the same rows %s', async (_, content) => {
    expect((await readTable(upload('a.csv', content))).rows).toEqual(ROWS);
  });

  it.each([
    ['toFt,mph\n"12,500",62.5', '12500', 'thousands-separator'],
    ['toFt;mph\n12,500;62.5', '12500', 'thousands-separator'],
    ['toFt;mph\n12.500;62,5', '12500', 'thousands-separator'],
    ['toFt;mph\n12,500;62,5', '12.500', 'decimal-comma'],
    ['toFt;mph\n12.500;62', '12.500', 'point-unclear'],
    ['toFt;mph\n12,500;62', '12,500', undefined],
  ])('reads a mark before three digits by the rest of %j', async (content, toFt, code) => {
    const { rows, notes } = await readTable(upload('a.csv', content));
    expect([rows[0].toFt, notes.find(({ message }) => message.includes('"toFt"'))?.code]).toEqual([toFt, code]);
  });

  it('is listed, so that its coordinate columns can be named', async () => {
    const file = upload('sites.csv', 'id,E,N\n1,-71,42\n');
    expect(await inspectFile(file)).toMatchObject({
      layers: [],
      tables: [{ name: 'sites', fields: ['id', 'E', 'N'] }],
      notes: [{ severity: 'warning', code: 'no-geometry' }],
    });
    expect((await inspectFile(file, { x: 'e', y: 'n', crs: 'WGS84' })).layers[0].bbox).toEqual([-71, 42, -71, 42]);
    expect(await refusal(inspectFile(file, { x: 'east', y: 'N' }))).toMatch(/no column "east"/);
  });
});
