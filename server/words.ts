import { closest, distance } from 'fastest-levenshtein';

/** "1 parcel", "1,200 parcels". */
export function count(n: number, singular: string, plural = `${singular}s`): string {
  return `${n.toLocaleString('en-US')} ${n === 1 ? singular : plural}`;
}

/** "a, b, c and 4 more". */
export function someOf(items: readonly string[], most = 5): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${(items.length - most).toLocaleString('en-US')} more` : shown;
}

/** A name with its case, spaces, hyphens and underscores ignored. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, '');
}

/** ` Did you mean "x"?`, or nothing when no choice is near. */
export function didYouMean(given: string, choices: readonly string[]): string {
  const wanted = looseName(given).slice(0, 80);
  const loose = choices.map(looseName);
  if (!wanted || loose.length === 0) return '';
  const near = closest(wanted, loose);
  const isNear = distance(wanted, near) <= Math.max(1, Math.floor(wanted.length / 3));
  const match = isNear ? near : loose.find((choice) => wanted.length > 2 && choice.includes(wanted));
  return match === undefined ? '' : ` Did you mean "${choices[loose.indexOf(match)]}"?`;
}
