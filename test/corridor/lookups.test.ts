import fc from 'fast-check';
import { expect, it } from 'vitest';
import { AreaFinder } from '../../server/corridor/area-finder.ts';
import { spanToSegmentFt } from '../../server/corridor/line-index.ts';
import { edgesOf, NearestLine } from '../../server/corridor/nearest-line.ts';
import { contains, outlineOfRings } from '../../server/corridor/outline.ts';

const ft = fc.integer({ min: -1500, max: 1500 });
const xy = fc.record({ x: ft, y: ft });
const shapes = fc.array(fc.array(xy, { minLength: 3, maxLength: 5 }), { maxLength: 6 });
const always = (test) => fc.assert(fc.property(shapes, fc.array(xy, { minLength: 20 }), test), { seed: 1 });

it('finds the line that a search of every line finds', () =>
  always((lines, points) => {
    const edges = edgesOf(lines, 'line');
    const nearest = new NearestLine(edges, 500);
    const searched = points.map((at) => Math.min(...edges.map(({ a, b }) => spanToSegmentFt(at, a, b))));
    expect(points.map((at) => nearest.to(at)?.spanFt)).toEqual(
      searched.map((each) => (each <= 500 ? each : undefined)),
    );
  }));

it('finds the area that a search of every area finds', () =>
  always((rings, points) => {
    const areas = rings.map((ring) => ({ outline: outlineOfRings([[...ring, ring[0]]]) }));
    const finder = new AreaFinder(areas);
    expect(points.map((at) => areas.indexOf(finder.at(at)))).toEqual(
      points.map((at) => areas.findIndex(({ outline }) => contains(outline, at))),
    );
  }));
