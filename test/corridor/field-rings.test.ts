import fc from 'fast-check';
import { booleanPointInPolygon } from '@turf/turf';
import { describe, expect, it } from 'vitest';
import { toMultiPolygon } from '../../server/corridor/clip.ts';
import { traceField } from '../../server/corridor/field-rings.ts';
import { seedsAround } from '../../server/corridor/field-seeds.ts';
import { signedAreaSqFt } from '../../server/corridor/outline.ts';
import { Plane } from '../../server/corridor/plane.ts';
import { covers, isValid } from './validity.ts';

const FINE = { tolerance: 0.02, cellFt: 60, jumpFt: 1 };
const ROUGH = { tolerance: 0.25, cellFt: 30, jumpFt: 15 };
const ORIGIN = { x: 0, y: 0 };
const areaOf = (rings) => rings.reduce((sum, ring) => sum + signedAreaSqFt(ring), 0);
const fading = (radiusFt, awayFt) => 20 * Math.log10(radiusFt / Math.max(1, awayFt));

describe('tracing a field', () => {
  it('draws circles round a point, however small', () => {
    const radiiFt = [900, 100, 5];
    const traced = traceField({
      field: ({ x, y }) => radiiFt.map((radiusFt) => fading(radiusFt, Math.hypot(x, y))),
      regions: radiiFt.map(() => FINE),
      seeds: seedsAround([[ORIGIN]], 900, 200),
    });
    for (const [i, rings] of traced.entries()) {
      expect(rings).toHaveLength(1);
      expect(areaOf(rings) / (Math.PI * radiiFt[i] ** 2)).toBeCloseTo(1, 1);
      for (const { x, y } of rings[0]) expect(Math.abs(fading(radiiFt[i], Math.hypot(x, y)))).toBeLessThan(0.05);
    }
  });

  it('keeps a long, narrow strip whole, with few samples and fewer vertices', () => {
    let samples = 0;
    const [rings] = traceField({
      field: ({ x, y }) => (samples++, [fading(20, Math.hypot(Math.max(0, Math.abs(x) - 25_000), y))]),
      regions: [FINE],
      seeds: seedsAround([[-25_000, 25_000].map((x) => ({ x, y: 0 }))], 20, 200),
    });
    expect(rings).toHaveLength(1);
    expect(areaOf(rings) / (50_000 * 40 + Math.PI * 400)).toBeCloseTo(1, 2);
    // A grid as true as this would need millions.
    expect(samples).toBeLessThan(20_000);
    expect(rings[0].length).toBeLessThan(200);
  });

  it('follows a jump, and leaves a hole', () => {
    const isCut = ({ x, y }) => x + y > 0 || Math.hypot(x + 250, y + 250) < 120;
    const [rings] = traceField({
      field: (at) => [fading(600, Math.hypot(at.x, at.y)) - (isCut(at) ? 100 : 0)],
      regions: [FINE],
      seeds: seedsAround([[ORIGIN]], 600, 100),
    });
    const [hole, half] = rings.map(signedAreaSqFt).sort((a, b) => a - b);
    expect(rings).toHaveLength(2);
    expect(half / ((Math.PI * 600 ** 2) / 2)).toBeCloseTo(1, 2);
    expect(-hole / (Math.PI * 120 ** 2)).toBeCloseTo(1, 1);
  });

  it('closes a region that never ends', () => {
    const [rings] = traceField({ field: () => [1], regions: [ROUGH], seeds: seedsAround([[ORIGIN]], 50, 50) });
    expect(rings).toHaveLength(1);
    expect(areaOf(rings)).toBeGreaterThan(Math.PI * 50 ** 2);
  });

  it('drops a speck, unless it holds a pin', () => {
    const field = ({ x, y }) => [Math.hypot(x, y) < 10 ? 1 : -1];
    const tracing = { field, regions: [ROUGH], seeds: seedsAround([[ORIGIN]], 100, 100) };
    expect(traceField(tracing)[0]).toHaveLength(1);
    expect(traceField({ ...tracing, speckSqFt: 2500 })[0]).toEqual([]);
    expect(traceField({ ...tracing, speckSqFt: 2500, pins: [{ x: 3, y: 3, margins: [1] }] })[0]).toHaveLength(1);
  });

  it('gives valid, nested polygons that keep each pin on its side, however ragged the field', () => {
    const plane = new Plane([-98, 39]);
    const near = fc.integer({ min: -4000, max: 4000 }).map((tenths) => tenths / 10);
    const spot = fc.record({ x: near, y: near });
    const patch = fc.record({
      at: spot,
      sizeFt: fc.integer({ min: 5, max: 150 }),
      step: fc.integer({ min: -25, max: 12 }),
    });
    const [patches, spots] = [patch, spot].map((each) => fc.array(each, { minLength: 25, maxLength: 40 }));
    fc.assert(
      fc.property(patches, spots, fc.constantFrom(FINE, ROUGH), (patches, spots, precision) => {
        const field = ({ x, y }) => {
          const over = patches.filter(({ at, sizeFt }) => Math.abs(x - at.x) + 2 * Math.abs(y - at.y) < sizeFt);
          const margin = over.reduce((sum, { step }) => sum + step, fading(300, Math.hypot(x, y)));
          return [margin, margin - 5];
        };
        const pins = spots.map((at) => ({ ...at, margins: field(at) }));
        const [outer, inner] = traceField({
          field,
          regions: [precision, { ...precision, within: 0 }],
          seeds: seedsAround([[ORIGIN]], 600, 100),
          pins,
          speckSqFt: 1000,
        }).map((rings) => toMultiPolygon(rings, plane));
        expect([isValid(outer), isValid(inner), covers(outer, inner)]).toEqual([true, true, true]);
        for (const pin of pins) {
          const sides = [outer, inner].map((geometry) => booleanPointInPolygon(plane.toLonLat(pin), geometry));
          expect(sides).toEqual(pin.margins.map((margin) => margin >= 0));
        }
      }),
      { seed: 1, numRuns: Number(process.env.CONTOUR_RUNS ?? 12), unbiased: true, endOnFailure: true },
    );
  });
});
