import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { InputError } from '../../server/input-error.ts';
import { readRecord } from '../../server/passby/read/record.ts';
import { useScratch } from '../support/scratch.ts';
import { CSV, csvOf, LEVELS_DBA } from './flat-record.ts';

const scratch = useScratch();
function read(content, reading = {}, name = 'meter.csv') {
  writeFileSync(scratch(name), content);
  return readRecord({ path: scratch(name), name }, reading);
}
const instant = (timeS, from = '2027-03-01T23:59:55Z') => new Date(Date.parse(from) + Math.round(timeS * 1000));
const clock = (timeS) => instant(timeS).toISOString().slice(11, 22);
const AS_MADE = { stepS: 0.1, levelsDba: LEVELS_DBA };
const withoutLine = (line) =>
  CSV.split('\n')
    .toSpliced(line - 1, 1)
    .join('\n');

test.each([
  ['plain seconds', CSV],
  ['no header', csvOf('', (t, dba) => `${t},${dba}`)],
  [
    'semicolons and decimal commas',
    csvOf('Zeit;Pegel dB(A)', (t, dba) => `${t.toFixed(2)};${dba}.0`.replaceAll('.', ',')),
  ],
  ['UTF-16 with tabs', Buffer.from(`\ufeff${CSV.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['milliseconds', csvOf('Time (ms),LAeq', (t, dba, i) => `${100 * i},${dba}`)],
  ['a clock that passes midnight', csvOf('Time,LAeq', (t, dba) => `${clock(t)},${dba}`)],
  ['ten samples to a stamp', csvOf('Time,LAeq', (t, dba) => `${clock(t).slice(0, 8)},${dba}`)],
  ['the newest first', ['Time (s),LAeq', ...CSV.split('\n').slice(1).reverse()].join('\n')],
  [
    "a meter's settings, other quantities and summary",
    `${csvOf('Serial,4711\nRange,30-130\n\nNo.,Date,Time,LCpeak,LZeq,LAeq,LAFmin', (t, dba, i) => `${i + 1},2027-03-01,${clock(t)},120,99,${dba},50`)}\n\nOverall,83.8`,
  ],
])('reads %s', async (_, content) => expect(await read(content)).toMatchObject(AS_MADE));

test('reads levels alone with a step, and a column that is chosen', async () => {
  expect(
    await read(
      csvOf('LAeq', (t, dba) => dba),
      { stepS: 0.1 },
    ),
  ).toMatchObject(AS_MADE);
  const channels = csvOf('Time (s),Ch1 LAeq,Ch2 LAeq', (t, dba) => `${t},77,${dba}`);
  await expect(read(channels)).rejects.toThrow(/several columns may hold the levels/);
  expect(await read(channels, { levelColumn: 'ch2 laeq' })).toMatchObject(AS_MADE);
});

test("keeps the meter's own maxima, and warns of an overload", async () => {
  const record = await read(
    csvOf('Time (s),LAFmax,LAeq,Overload', (t, dba, i) => `${t},${dba + 2},${dba},${i === 50 ? 'Yes' : 'No'}`),
  );
  expect(record).toMatchObject({ ...AS_MADE, fastDba: LEVELS_DBA.map((dba) => dba + 2) });
  expect(record.notes.find(({ code }) => code === 'overload').message).toContain('line 52');
});

test("reads a workbook's record sheet, with seconds or a spreadsheet's times", async () => {
  const sheetOf = (sheet, timeOf) => ({
    sheet,
    data: [['Time', 'LAeq'], ...LEVELS_DBA.map((dba, i) => [timeOf(i / 10), dba])],
  });
  const summary = {
    sheet: 'Summary',
    data: [
      ['Serial', 4711],
      ['LAeq', 83.8],
    ],
  };
  const clocked = sheetOf('Clock', (timeS) => ({ value: instant(timeS), type: Date, format: 'hh:mm:ss.0' }));
  const workbook = (...sheets) => writeXlsxFile(sheets).toBuffer();
  expect(await read(await workbook(summary, clocked), {}, 'meter.xlsx')).toMatchObject({ ...AS_MADE, sheet: 'Clock' });
  const both = await workbook(
    clocked,
    sheetOf('Seconds', (timeS) => timeS),
  );
  await expect(read(both, {}, 'meter.xlsx')).rejects.toThrow(/several sheets.*"Clock", "Seconds"/);
  expect(await read(both, { sheet: 'Seconds' }, 'meter.xlsx')).toMatchObject(AS_MADE);
});

test.each([
  ['a missing sample', withoutLine(30), /line 30: the step is uneven: 0.2 s pass from "2.7" to "2.9"/],
  ['a repeated time', CSV.replace('\n2.8,', '\n2.7,'), /line 30: the step is uneven.*repeated/],
  ['a coarse step', csvOf('Time (s),LAeq', (t, dba, i) => `${i},${dba}`), /the step is 1 s/],
  ['a few samples', CSV.split('\n').slice(0, 5).join('\n'), /too short: it has 4 samples/],
  ['a blank level', CSV.replace('\n5,90', '\n5,'), /line 52, column "LAeq": the level is missing/],
  ['a word for a level', CSV.replace('\n5,90', '\n5,OVER'), /line 52.*"OVER" is not a level/],
  ['a sentinel', CSV.replace('\n5,90', '\n5,-99.9'), /line 52.*"-99.9" is not a level/],
  ['C-weighted levels', CSV.replace('LAeq', 'LCeq'), /A-weighted/],
  ['pascals', csvOf('Time (s),p', (t, dba) => `${t},${dba / 100}`), /never reaches 30/],
  ['no times', csvOf('LAeq', (t, dba) => dba), /no column holds the times/],
  ['words alone', 'Dear reader', /holds no figures/],
  ['too many samples', '60\n'.repeat(260_000), /limit of 250,000 samples/],
])('refuses %s', async (_, content, message) => {
  const error = await read(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
