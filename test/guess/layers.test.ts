import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeColumns, guessLayer, layerGuessSchema, listLandUseCodes } from '../../server/guess/index.ts';
import { readLayer } from '../../server/import/index.ts';
import { landUseResolver } from '../../server/study/land-use-codes.ts';
import { LAND_USES } from '../../server/study/land-uses.ts';
import { layerUses } from '../../server/study/layer-uses.ts';
import { describeWith, ROOT, sharedPath } from '../support/needs.ts';
import { layerOf, square } from './fixtures.ts';

const lots = (n) => square(n, 90);
const houses = (n) => square(n, 35, 55);
const line = () => ({
  type: 'LineString',
  coordinates: [
    [-71, 42],
    [-71, 42.1],
  ],
});
const guess = (columns, shape, file = 'export.zip') => guessLayer(layerOf(columns, shape), file);

test('columns are described by counts and examples', () => {
  expect(describeColumns(layerOf({ a: [1, null, 1, 2] }, undefined, 4))).toEqual([
    { name: 'a', filled: 3, distinct: 2, examples: ['1', '2'] },
  ]);
});

describe('a role', () => {
  test.each([
    ['parcels', lots, 'export.zip'],
    ['buildings', houses, 'export.zip'],
    ['parcels', houses, 'TaxParcels.zip'],
    ['alignment', line, 'export.zip'],
    ['barriers', line, 'NoiseWalls.kmz'],
    ['receivers', () => ({ type: 'Point', coordinates: [-71, 42] }), 'export.csv'],
  ])('is %s by its shapes or name', (role, shape, file) => {
    expect(guess({}, shape, file)).toMatchObject({ role, doubts: [] });
  });

  test('goes by the columns where the name says too little', () => {
    const point = () => ({ type: 'Point', coordinates: [-71, 42] });
    expect(guess({ Type: ['Rail yard', 'substation', 'other'] }, lots, 'facilities.zip').role).toBe(
      'stationarySources',
    );
    expect(guess({ Type: ['clinic', 'other'] }, point, 'facilities.zip').role).toBe('receivers');
    expect(guess({ QUIET_ZONE: ['Y', 'N'] }, point).role).toBe('crossings');
    expect(guess({ dayBuses: [60] }, line, 'route.zip').role).toBe('roadways');
  });

  test('is in doubt for streams, a whole drawing and census tracts', () => {
    expect(guess({}, line, 'streams.zip').doubts).toHaveLength(1);
    expect(guess({}, (n) => (n % 4 ? line() : lots(n)), 'track.dxf').doubts[0]).toContain('Filter it');
    expect(guess({}, (n) => square(n, 3000)).doubts).toHaveLength(1);
  });
});

describe('fields', () => {
  test("are the site's address and use, never the owner's address or the zoning", () => {
    const columns = {
      APN: (n) => `12-${n}`,
      OWNER: ['A Trust'],
      ADDRESS: (n) => `${n} Far Rd`,
      CITY: ['Elsewhere'],
      SITUS_ADDR: (n) => `${n} Near St`,
      ZONING: ['Single family'],
      USE_CODE: ['0100'],
      UNIT: ['2'],
      RES_UNITS: [1, 2],
    };
    const expected = { id: 'APN', landUse: 'USE_CODE', units: 'RES_UNITS' };
    expect(guess(columns, lots).fieldsByRole.parcels).toEqual({ ...expected, address: 'SITUS_ADDR' });
    delete columns.SITUS_ADDR;
    expect(guess(columns, lots).fieldsByRole.parcels).toEqual(expected);
  });

  test('leave out a column that a run could not read', () => {
    expect(guess({ UNITS: ['1', 'BK'] }, lots).fieldsByRole.parcels).toEqual({});
    expect(guess({ GRADE: ['At grade', 'Under water'] }, line).fieldsByRole.alignment).toEqual({});
  });

  test.each([
    [{ HEIGHT: [18.2, 24.5, 31] }, { heightFt: 'HEIGHT' }],
    [{ HEIGHT: [4.2, 6.5, 8.1] }, { heightM: 'HEIGHT' }],
    [{ HEIGHT: [1, 2, 3] }, {}],
    [{ HEIGHT: [9, 12, 15] }, {}],
    [{ HEIGHT_M: [24, 28, 31] }, {}],
    [{ ROOF_ELEV: [24, 28, 31] }, {}],
  ])('take the heights %j as %j', (columns, fields) => {
    expect(guess(columns, houses).fieldsByRole.buildings).toEqual(fields);
  });

  test('take no speed whose unit is unstated, and say so', () => {
    expect(guess({ MAX_MPH: [79] }, line).fieldsByRole.alignment).toEqual({ speedMph: 'MAX_MPH' });
    const { fieldsByRole, doubts } = guess({ maxspeed: [160] }, line);
    expect(fieldsByRole.alignment).toEqual({});
    expect(doubts[0]).toContain('"maxspeed"');
  });

  test('name only columns that exist, whatever the layer holds', () => {
    const name = fc.oneof(
      fc.constantFrom('id', 'height', 'units', 'use', 'address', 'constructor'),
      fc.string({ minLength: 1 }),
    );
    const cell = fc.oneof(fc.string(), fc.integer(), fc.boolean(), fc.constant(null));
    const shapes = fc.constantFrom(lots, houses, line, () => null);
    fc.assert(
      fc.property(
        fc.dictionary(name, fc.array(cell, { minLength: 1 })),
        shapes,
        fc.nat(15),
        (columns, shape, count) => {
          const { fieldsByRole } = layerGuessSchema.parse(guessLayer(layerOf(columns, shape, count), 'file'));
          return Object.values(fieldsByRole)
            .flatMap(Object.values)
            .every((column) => Object.hasOwn(columns, column));
        },
      ),
      { seed: 1 },
    );
  });
});

/** The guesses agree with a study that was written for the same files. */
async function expectAgreement(folder) {
  const study = JSON.parse(readFileSync(path.join(folder, 'study.json'), 'utf8'));
  for (const { role, spec } of layerUses(study)) {
    const layer = await readLayer({ path: path.join(folder, spec.file), name: spec.file });
    const found = guessLayer(layer, spec.file);
    expect(found.role).toBe(role);
    expect(found.fieldsByRole[role]).toMatchObject(spec.fields ?? {});
    if (role !== 'parcels') continue;
    const resolve = landUseResolver(study.landUses);
    const suggested = listLandUseCodes(layer, spec.fields.landUse).codes.filter(({ suggestion }) => suggestion);
    const dropped = suggested.filter(
      ({ code, suggestion }) =>
        LAND_USES[resolve(code).mapped?.use ?? 'other'].category && !LAND_USES[suggestion.use].category,
    );
    // A pattern such as "102*" sweeps in a garage or two that the description tells apart.
    expect(dropped.filter(({ description }) => !/PKG/.test(description))).toEqual([]);
    expect(suggested.length).toBeGreaterThan(5);
  }
}

test('the sample study is guessed as it is written', () => expectAgreement(path.join(ROOT, 'data', 'sample')));
describeWith('shared', 'real corridors', () => {
  test.each(['cambridge-ma', 'san-jose-ca'])('%s is guessed as its study is written', (name) =>
    expectAgreement(sharedPath(`real/${name}`)),
  );
});
