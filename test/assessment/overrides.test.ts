import { expect, it } from 'vitest';
import { box, exampleLdnAt, lonLat, point, run } from './scene.ts';

const reason = 'Seen on the site visit';
const lot = (west, properties = {}) => box(west, 60, west + 50, 200, properties);
const house = (west) => box(west + 5, 100, west + 45, 140);

it('beats the layer, and shows its reason in the note and the trace', () => {
  const result = run({
    receivers: [
      point(0, 100, { id: 'A', landUse: 'commercial', units: 3, rows: 0, existingLdnDba: 50 }),
      point(0, 100, { id: 'B' }),
    ],
    overrides: [{ id: 'A', landUse: 'multi-family', units: 12, rows: 2, existingLdnDba: 65, reason }],
  });
  expect(result.rows[0]).toMatchObject({
    landUse: 'multi-family',
    category: 2,
    units: 12,
    rows: 2,
    existingDba: 65,
    impact: 'moderate',
  });
  expect(result.rows[0].projectDba).toBeCloseTo(exampleLdnAt(100) - 4.5, 2);
  expect(result.rows[0].note).toBe(
    `Overridden by the analyst (land use multi-family, 12 dwelling units, 2 rows of buildings, existing Ldn 65 dBA): ${reason}.`,
  );
  const { override, paths, verdict } = result.trace();
  expect([override, paths[0].terms[1].source, verdict[1].source]).toEqual(
    Array(3).fill(expect.stringContaining(reason)),
  );
  expect(result.summary.totals.byImpact.moderate).toEqual({ sites: 1, units: 12 });
  expect(result.rows[1]).toMatchObject({ note: '', impact: 'severe' });
});

it('supplies what the layer lacks: a land use, an existing level, a home in a shed', () => {
  const result = run({
    buildings: [box(0, 100, 15, 120, { id: 'A', landUse: 'X9', outbuilding: true })],
    existingNoise: {},
    overrides: [{ id: 'A', landUse: 'single-family', existingLdnDba: 55, reason }],
  });
  expect(result.rows[0]).toMatchObject({ impact: 'severe', units: 1 });
  expect(result.note('unmapped-land-use')).toBeUndefined();
});

it("moves the assessed point with the use, and drops the old code's units", () => {
  const { rows } = run({
    parcels: [lot(0, { id: 'A' }), lot(50, { id: 'B', landUse: '105' })],
    buildings: [house(0), house(50)],
    landUses: { 105: { use: 'multi-family', units: 3 } },
    overrides: [
      { id: 'A', landUse: 'park', reason },
      { id: 'B', landUse: 'single-family', reason },
    ],
  });
  expect(rows).toMatchObject([{ distanceFt: expect.closeTo(60, 2), category: 3 }, { units: 1 }]);
});

it('survives a new import in another order, slightly redrawn', () => {
  const overrides = [{ id: 'B', at: lonLat([75, 100]), units: 4, reason }];
  const parcels = [box(50, 110, 100, 220, { id: 'B' }), lot(0, { id: 'A' })];
  expect(run({ parcels, overrides }).rows.map(({ units }) => units)).toEqual([4, 1]);
});

it("holds for a wall that stands over the neighbour's line", () => {
  const settings = {
    parcels: [box(0, 60, 50, 103, { id: 'front' }), box(0, 103, 50, 200, { id: 'back' })],
    buildings: [house(0)],
  };
  const { lon, lat } = run(settings).rows[1];
  expect(run({ ...settings, overrides: [{ id: 'back', at: [lon, lat], units: 4, reason }] }).rows[1].units).toBe(4);
});

it('is not applied when its id has passed to the next parcel', () => {
  // Ids by position all shift when a new import begins with one more parcel.
  const result = run({
    parcels: [lot(-50), lot(0), lot(50)],
    overrides: [{ id: 'parcels-2', at: lonLat([55, 100]), units: 4, reason }],
  });
  expect(result.rows.map(({ units }) => units)).toEqual([1, 1, 1]);
  expect(result.note('override-moved')).toMatchObject({
    severity: 'warning',
    message: expect.stringContaining('5 ft away, and "parcels-3" is in its place'),
  });
});

it('warns when its id is gone or far away, or a setting has no effect', () => {
  const result = run({
    receivers: [point(0, 100, { id: 'A' }), point(0, 100, { id: 'school', landUse: 'school' })],
    overrides: [
      { id: 'Z', units: 2, reason },
      { id: 'A', at: lonLat([900, 100]), units: 2, reason },
      { id: 'school', existingLdnDba: 70, reason },
    ],
  });
  expect(result.note('override-gone').message).toContain('"Z"');
  expect(result.note('override-moved').message).toContain('900 ft away');
  expect(result.note('override-idle').message).toContain('existingLdnDba of "school"');
  expect(result.rows).toMatchObject([{ units: 1 }, { existingDba: 52 }]);
});
