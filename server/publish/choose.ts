import type { Summary } from '../assessment/results.ts';
import { InputError } from '../input-error.ts';
import type { PublicationSettings } from './settings.ts';

/** The ids of the alternatives that the settings ask for. */
export function chosenIds(
  { alternatives: wanted }: PublicationSettings,
  all: readonly Pick<Summary['alternatives'][number], 'id' | 'name'>[],
): string[] {
  const ids = all.map(({ id }) => id);
  const idOf = (given: string): string => {
    const id = ids.includes(given) ? given : all.find(({ name }) => name === given)?.id;
    if (id === undefined) throw new InputError(`The run has no alternative "${given}". Use one of ${ids.join(', ')}.`);
    return id;
  };
  return [...new Set(wanted?.map(idOf) ?? ids)];
}
