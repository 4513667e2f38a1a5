import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { classifier, covers, isValid } from '../corridor/validity.ts';
import { tiles } from './elevation-tiles.ts';
import { drawTown, towns } from './random-towns.ts';
import { box, line, lonLat, point, run } from './scene.ts';

const RUNS = Number(process.env.SHIELDED_RUNS ?? 1);

const along = (westFt, eastFt, y, properties = {}) =>
  line(
    [
      [westFt, y],
      [eastFt, y],
    ],
    properties,
  );
const beside = ({ alternative = {}, track = {}, ...settings }) =>
  run({
    receivers: [point(0, -100)],
    track: { pieces: [along(-1000, 1000, 0)], ...track },
    alternative: { shieldedContours: true, ...alternative },
    ...settings,
  });

const shapeOf = ({ contours }, fields) =>
  contours.find((each) => Object.entries(fields).every(([key, value]) => each[key] === value))?.geometry;
const impactShapes = (result, category = 2, shielded = true) => ({
  severe: shapeOf(result, { kind: 'severe', category, shielded }),
  moderate: shapeOf(result, { kind: 'moderate', category, shielded }),
});

/** The farthest whole foot, north or south from the track, that a contour holds. */
function reachFt(geometry, x, northward = 1) {
  const holds = classifier({ inside: geometry }, null);
  let ft = 700;
  while (ft > 0 && !holds(lonLat([x, northward * ft]))) ft--;
  return ft;
}

/** FRA 2012, Example 4-1: Ldn 70.70 at 50 ft. Over 55 dBA, moderate impact begins at 55.29 (Appendix A). */
const moderateFt = (creditDb) => 50 * 10 ** ((70.7 - 55.29 - creditDb) / 15);
/** Where the level is smooth, the edge is traced to 0.25 dB, which is 4% of the distance. */
const expectNear = (ft, expectedFt) => expect(Math.abs(ft / expectedFt - 1)).toBeLessThan(0.04);

describe('a shielded contour', () => {
  it('draws back by 3 dB behind one row, and only there', () => {
    const buildings = Array.from({ length: 14 }, (_, i) => box(-900 + 60 * i, 100, -850 + 60 * i, 140));
    const result = beside({ buildings });
    const { moderate } = impactShapes(result);
    expectNear(reachFt(moderate, -500), moderateFt(3));
    expectNear(reachFt(moderate, -500, -1), moderateFt(0));
    expectNear(reachFt(moderate, 700), moderateFt(0));
    expectNear(reachFt(impactShapes(result, 2, false).moderate, -500), moderateFt(0));
  });

  it("draws back by a wall's 5 dB, and by less behind its end", () => {
    const result = beside({ walls: [along(-1000, 0, 20, { heightFt: 10 })] });
    const { moderate } = impactShapes(result);
    expectNear(reachFt(moderate, -500), moderateFt(5));
    expectNear(reachFt(moderate, 0), moderateFt(-10 * Math.log10(0.5 + 0.5 * 10 ** -0.5)));
    expectNear(reachFt(moderate, -500, -1), moderateFt(0));
    const level = shapeOf(result, { kind: 'level', levelDba: 60, shielded: true });
    expect(reachFt(level, -500) / reachFt(level, -500, -1)).toBeCloseTo(10 ** (-5 / 15), 1);
  });

  it('ends at the back of a ridge, by default in the Detailed Analysis', () => {
    // 40 ft high, with its crest 100 ft north of the western half of the track.
    const ridge = (x, y) => 300 + (x < 0 ? Math.max(0, 40 - Math.abs(y - 100)) : 0);
    const result = beside({
      track: { speedMph: 140 },
      alternative: { method: 'detailed', ground: 'soft', shieldedContours: undefined },
      moreLayers: { terrain: { file: 'dem.tif' } },
      files: { 'dem.tif': tiles(ridge) },
    });
    const [shieldedFt, openFt] = [true, false].map((shielded) => {
      const { moderate } = impactShapes(result, 2, shielded);
      return [-500, 500].map((x) => reachFt(moderate, x));
    });
    expect(openFt[0]).toBeGreaterThan(300);
    expect(shieldedFt[0]).toBeGreaterThan(90);
    expect(shieldedFt[0]).toBeLessThan(140);
    expectNear(shieldedFt[1], openFt[1]);
  });

  it('is drawn only when it is wanted, and never by a screening', () => {
    const hasAny = ({ contours }) => contours.some(({ shielded }) => shielded);
    expect(hasAny(beside({ alternative: { shieldedContours: undefined } }))).toBe(false);
    expect(hasAny(beside({ alternative: { method: 'detailed', shieldedContours: false } }))).toBe(false);
    const screening = beside({ alternative: { method: 'screening' } });
    expect([hasAny(screening), screening.note('shielded-contours-unused').severity]).toEqual([false, 'info']);
  });

  it.each(['General', 'Detailed'])('is valid and nested in a random town, and holds its verdicts (%s)', (family) => {
    const impacts = new Set();
    fc.assert(
      fc.property(towns(family), (town) => {
        // A second track, horns and buses take ten times as long, so only a long run has them.
        const lone = { tracks: town.tracks.slice(0, 1), crossingShare: null, facilities: [], busway: null };
        const settings = drawTown(RUNS > 1 ? town : { ...town, ...lone });
        const result = run({ ...settings, alternative: { ...settings.alternative, shieldedContours: true } });
        for (const { kind, geometry } of result.contours) expect(isValid(geometry), kind).toBe(true);
        for (const category of [1, 2, 3]) {
          const shapes = impactShapes(result, category);
          if (shapes.severe) expect(covers(shapes.moderate, shapes.severe)).toBe(true);
          const verdictAt = classifier(shapes, 'none');
          for (const { id, lon, lat, impact, ...row } of result.rows) {
            if (row.category !== category || impact === 'not-assessed') continue;
            expect(verdictAt([lon, lat]), `site ${id}`).toBe(impact);
            impacts.add(impact);
          }
        }
      }),
      { seed: 4, numRuns: RUNS, unbiased: true, endOnFailure: true },
    );
    expect(impacts.size).toBe(3);
  });
});
