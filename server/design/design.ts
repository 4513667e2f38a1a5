// Designs an alternative's walls. All that it reports comes from an ordinary assessment of the layer that it made.
import { assess } from '../assessment/assess.ts';
import type { Prepared } from '../assessment/prepare.ts';
import { assessSite } from '../assessment/receiver.ts';
import type { OnProgress, RunResult } from '../assessment/results.ts';
import type { Study } from '../study/schema.ts';
import { preparedWithWalls, type Drawn } from './barriers.ts';
import { paced } from './paced.ts';
import { Plan } from './plan.ts';
import { pose } from './pose.ts';
import { reasonFor } from './reasons.ts';
import { repair } from './repair.ts';
import { report } from './report.ts';
import type { Design } from './result.ts';
import { Search } from './search.ts';
import { solve } from './solve.ts';

/** Rough shares of the time at which each stage ends. */
const [POSED, SOLVED, REPAIRED] = [0.2, 0.7, 0.8];
const MOST_RETRIES = 2;
const KEPT_SHARE = 0.9;

export interface DesignOptions {
  /** The name by which the study will know the walls. It must be none of its other files. */
  file?: string;
  /** Runs the alternative in full, with its contours and tables. Otherwise only its sites are assessed. */
  withRun?: boolean;
  onProgress?: OnProgress;
}

export interface Designed {
  design: Design;
  /** With `file` as the alternative's barriers. */
  study: Study;
  /** Of that alternative alone. */
  run?: RunResult;
}

/** It does no I/O, and the same input gives the same walls. `position` is from `alternativeToDesign`. */
export function designWalls(
  prepared: Prepared,
  position: number,
  { file = 'The design', withRun = false, onProgress = () => {} }: DesignOptions = {},
): Designed {
  const stage =
    (from: number, to: number): OnProgress =>
    ({ step, share }) =>
      onProgress({ step, share: from + (to - from) * share });
  const posed = pose(prepared, position, stage(0, POSED));
  const { target, budgetUsd: givenUsd } = posed.problem.rules;
  const search = new Search(new Plan(posed.problem));
  const budgetUsd = target === 'budget' ? (givenUsd as number) : Infinity;
  const check = (): Drawn[] =>
    repair(search, posed, budgetUsd, (round) =>
      stage(SOLVED, REPAIRED)({ step: 'Checking the walls against the assessment', share: 1 - 0.6 ** round }),
    );
  let { curve, unbudgeted } = solve(search, budgetUsd, stage(POSED, SOLVED));
  let hopedWorth = search.plan.worth;
  let layer = check();
  // The check can put a whole wall over the ceiling on cost. What it learned stays in the plan for another search.
  for (let again = 0; again < MOST_RETRIES && search.plan.worth < KEPT_SHARE * hopedWorth; again++) {
    search.plan.restore(new Uint8Array(search.plan.levels.length));
    ({ curve, unbudgeted } = solve(search, budgetUsd, stage(REPAIRED, REPAIRED)));
    hopedWorth = search.plan.worth;
    layer = check();
  }

  const walled = preparedWithWalls(prepared, position, layer, file);
  const model = walled.alternatives[position];
  const run = withRun ? assess({ ...walled, alternatives: [model] }, stage(REPAIRED, 1)) : undefined;
  const results =
    run?.alternatives[0].receivers ??
    paced(posed.before, 'Assessing every site with the walls', stage(REPAIRED, 1), ({ site }) =>
      assessSite(model, site),
    );
  const sites = new Map(posed.sites.map(({ receiver }, site) => [receiver.id, site]));
  const design = report({
    ...{ posed, layer, curve, model, results },
    replaced: prepared.alternatives[position].paths.walls.length - posed.kept.length,
    reasonOf: (receiver) => reasonFor(search, posed, unbudgeted, sites.get(receiver.id) ?? -1, receiver),
  });
  return { design, study: walled.study, run };
}
