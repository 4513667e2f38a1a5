import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeWith, sharedPath } from '../support/needs.ts';
import { CHAPTERS, isRun, leaves, misses } from './chapters.ts';
import { conformancePage, PAGE_URL } from './page.ts';

const EXAMPLES = CHAPTERS.flatMap(({ examples }) => examples);

describe.each(CHAPTERS)('$title', ({ examples }) => {
  it.each(examples.filter(isRun))('$id', ({ ours, expected, tolerance = {} }) => {
    expect(leaves(expected).length).toBeGreaterThan(0);
    for (const [key, allowed] of Object.entries(tolerance))
      if (/(Dba?|Vdb)$/.test(key)) expect(allowed, key).toBeLessThanOrEqual(0.01);
    expect(misses(ours(), expected, (key) => tolerance[key] ?? 0.01)).toEqual([]);
  });
});

it('docs/conformance.md is what `npm run docs` writes', () => {
  expect(readFileSync(PAGE_URL, 'utf8')).toBe(conformancePage());
});

describeWith('shared', 'the reference cases', () => {
  const cases = () =>
    ['fra', 'fta', 'compliance-costs-freight'].flatMap((name) => {
      const read = JSON.parse(readFileSync(sharedPath(`cases/${name}.json`), 'utf8'));
      return read.cases ?? read;
    });

  it('are each listed once', () => {
    const ids = cases().map(({ id }) => id);
    expect(EXAMPLES.map(({ id }) => id).sort()).toEqual(ids.sort());
  });

  it('have a reason wherever the printed value is farther off than rounding', () => {
    const byId = new Map(cases().map((each) => [each.id, each]));
    const unexplained = EXAMPLES.filter(isRun).filter(({ id, printed, expected, differs }) => {
      const { tolerance = {} } = byId.get(id);
      const comparable = Object.fromEntries(Object.entries(printed).filter(([key]) => key in expected));
      return !differs && misses(expected, comparable, (key) => (tolerance[key] ?? 0.5) + 0.001).length > 0;
    });
    expect(unexplained.map(({ id }) => id)).toEqual([]);
  });

  it('give the expected and the printed values', () => {
    const byId = new Map(cases().map((each) => [each.id, each]));
    const faults = EXAMPLES.filter(isRun).flatMap(({ id, expected, printed, leftOut = {} }) => {
      const found = byId.get(id);
      if (!found) return [`${id} is no reference case`];
      const kept = (values) => Object.fromEntries(Object.entries(values).filter(([key]) => !(key in leftOut)));
      const faults = [
        ...misses(expected, kept(found.computed), () => 0.001),
        ...misses(printed, kept(found.printed ?? {}), () => 0),
      ];
      return faults.map((fault) => `${id}: ${fault}`);
    });
    expect(faults).toEqual([]);
  });
});
