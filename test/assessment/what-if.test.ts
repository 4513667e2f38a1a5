import path from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assess } from '../../server/assessment/assess.ts';
import { prepare } from '../../server/assessment/prepare.ts';
import { assessSite } from '../../server/assessment/receiver.ts';
import { WhatIf } from '../../server/assessment/what-if.ts';
import { layerKey } from '../../server/study/layer-uses.ts';
import { openStudyFile, readLayers } from '../../server/study/study-file.ts';
import { ROOT } from '../support/needs.ts';

const file = await openStudyFile(path.join(ROOT, 'data/sample/study.json'));
const sampleLayers = await readLayers(file);

function expectAsFresh({ sites }, study, layers) {
  const { land, alternatives } = prepare(study, layers, { detail: 'columns' });
  const fresh = land.placement().sites.map((site) => assessSite(alternatives[0], site).receiver);
  const unlike = sites.filter(({ receiver }, i) =>
    Object.keys(receiver).some((key) => receiver[key] !== fresh[i][key]),
  );
  expect([sites.length, unlike.map(({ site }) => site.id)]).toEqual([fresh.length, []]);
}

function town() {
  const study = structuredClone(file.study);
  study.alternatives.length = 1;
  return { study, layers: new Map(sampleLayers), track: study.alternatives[0].tracks[0] };
}

it('gives the verdicts of a fresh assessment after any series of edits', () => {
  const { study, layers, track } = town();
  const edits = [
    (n) => (track.speedMph = 60 + 15 * n),
    (n) => (track.services[0].nightTrains = 3 * n),
    (n) => (study.trains[track.services[0].train].cars = 4 + n),
    (n) => Object.assign(track.sections[0], { profile: n % 2 ? 'tunnel' : 'aerial' }),
    (n) => (study.alternatives[0].method = n % 2 ? 'detailed' : 'general'),
    (n) => (study.existingNoise.ldnDba = 55 + n),
  ];
  const whatIf = new WhatIf();
  const seen = new Set();
  const sizes = fc.sample(fc.integer({ min: 0, max: 9 }), { seed: 8, numRuns: 2 * edits.length });
  for (const [i, size] of sizes.entries()) {
    edits[i % edits.length](size);
    const [outcome] = whatIf.assess(structuredClone(study), layers);
    expectAsFresh(outcome, study, layers);
    seen.add(JSON.stringify(outcome.totals));
  }
  expect(seen.size).toBeGreaterThan(edits.length);
});

it('assesses only the sites near a wall that has changed, and misses none that it affects', () => {
  const { study, layers } = town();
  Object.assign(study.alternatives[0], { shieldedContours: false });
  const key = layerKey(study.alternatives[0].barriers, 'barriers');
  const whatIf = new WhatIf();
  const [before] = whatIf.assess(study, layers);
  expect(whatIf.assess(study, layers)[0].assessedCount).toBe(0);

  const seen = new Set([JSON.stringify(before.totals)]);
  const changes = [
    ([wall]) => (wall.geometry.coordinates = wall.geometry.coordinates.map(([lon, lat]) => [lon + 0.003, lat])),
    ([wall]) => (wall.properties.heightFt = 3),
    (walls) => walls.pop(),
  ];
  for (const change of changes) {
    const walls = structuredClone(sampleLayers.get(key));
    change(walls.features);
    layers.set(key, walls);
    const [outcome] = whatIf.assess(study, layers);
    expectAsFresh(outcome, study, layers);
    seen.add(JSON.stringify(outcome.totals));
    if (walls.features.length > 0) expect(outcome.assessedCount).toBeLessThan(outcome.sites.length);
  }
  expect(seen.size).toBeGreaterThan(1);
  const { totals } = assess(prepare(study, layers, { detail: 'columns' })).summary.alternatives[0];
  expect(whatIf.assess(study, layers)[0].totals).toEqual(totals);
});
