import type { Problem } from '../building-blocks.ts';
import { wallRulesOf } from '../parts/wall-design.ts';
import type { Study } from '../schema.ts';

const MOST_HEIGHTS = 40;

export function* problems(study: Study): Iterable<Problem> {
  for (const [a, alternative] of study.alternatives.entries()) {
    if (!alternative.wallDesign) continue;
    const at = (...rest: Problem['path']): Problem['path'] => ['alternatives', a, 'wallDesign', ...rest];
    const rules = wallRulesOf(alternative);
    const { target, budgetUsd, minHeightFt, maxHeightFt, heightStepFt, gaps = [] } = rules;
    if (target === 'budget' && budgetUsd === undefined)
      yield { path: at('budgetUsd'), message: 'The target is a budget. Give it in dollars, or choose another target.' };
    for (const key of ['maxHeightFt', 'viaductMaxHeightFt'] as const) {
      const message = `It is ${rules[key]} ft, under the lowest height of ${minHeightFt} ft. Change one of the two.`;
      if ((rules[key] ?? Infinity) < minHeightFt) yield { path: at(key), message };
    }
    if ((maxHeightFt - minHeightFt) / heightStepFt > MOST_HEIGHTS)
      yield { path: at('heightStepFt'), message: `It makes over ${MOST_HEIGHTS} steps. Take a larger one.` };
    for (const [i, { track, fromFt, toFt }] of gaps.entries()) {
      const message = `It runs from ${fromFt} to ${toFt} ft. Make it end after it begins.`;
      if (toFt <= fromFt) yield { path: at('gaps', i, 'toFt'), message };
      const names = alternative.tracks.map(({ name }) => name);
      if (track !== undefined && !names.includes(track))
        yield {
          path: at('gaps', i, 'track'),
          message: `No track is named "${track}". Use one of ${names.join(', ')}.`,
        };
    }
  }
}
