import { alternativeId } from './ids.ts';
import type { CriteriaForm } from './parts/existing.ts';
import type { Alternative } from './schema.ts';

/** The position of the alternative that one names as today's service, or -1. */
export function replacedBy({ criteria }: Alternative, alternatives: readonly Alternative[]): number {
  const wanted = criteria?.replaces;
  if (wanted === undefined) return -1;
  const byId = alternatives.findIndex((other, i) => alternativeId(other, i) === wanted);
  return byId >= 0 ? byId : alternatives.findIndex(({ name }) => name === wanted);
}

/** Whether another alternative names the one at a position as today's service. */
export const isTodaysService = (position: number, alternatives: readonly Alternative[]): boolean =>
  alternatives.some((other, i) => i !== position && replacedBy(other, alternatives) === position);

export function criteriaFormAt(position: number, alternatives: readonly Alternative[]): CriteriaForm {
  const { form = 'curves', replaces } = alternatives[position].criteria ?? {};
  return replaces !== undefined || isTodaysService(position, alternatives) ? 'cumulative' : form;
}
