// Turns what a user wrote into sides of a study's runs.
import type { Summary } from '../assessment/results.ts';
import { InputError } from '../input-error.ts';
import { didYouMean } from '../words.ts';
import { MOST_SIDES, sideText, type SideAddress } from './sides.ts';

type Named = { id: string; name: string };

/** Takes an alternative's id or its name. */
export function withAlternativeId(address: SideAddress, alternatives: readonly Named[]): SideAddress {
  const { run, alternative: wanted } = address;
  const found = alternatives.find(({ id }) => id === wanted) ?? alternatives.find(({ name }) => name === wanted);
  if (found) return { ...address, alternative: found.id };
  const ids = alternatives.map(({ id }) => id);
  const hint = didYouMean(wanted, [
    ...ids,
    ...ids.map((id) => sideText({ run: null, alternative: id, mitigated: false })),
  ]);
  const where = run === null ? 'The study' : `Run ${run}`;
  throw new InputError(`${where} has no alternative "${wanted}".${hint} Use one of ${ids.join(', ')}.`);
}

/** Every alternative of a run, and before each that has mitigation, the same without. */
export const everySide = ({ alternatives }: Summary, run: number | null): SideAddress[] =>
  alternatives.flatMap(({ id, hasMitigation }) =>
    (hasMitigation ? [false, true] : [true]).map((mitigated) => ({ run, alternative: id, mitigated })),
  );

export function checkSideCount(sides: readonly unknown[]): void {
  if (sides.length > MOST_SIDES)
    throw new InputError(
      `A comparison has ${MOST_SIDES} sides at most, and this would have ${sides.length}. Name fewer.`,
    );
  if (sides.length < 2)
    throw new InputError(
      'A comparison needs two sides: two alternatives, two runs, or one alternative with and without its mitigation.',
    );
}
