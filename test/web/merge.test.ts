import fc from 'fast-check';
import { expect, test } from 'vitest';
import { merge } from '../../web/state/merge.ts';
import { smallStudy, trackOf } from '../support/small-study.ts';

function edited(change) {
  const { study } = smallStudy();
  change(study);
  return study;
}
const base = smallStudy().study;

test('edits of different things are both kept, even when one reorders a list', () => {
  const other = { name: 'Other', tracks: [] };
  const mine = edited((study) => (trackOf(study).speedMph = 90));
  const theirs = edited((study) => {
    trackOf(study).services[0].dayTrains = 1;
    study.alternatives.unshift(other);
    delete study.landUses['900'];
  });
  const { merged, clashes } = merge(base, mine, theirs, 'theirs');
  expect(clashes).toEqual([]);
  expect(merged.alternatives).toMatchObject([other, { tracks: [{ speedMph: 90, services: [{ dayTrains: 1 }] }] }]);
  expect(Object.keys(merged.landUses)).toEqual(['101', '3*']);
});

test('an edit of something that the other removed is a clash', () => {
  const mine = edited((study) => (trackOf(study).speedMph = 90));
  const theirs = edited((study) => (study.alternatives[0].tracks = []));
  expect(merge(base, mine, theirs, 'mine')).toMatchObject({
    merged: mine,
    clashes: [{ path: ['alternatives', 'Build', 'tracks', 'main'], theirs: undefined }],
  });
});

test("one person's columns are never put on the other's file", () => {
  const mine = edited((study) => (study.layers.parcels.fields.id = 'APN'));
  const theirs = edited((study) => (study.layers.parcels.file = 'new.zip'));
  expect(merge(base, mine, theirs, 'theirs').clashes).toMatchObject([{ path: ['layers', 'parcels'] }]);
});

test("one person's sections are never put on the other's stations", () => {
  const mine = edited((study) => (trackOf(study).sections = [{ fromFt: 0, toFt: 900, profile: 'tunnel' }]));
  const theirs = edited((study) => Object.assign(trackOf(study), { stationing: { reversed: true }, speedMph: 90 }));
  const { merged, clashes } = merge(base, mine, theirs, 'mine');
  expect(clashes).toHaveLength(1);
  expect(trackOf(merged)).toEqual({ ...trackOf(mine), speedMph: 90 });
});

test('every value that either person changed is kept or is reported', () => {
  const tree = fc.record({ a: fc.nat(2), b: fc.nat(2), c: fc.nat(2) }, { requiredKeys: [], noNullPrototype: true });
  const holds = (before, mine, theirs, winner) => {
    const { merged, clashes } = merge(before, mine, theirs, winner);
    for (const key of ['a', 'b', 'c']) {
      const changes = new Set([mine[key], theirs[key]].filter((value) => value !== before[key]));
      expect(clashes.some(({ path }) => path[0] === key)).toBe(changes.size === 2);
      expect(merged[key]).toBe(changes.size === 2 ? { mine, theirs }[winner][key] : [...changes, before[key]][0]);
    }
  };
  fc.assert(fc.property(tree, tree, tree, fc.constantFrom('mine', 'theirs'), holds), { seed: 1, numRuns: 300 });
});
