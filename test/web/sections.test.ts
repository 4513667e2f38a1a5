import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumber } from '../../web/format/numbers.ts';
import { setRange } from '../../web/tracks/section-ranges.ts';
import { readSections } from '../../web/tracks/section-rows.ts';

test('ranges paint over one another, key by key', () => {
  const settings = fc.record(
    { speedMph: fc.constantFrom(30, 60), profile: fc.constantFrom('aerial', 'tunnel') },
    { requiredKeys: [] },
  );
  const range = fc
    .tuple(fc.nat(9), fc.integer({ min: 1, max: 6 }), settings)
    .map(([fromFt, lengthFt, given]) => ({ fromFt, toFt: fromFt + lengthFt, ...given }));
  const holds = (ranges) => {
    const sections = ranges.reduce(setRange, []);
    for (let atFt = 0.5; atFt < 16; atFt++) {
      const valuesAt = (list, key) =>
        list.flatMap((each) => (each.fromFt < atFt && atFt < each.toFt ? (each[key] ?? []) : []));
      for (const key of ['speedMph', 'profile'])
        expect(valuesAt(sections, key)).toEqual(valuesAt(ranges, key).slice(-1));
    }
  };
  fc.assert(fc.property(fc.array(range, { maxLength: 6 }), holds), { seed: 2, numRuns: 300 });
});

test('a new profile drops the rail height of the old one', () => {
  const viaduct = { profile: 'aerial', railHeightFt: 40, speedMph: 90 };
  expect(setRange([{ fromFt: 0, toFt: 900, ...viaduct }], { fromFt: 600, toFt: 900, profile: 'deep-cut' })).toEqual([
    { fromFt: 0, toFt: 600, ...viaduct },
    { fromFt: 600, toFt: 900, profile: 'deep-cut', speedMph: 90 },
  ]);
});

const read = (fields, ...rows) =>
  readSections(
    { fields, rows: rows.map((cells) => Object.fromEntries(fields.map((name, i) => [name, cells[i]]))) },
    'plan.csv',
  );

test("a table of sections is read by a designer's headings", () => {
  const fields = ['Begin Sta.', 'END STATION', 'Design speed (km/h)', 'Profile', 'Rail height (m)', 'Notes'];
  expect(
    read(fields, ['12+50', 2000, 160.9344, 'VIADUCT', '3.048', 'x'], ['20+00', '30+00', null, 'Deep Cut', null]),
  ).toEqual({
    sections: [
      { fromFt: 1250, toFt: 2000, speedMph: 100, profile: 'aerial', railHeightFt: 10 },
      { fromFt: 2000, toFt: 3000, profile: 'deep-cut' },
    ],
    ignored: ['Notes'],
  });
});

test.each([
  [['From', 'To', 'Speed'], ['1+250', '2+000', 50], /row 1.*"From" is "1\+250".*station/],
  [['From', 'To', 'Profile'], [0, 100, 'cut'], /"Profile" is "cut".*shallow-cut/],
  [['From', 'To', 'Speed'], [0, null, 50], /"To" is ""/],
  [['From (m)', 'To (m)', 'Speed'], [0, 100, 50], /needs columns From and To \(stations in feet\)/],
  [['From', 'To', 'mph', 'km/h'], [0, 100, 50, 80], /"mph" and "km\/h" say the same thing/],
])('a table with %j and %j is refused', (fields, row, message) => {
  expect(() => read(fields, row)).toThrow(message);
});

test.each([
  [' 1,250.5 ', 1250.5],
  ['−3', -3],
  ['.5', 0.5],
  ['7.95E+01', 79.5],
  ['', undefined],
  ['1,5', NaN],
  ['0,125', NaN],
  ['60 mph', NaN],
  ['0x10', NaN],
])('typed %j is %j', (text, value) => {
  expect(parseNumber(text)).toBe(value);
});
