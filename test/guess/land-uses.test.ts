import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listLandUseCodes } from '../../server/guess/index.ts';
import { suggestLandUse } from '../../server/guess/land-use-words.ts';
import { LAND_USES } from '../../server/study/land-uses.ts';
import { layerOf } from './fixtures.ts';

// The descriptions are made up in assessors' manner, and their uses are model-labelled.
describe('a description', () => {
  test.each([
    ['One Family Year-Round Residence', 'single-family'],
    ['SFR with pool', 'single-family'],
    ['Manufactured home on land', 'single-family'],
    ['Duplex', 'multi-family', 2],
    ['Three Units', 'multi-family', 3],
    ['Apartments, 5 to 9 units', 'multi-family'],
    ['Store w/ Apartment', 'multi-family'],
    ['Mobile home park', 'multi-family'],
    ['College dormitory', 'multi-family'],
    ['Motel 20 units', 'hotel'],
    ['Nursing home', 'hospital'],
    ['House of worship', 'worship'],
    ['PublicLibraries', 'library'],
    ['Memorial park', 'cemetery'],
    ['Corporate Park', 'office'],
    ['Warehouse condo', 'industrial'],
    ['Funeral home', 'commercial'],
    ['Animal Hospital', 'commercial'],
    ['Family restaurant', 'commercial'],
    ['Church parking', 'other'],
    ['Residential Vacant Land', 'other'],
  ])('"%s" suggests %s', (text, use, units = undefined) => {
    expect(suggestLandUse(text)).toEqual({ use, units });
  });

  test.each([
    ...['101', 'R-2', 'Other', 'Exempt', 'Residential', 'Non-residential', 'Medical office', 'Golf course'],
    ...['Mini storage 200 units', 'Duplex lot', 'Future school site', 'School bus garage', 'Skate park'],
    ...['Vacant with mobile home', 'Store with living quarters', 'Apartments and parking', 'Mixed use funeral parlour'],
  ])('"%s" suggests nothing', (text) => {
    expect(suggestLandUse(text)).toBeNull();
  });

  test('that names a home never suggests a use where nobody sleeps', () => {
    const others = fc.constantFrom('store', 'vacant', 'parking', 'office', 'church', 'industrial', 'park', 'utility');
    const homes = fc.constantFrom('house', 'apartments', 'dwelling', 'residence', 'mobile home', 'flats');
    fc.assert(
      fc.property(
        others,
        fc.constantFrom(' ', '/', ' and ', ' with ', ', '),
        homes,
        fc.boolean(),
        (other, joint, home, swap) => {
          const found = suggestLandUse((swap ? [home, other] : [other, home]).join(joint));
          return found === null || LAND_USES[found.use].category === 2;
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('the list of codes', () => {
  test('counts codes inside lists, finds the descriptions, and keeps leading zeros', () => {
    const layer = layerOf(
      {
        OWNER: ['School St LLC', 'School St LLC', 'Park Trust', 'Hotel Group', null],
        CODE: ['010', '010', '20', '010, 31', null],
        USE_DESC: ['Single family', 'Single family', 'Hotels, motels', 'Single family, Church', null],
      },
      undefined,
      5,
    );
    expect(listLandUseCodes(layer, 'CODE')).toEqual({
      descriptionColumn: 'USE_DESC',
      codes: [
        { code: '010', count: 3, description: 'Single family', suggestion: { use: 'single-family' } },
        { code: '20', count: 1, description: 'Hotels, motels', suggestion: { use: 'hotel' } },
        { code: '31', count: 1, description: 'Church', suggestion: { use: 'worship' } },
      ],
    });
  });

  test('suggests nothing for a code whose descriptions disagree', () => {
    const { codes } = listLandUseCodes(layerOf({ code: ['9'], text: ['School', 'Warehouse'] }), 'code', 'text');
    expect(codes).toMatchObject([{ code: '9', count: 40, suggestion: null }]);
  });

  test('takes our own names as they are', () => {
    const { codes } = listLandUseCodes(layerOf({ use: ['other', 'Concert Hall'] }), 'use');
    expect(codes.map(({ suggestion }) => suggestion.use)).toEqual(['concert-hall', 'other']);
  });

  test('refuses a missing column, and one of ids', () => {
    const layer = layerOf({ PARCEL: (n) => `p${n}` }, undefined, 5001);
    expect(() => listLandUseCodes(layer, 'PARCELS')).toThrow(/no column "PARCELS". Did you mean "PARCEL"/);
    expect(() => listLandUseCodes(layer, 'PARCEL')).toThrow(/more than 5,000 different values/);
  });
});
