// The parsers that are our own, on text and bytes that nobody would write. Each gives an answer or names a cause.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatStation, parseStation } from '../../server/corridor/station-text.ts';
import { readTable } from '../../server/import/index.ts';
import { parseCoordinate } from '../../server/import/table/numbers.ts';
import { InputError } from '../../server/input-error.ts';
import { hourOfDay } from '../../server/study/clock-time.ts';
import { landUseResolver } from '../../server/study/land-use-codes.ts';
import { collection, feature, point, read, upload, zip } from './fixtures.ts';

const many = (numRuns) => ({ seed: 20261224, numRuns });
const textOf = (pieces, maxLength = 12) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((all) => all.join(''));
const DIGITS = ['0', '1', '7', '12', '59', '999', '9'.repeat(320)];

/** Gives the value, or undefined after a refusal that names the file. */
const orRefusal = (promise, name) =>
  promise.catch((error) => {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toContain(name);
    expect(error.message).not.toMatch(/undefined|NaN|\[object/);
  });

describe('stations', () => {
  it('come back from their own text', () => {
    const property = fc.property(
      fc.integer({ min: -1e8, max: 1e8 }),
      (feet) => parseStation(formatStation(feet)) === feet,
    );
    fc.assert(property, many(3000));
  });

  it('are read as hundreds plus feet, or not at all', () => {
    const property = fc.property(textOf([...DIGITS, ...'++-−., e', 'Sta', 'ft', '\n'], 6), (text) => {
      const feet = parseStation(text);
      if (feet === null) return;
      const [last, hundreds = 0] = text
        .replace(/[^\d.+]/g, '')
        .replace(/^\./, '')
        .split('+')
        .reverse()
        .map(Number);
      expect(Number.isFinite(feet)).toBe(true);
      expect(Math.abs(Math.abs(feet) - (100 * hundreds + last))).toBeLessThanOrEqual(1e-9 * Math.abs(feet));
    });
    fc.assert(property, many(20_000));
  });
});

it('a time is an hour of the day, and a coordinate is finite, or neither is read', () => {
  const property = fc.property(textOf([...DIGITS, ...`::.,- °'"NWe`, 'pm', 'AM', 'T'], 7), (text) => {
    const hour = hourOfDay(text);
    expect(hour === null || (hour >= 0 && hour < 24)).toBe(true);
    expect(Math.abs(parseCoordinate(text))).not.toBe(Infinity);
  });
  fc.assert(property, many(10_000));
});

describe('lists of land-use codes', () => {
  it('match a pattern as a regular expression does', () => {
    const property = fc.property(textOf([...'12a**'], 6), textOf([...'12a'], 6), (pattern, code) => {
      fc.pre(pattern !== '' && code !== '');
      const isMatch = new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(code);
      expect(landUseResolver({ [pattern]: 'school' })(code).mapped?.use).toBe(isMatch ? 'school' : undefined);
    });
    fc.assert(property, many(5000));
  });

  it('account for every part, and take the most sensitive in any order', () => {
    const resolve = landUseResolver({ 1: 'single-family', 2: 'school', '3*': 'commercial' });
    const part = fc.constantFrom('1', '2', '31', '4', '', '__proto__', 'constructor', '*', '(');
    const property = fc.property(fc.array(fc.tuple(part, textOf([...',;|'], 2), textOf([' ', '\t'], 2))), (list) => {
      const parts = list.map(([code]) => code);
      const { mapped, unmapped } = resolve(list.map(([code, more, space]) => `${code}${space},${more}`).join(''));
      const best = [
        ['1', 'single-family'],
        ['2', 'school'],
        ['31', 'commercial'],
      ].find(([code]) => parts.includes(code));
      expect(mapped?.use).toBe(best?.[1]);
      expect(new Set(unmapped)).toEqual(new Set(parts.filter((code) => !/^[123]|^$/.test(code))));
    });
    fc.assert(property, many(2000));
  });
});

it('a table is read with one value to a column, or refused by name', async () => {
  const pieces = [
    ...',,;\t|"\n\n\r =\0é\ufeff',
    'lon',
    'lat',
    'id',
    '__proto__',
    '-71.5',
    '42',
    '1,5',
    'sep=',
    'POINT (1 2)',
  ];
  let readCount = 0;
  const property = fc.asyncProperty(fc.constantFrom('', 'id,lon,lat\n'), textOf(pieces, 30), async (head, body) => {
    const table = await orRefusal(readTable(upload('t.csv', head + body)), 't.csv');
    if (!table) return;
    readCount++;
    const names = table.fields;
    expect(new Set(names).size).toBe(names.length);
    for (const row of table.rows) expect(Object.keys(row).sort()).toEqual(names.toSorted());
  });
  await fc.assert(property, many(600));
  expect(readCount).toBeGreaterThan(50);
});

it('a damaged zip gives the sound one’s features, or is refused by name', async () => {
  const sites = collection([1, 2, 3].map((i) => feature(point(-71, 40 + i), { name: `site ${i}` })));
  const sound = Buffer.from(zip({ 'data/a.geojson': sites, 'readme.txt': 'About' }));
  const { features } = await read('a.zip', sound);
  const at = fc.nat(sound.length - 1);
  const damage = fc.oneof(
    fc.tuple(at, fc.uint8Array({ minLength: 1, maxLength: 4 })).map(([i, bytes]) => {
      const copy = Buffer.from(sound);
      Buffer.from(bytes).copy(copy, i);
      return copy;
    }),
    fc.tuple(at, at).map(([end, again]) => Buffer.concat([sound.subarray(0, end), sound.subarray(again)])),
  );
  const property = fc.asyncProperty(damage, async (bytes) => {
    const layer = await orRefusal(read('a.zip', bytes), 'a.zip');
    if (layer) expect(layer.features).toEqual(features);
  });
  await fc.assert(property, many(600));
});
