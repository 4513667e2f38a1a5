import { booleanIntersects } from '@turf/turf';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assessSite } from '../../server/assessment/receiver.ts';
import { drawPlan, preparedWithWalls } from '../../server/design/barriers.ts';
import { designWalls } from '../../server/design/design.ts';
import { Plan } from '../../server/design/plan.ts';
import { pose } from '../../server/design/pose.ts';
import { drawTown, towns } from '../assessment/random-towns.ts';
import { prepared } from '../assessment/scene.ts';
import { againstExhaustive } from './exhaustive.ts';

const TOWN_RUNS = Number(process.env.TOWN_RUNS ?? 2);

// These seeds take in both methods with each target, and a ceiling with each target. The benchmark tries many more.
test.each([0, 1, 2, 3, 4, 5, 9, 14, 17, 19])('scene %i is within 5 percent of exhaustive search', (seed) => {
  const { best, worth, shortfall } = againstExhaustive(seed);
  expect(best.worth).toBeGreaterThan(0);
  expect(shortfall).toBeLessThan(0.05);
  // To beat it, the design would have had to break a rule.
  expect(worth).toBeLessThanOrEqual(best.worth);
  expect(shortfall).toBeGreaterThan(-0.001);
});

function townWith(town, wallDesign) {
  const settings = { ...drawTown(town), existingNoise: { ldnDba: 52, leqDba: 48 } };
  return { ...settings, alternative: { ...settings.alternative, wallDesign } };
}

/** The verdicts with the tallest panel in every place that can take one. */
function impactsBehindEveryWall(ready) {
  const { problem, model, kept } = pose(ready, 0, () => {});
  const plan = new Plan(problem);
  for (const [slot, { obstacle }] of problem.slots.entries())
    if (!obstacle) plan.set(slot, problem.heightsFt.length - 1);
  const walled = preparedWithWalls(ready, 0, [...kept, ...drawPlan(plan, model.plane, []).panels], 'every wall');
  const rows = walled.land.placement().sites.map((site) => assessSite(walled.alternatives[0], site).receiver);
  return new Map(rows.map(({ id, impact }) => [id, impact]));
}

/** A yard or a horn can drown the trains out of a whole town, so every other town has trains alone. */
const eachTown = (family, seed, check) =>
  fc
    .sample(towns(family), { seed, numRuns: TOWN_RUNS * (family === 'General' ? 4 : 1), unbiased: true })
    .forEach((town, t) => check(t % 2 ? { ...town, crossingShare: null, facilities: [], busway: null } : town, t));

test.each(['General', 'Detailed'])('%s, in random towns: no impact remains that walls could remove', (family) => {
  let removed = 0;
  eachTown(family, 6, (town, t) => {
    const ready = prepared(townWith(town, { minReductionDb: 0, heightStepFt: 4 }));
    const { design } = designWalls(ready, 0);
    const least = impactsBehindEveryWall(ready);
    const missed = design.remaining.filter(({ id, isTargeted }) => isTargeted && least.get(id) !== 'severe');
    expect.soft(missed, `town ${t}`).toEqual([]);
    removed += design.before.severe.sites - design.after.severe.sites;
  });
  expect(removed).toBeGreaterThan(TOWN_RUNS);
});

test.each(['General', 'Detailed'])('%s, in random towns: every wall keeps to the limits', (family) => {
  const limits = { target: 'budget', budgetUsd: 1_500_000, maxCostPerUnitUsd: 200_000, minLengthFt: 300 };
  let built = 0;
  eachTown(family, 7, (town, t) => {
    const settings = townWith(town, { ...limits, minHeightFt: 10, maxHeightFt: 16, heightStepFt: 3 });
    const { design } = designWalls(prepared(settings), 0);
    const panels = design.barriers.features.filter(({ properties }) => properties.designed);
    const walls = design.tables[0].rows;
    expect.soft(design.costUsd, `town ${t}`).toBeLessThanOrEqual(limits.budgetUsd);
    for (const { costPerUnitUsd, maxReductionDb, lengthFt } of walls) {
      expect.soft(costPerUnitUsd ?? Infinity, `town ${t}`).toBeLessThanOrEqual(limits.maxCostPerUnitUsd);
      expect.soft(maxReductionDb, `town ${t}`).toBeGreaterThanOrEqual(4.95);
      // The limit is in stations, and the inside of a bend is shorter.
      expect.soft(lengthFt, `town ${t}`).toBeGreaterThan(0.97 * limits.minLengthFt);
    }
    const isOnDeck = (panel) => walls.find(({ wall }) => wall === panel.properties.wall).viaductFt > 0;
    const atGrade = settings.tracks
      .flatMap(({ pieces }) => pieces)
      .filter(({ properties }) => properties.profile === 'at-grade');
    for (const panel of panels) {
      expect([10, 13, 16]).toContain(panel.properties.heightFt);
      const hit = [...settings.buildings, ...atGrade].filter(({ geometry }) => booleanIntersects(panel, geometry));
      expect.soft(isOnDeck(panel) ? [] : hit, `town ${t}`).toEqual([]);
    }
    built += walls.length;
  });
  expect(built).toBeGreaterThan(0);
});
