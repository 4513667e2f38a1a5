// Designs San José's walls against the clock and against uniform walls, and small scenes against exhaustive search.
import { fileURLToPath } from 'node:url';
import { prepare } from '../../server/assessment/prepare.ts';
import { assessSite } from '../../server/assessment/receiver.ts';
import { drawPlan, preparedWithWalls } from '../../server/design/barriers.ts';
import { designWalls } from '../../server/design/design.ts';
import { Plan } from '../../server/design/plan.ts';
import { pose } from '../../server/design/pose.ts';
import { termsOf } from '../../server/design/problem.ts';
import { openStudyFile, readLayers } from '../../server/study/study-file.ts';
import { againstExhaustive } from '../design/exhaustive.ts';

const STUDY = fileURLToPath(new URL('../../../shared/real/san-jose-ca/study.json', import.meta.url));
const LIMIT_S = 60;
const SCENES = Number(process.env.BENCH_SCENES ?? 60);
const millions = (usd) => `$${(usd / 1e6).toFixed(1)} M`;

/** For each height, a panel of it wherever a severe site that walls can clear has the track in view. */
function* uniformWalls(prepared, position) {
  const { problem, model, kept, sites } = pose(prepared, position, () => {});
  const clearable = problem.needs.filter(({ goals }, site) => problem.leastEnergy[site] < goals[0].energy);
  const slots = new Set(clearable.flatMap((need) => termsOf(need).flatMap((term) => term.slots)));
  for (let level = 1; level < problem.heightsFt.length; level++) {
    const plan = new Plan(problem);
    for (const slot of slots) plan.set(slot, problem.levels[slot].findLast((each) => each <= level) ?? 0);
    const panels = [...kept, ...drawPlan(plan, model.plane, []).panels];
    const walled = preparedWithWalls(prepared, position, panels, 'uniform').alternatives[position];
    const left = sites.filter(({ site }) => assessSite(walled, site).receiver.impact === 'severe').length;
    yield { heightFt: problem.heightsFt[level], costUsd: plan.costUsd, left };
  }
}

const file = await openStudyFile(STUDY);
const layers = await readLayers(file);
for (const method of ['general', 'detailed']) {
  const alternatives = file.study.alternatives.map((each) => ({ ...each, method }));
  for (const [position, { name }] of alternatives.entries()) {
    const began = performance.now();
    const prepared = prepare({ ...file.study, alternatives }, layers);
    const { design } = designWalls(prepared, position);
    const seconds = (performance.now() - began) / 1000;
    const [before, after] = [design.before, design.after].map(({ severe }) => severe.sites);
    console.log(
      `${name}, ${method}: ${seconds.toFixed(1)} s; ${millions(design.costUsd)} leaves ${after} of ${before} severe`,
    );
    if (seconds > LIMIT_S) process.exitCode = 1;
    let uniform;
    for (uniform of uniformWalls(prepared, position)) if (uniform.left <= after) break;
    const saving = Math.round(100 * (1 - design.costUsd / uniform.costUsd));
    console.log(
      `  uniform at ${uniform.heightFt} ft: ${millions(uniform.costUsd)} leaves ${uniform.left}; saving ${saving}%`,
    );
  }
}

const shortfalls = Array.from({ length: SCENES }, (_, seed) => againstExhaustive(seed).shortfall);
console.log(
  `Of ${SCENES} small scenes, ${shortfalls.filter((each) => each < 0.001).length} equal exhaustive search; ` +
    `the worst is ${(100 * Math.max(...shortfalls)).toFixed(1)}% short`,
);
if (Math.max(...shortfalls) > 0.05) process.exitCode = 1;
