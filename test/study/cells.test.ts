import { expect, it } from 'vitest';
import { convertCell } from '../../server/study/cells.ts';
import { readRecords } from '../../server/study/records.ts';
import { buildingFields, trackFields } from '../../server/study/schema.ts';

const FIELDS = { ...buildingFields.shape, ...trackFields.shape };

it.each([
  ['units', '1,200', 1200],
  ['units', '12.0', 12],
  ['units', '<Null>', null],
  ['units', 0, null],
  ['rows', '0', 0],
  ['existingLdnDba', '60,5', 60.5],
  ['existingLdnDba', '60.5 dB(A)', 60.5],
  ['existingLdnDba', '#N/A', null],
  ['railHeightFt', '−10 ft', -10],
  ['speedMph', '110 MPH', 110],
  ['profile', 'AT GRADE', 'at-grade'],
  ['jointed', 'Y', true],
  ['outbuilding', 'OUTBLDG', true],
  ['outbuilding', 'BLDG', false],
  ['landUse', 'NA', 'NA'],
  ['id', 17, '17'],
])('reads %s %j as %j', (name, cell, value) => {
  expect(convertCell(cell, name, FIELDS[name])).toBe(value);
});

it.each([
  ['heightFt', '1,200'],
  ['heightFt', '10 m'],
  ['speedMph', '180 km/h'],
  ['jointed', 'partly'],
])('leaves %s %j to be refused', (name, cell) => {
  expect(FIELDS[name].safeParse(convertCell(cell, name, FIELDS[name])).success).toBe(false);
});

it('passes over a column that has our name but another meaning, when told to', () => {
  const layer = { fields: ['PROFILE'], features: [{ geometry: null, properties: { PROFILE: 'P-12' } }] };
  const read = (fields) => readRecords(layer, { file: 'track.dxf', fields }, trackFields);
  expect(() => read({})).toThrow(/"PROFILE" cannot be "P-12".*none \(null\)/);
  expect(read({ profile: null }).records[0].values).toEqual({});
});
