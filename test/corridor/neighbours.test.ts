import fc from 'fast-check';
import { expect, it } from 'vitest';
import { clumps } from '../../server/corridor/clumps.ts';
import { neighbourhoods, walk } from '../../server/corridor/neighbours.ts';

const gapFt = (a, b) => Math.hypot(a.at.x - b.at.x, a.at.y - b.at.y);

/** On a grid or in one line, at any bearing, which is what a triangulation finds hard. */
const homes = fc
  .tuple(fc.array(fc.tuple(fc.nat(30), fc.nat(12)), { minLength: 1, maxLength: 60 }), fc.boolean(), fc.nat(8))
  .map(([cells, isLine, eighths]) => {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => 70 * part((eighths * Math.PI) / 8));
    return cells
      .map(([i, j]) => (isLine ? [i, 0] : [i, j]))
      .map(([i, j]) => ({ at: { x: 5e5 + i * cos - j * sin, y: i * sin + j * cos } }));
  });

it('finds the neighbourhoods that trying every pair does, and walks each link', () => {
  const property = fc.property(homes, (items) => {
    for (const { members, links } of neighbourhoods(items, 300)) {
      const reached = new Set([members[0]]);
      for (const one of reached) for (const other of items) if (gapFt(one, other) <= 300) reached.add(other);
      expect([members.length, members.every((each) => reached.has(each))]).toEqual([reached.size, true]);
      const line = walk(links);
      const isStep = (a, b) =>
        line.some((each, i) => (each === a && line[i + 1] === b) || (each === b && line[i + 1] === a));
      expect(links.every(([a, b]) => isStep(a, b))).toBe(true);
      expect(line.slice(1).every((each, i) => gapFt(each, line[i]) <= 300)).toBe(true);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 300 });
});

it('parts points into clumps that hold each once, and are never too large', () => {
  const property = fc.property(homes, fc.integer({ min: 1, max: 20 }), (items, most) => {
    const { order, ends } = clumps([null, ...items.map(({ at }) => at)], most);
    expect([...order].sort((a, b) => a - b)).toEqual([...Array(items.length + 1).keys()]);
    expect(ends.at(-1)).toBe(order.length);
    expect(ends.every((end, i) => end - (ends[i - 1] ?? 0) <= most)).toBe(true);
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});
