import { describe, expect, it } from 'vitest';
import { changesOf, checkReference, measuredIn, oneSeries } from '../../server/assessment/bands/spectrum-labels.ts';
import { readSpectrumTable } from '../../server/assessment/bands/spectrum-table.ts';
import { inspectFile } from '../../server/import/index.ts';
import { read, refusal, upload, workbook, zip } from '../import/fixtures.ts';

async function tableOf(content, name = 'tm.csv', options = {}) {
  const { fields, features } = await read(name, content, { plain: true, ...options });
  return readSpectrumTable(
    name,
    features.map(({ properties }) => fields.map((field) => properties[field] ?? '')),
  );
}

const CLEAN = 'Hz,25,50\n20,30.5,24\n25,31,-2.5\n31.5,29,22\n40,27,19';
const MEASURED = [
  { distanceFt: expect.closeTo(25), levelsDb: [30.5, 31, 29, 27] },
  { distanceFt: expect.closeTo(50), levelsDb: [24, -2.5, 22, 19] },
];
const sheet = (rows) =>
  `<sheetData>${rows.map((row) => `<row>${row.map((cell) => (typeof cell === 'number' ? `<c><v>${cell}</v></c>` : `<c t="inlineStr"><is><t>${cell}</t></is></c>`)).join('')}</row>`).join('')}</sheetData>`;

describe('a table of spectra', () => {
  it.each(
    Object.entries({
      'bands down a column': CLEAN,
      'bands along a row': 'Distance (ft),20,25,31.5,40\n25,30.5,31,29,27\n50,24,-2.5,22,19',
      'units in each heading': ',20 Hz,25Hz,31.5 Hz,40 Hz\nTM_25ft,30.5,31,29,27\n"50\'",24,−2.5,22,19',
      'semicolons and decimal commas': 'Hz;25;50\r\n20;30,5;24\r\n25;31;-2,5\r\n31,5;29;22\r\n40;27;19\r\n',
      'tabs in UTF-16': Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
      'a title, a merged heading and a total': `Site 4, tested 2024\n\nFrequency,Distance (m),\nHz,7.62,15.24\n${CLEAN.slice(9)}\nOverall,36,27\nBy our crew`,
      'metres in a title': `Line mobility (distances in m)\n,20,25,31.5,40\n7.62,30.5,31,29,27\n15.24,24,-2.5,22,19`,
      'exact centres, falling': 'Hz,25 ft,50 ft\n39.81,27,19\n31.62,29,22\n25.12,31,-2.5\n19.95,30.5,24',
      'band numbers and remarks':
        'Band,Hz,25,50,Notes\n13,20,30.5,24,\n14,25,31,-2.5,noisy\n15,31.5,29,22,\n16,40,27,19,',
      'sensors beside their distances': 'Sensor,Distance,20,25,31.5,40\n1,25,30.5,31,29,27\n2,50,24,-2.5,22,19',
      'one level to a line':
        'distance_ft,freq_hz,tm\n25,20,30.5\n25,25,31\n25,31.5,29\n25,40,27\n50,20,24\n50,25,-2.5\n50,31.5,22\n50,40,19',
    }),
  )('is read with %s', async (_, content) => {
    const table = await tableOf(content);
    expect(table.bandsHz).toEqual([20, 25, 31.5, 40]);
    expect(measuredIn(table, 'its distance').measured).toEqual(MEASURED);
    // An upload is inspected before anyone says what it holds.
    expect((await inspectFile(upload('tm.csv', content))).tables).toHaveLength(1);
  });

  it("is read from a workbook's sheet", async () => {
    const rows = [['Line mobility'], ['', 20, 25, 31.5, 40], [25, 30.5, 31, 29, 27], [50, 24, -2.5, 22, 19]];
    const book = zip(workbook({ Force: sheet([['Hz', 'dB']]), Ground: sheet(rows) }));
    const { measured, notes } = measuredIn(await tableOf(book, 'tests.xlsx', { layer: 'Ground' }), 'its distance');
    expect(measured).toEqual(MEASURED);
    expect(notes[0].message).toMatch(/read as feet/);
    expect(await refusal(tableOf(book, 'tests.xlsx'))).toMatch(/Choose one.*"Force", "Ground"/);
  });

  it('needs no header for one spectrum, and a heading for one of several', async () => {
    expect(oneSeries(await tableOf('8,30\n10,31\n12.5,32'), undefined).levelsDb).toEqual([30, 31, 32]);
    const table = await tableOf('Hz,LRV,Heavy rail\n8,30,40\n10,31,41\n12.5,32,42');
    expect(oneSeries(table, 'heavy-rail').levelsDb).toEqual([40, 41, 42]);
    expect(() => oneSeries(table, undefined)).toThrow('Choose one with "spectrum": "LRV", "Heavy rail"');
  });

  it.each([
    ['Hz,dB\n8,1\n16,1\n31.5,1\n63,1', /whole octaves/],
    ['Hz,dB\n8,1\n10,1\n12.5,1\n20,1', /skips 16 Hz/],
    ['Hz,dB\n8,1\n9,1\n10,1\n11,1\n12,1\n16,1', /centred on 9, 11.*narrow bands/],
    ['Hz,dB\n8,1\n10,1\n12.5,1\n10,2', /10 Hz band is given twice/],
    ['Hz,LRV\n8,1\n10,\n12.5,1', /"LRV" at 10 Hz is blank/],
    ['Hz,LRV\n8,1\n10,-9999\n12.5,1', /"-9999", which is no level/],
    ['name,speed\nlocal,50', /no run of one-third-octave bands/],
    [`Hz,dB\n${'8,1\n'.repeat(10_001)}`, /over the limit of 10,000 rows/],
  ])('is refused with its cause: %#', async (content, message) => {
    expect(await refusal(tableOf(content))).toMatch(message);
  });

  it('is refused in SI units, or with no distances', async () => {
    const metric = await tableOf(`TM in dB re 1e-9 (m/s)/N\n${CLEAN}`);
    expect(() => checkReference(metric, metric.series, 'US units')).toThrow(/names SI units/);
    const named = await tableOf(CLEAN.replace('25,50', 'Near,Far'));
    expect(() => measuredIn(named, 'its distance')).toThrow(/headed "Near", "Far". Head each with its distance/);
  });

  it('leaves no doubt of the sign of a treatment', async () => {
    const changes = async (content, isLoss) => {
      const table = await tableOf(content);
      return changesOf(table, table.series[0], { isLoss, mustReduce: true });
    };
    expect(await changes('Hz,Mat\n8,2\n10,-5\n12.5,-9')).toEqual([2, -5, -9]);
    expect(await changes('Hz,Insertion loss\n8,-2\n10,5\n12.5,9', true)).toEqual([2, -5, -9]);
    expect(await refusal(changes('Hz,Insertion loss\n8,2\n10,-5\n12.5,-9'))).toMatch(/speak of a loss.*"isLoss"/);
    expect(await refusal(changes('Hz,Mat\n8,-2\n10,5\n12.5,9'))).toMatch(/raises the level/);
  });
});
