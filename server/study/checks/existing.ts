import { didYouMean } from '../../words.ts';
import type { Problem } from '../building-blocks.ts';
import { alternativeId } from '../ids.ts';
import { replacedBy } from '../replaced.ts';
import type { Study } from '../schema.ts';

function replacementFault(position: number, { alternatives }: Study): string | null {
  const { replaces, form = 'cumulative' } = alternatives[position].criteria ?? {};
  if (replaces === undefined) return null;
  const today = replacedBy(alternatives[position], alternatives);
  if (today < 0) {
    const others = alternatives.map(alternativeId).filter((_, i) => i !== position);
    const remedy = `Add an alternative for today's service, or name one that is there (${others.join(', ') || 'none'}).`;
    return `Names an unknown alternative, "${replaces}". ${remedy}${didYouMean(replaces, others)}`;
  }
  if (today === position) return "Names this alternative itself. Name the one that models today's service.";
  if (alternatives[today].criteria?.replaces !== undefined)
    return `"${replaces}" replaces another alternative, so it is not today's service. Name the one that is.`;
  return form === 'cumulative' ? null : `Only the cumulative form uses it. Remove it, or the form "${form}".`;
}

export function* problems(study: Study): Generator<Problem> {
  for (const a of study.alternatives.keys()) {
    const message = replacementFault(a, study);
    if (message) yield { path: ['alternatives', a, 'criteria', 'replaces'], message };
  }
  for (const value of Object.keys(study.existingNoise?.roadClasses ?? {})) {
    if (value.slice(0, -1).includes('*'))
      yield { path: ['existingNoise', 'roadClasses', value], message: 'A * may stand only at the end, as in "I-*".' };
  }
}
