import type { ImportedLayer } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { partsOfCode } from '../study/land-use-codes.ts';
import { LAND_USE_NAMES } from '../study/land-uses.ts';
import { didYouMean, looseName } from '../words.ts';
import { candidatesOf, distinctValues, sampleOf, shareOf } from './columns.ts';
import { suggestLandUse } from './land-use-words.ts';
import type { LandUseCodes } from './schemas.ts';

export const MOST_CODES = 5000;
const OWN_NAMES = new Map(LAND_USE_NAMES.map((use) => [looseName(use), use]));

type Tally = Map<string, number>;
type Features = ImportedLayer['features'];

const add = (tally: Tally, key: string, n = 1): Tally => tally.set(key, (tally.get(key) ?? 0) + n);
const total = (tally: Tally): number => [...tally.values()].reduce((sum, n) => sum + n, 0);
const commonest = (tally: Tally): [string, number] => [...tally].reduce((a, b) => (b[1] > a[1] ? b : a), ['', 0]);
const textOf = (feature: Features[number], column: string): string =>
  String(feature.properties[column] ?? '').replace(/\p{Cc}+/gu, ' ');

/** For each value of one column, how often each value of another stands beside it. */
function pairings(features: Features, column: string, other: string): Map<string, Tally> {
  const pairs = new Map<string, Tally>();
  for (const feature of features) {
    const [code, text] = [textOf(feature, column), textOf(feature, other)];
    if (code && text) pairs.set(code, add(pairs.get(code) ?? new Map<string, number>(), text));
  }
  return pairs;
}

/** A column of words that follows the code: one description to a code, and about as many descriptions as codes. */
function guessDescriptionColumn(layer: ImportedLayer, column: string): string | null {
  const sample = sampleOf(layer);
  const scored = candidatesOf(layer, sample).flatMap(({ name, joined, texts, distinctShare }) => {
    if (name === column || /own|legal|zon/.test(joined)) return [];
    if (shareOf(texts, (text) => /\p{L}{3}/u.test(text)) < 0.8) return [];
    const tallies = [...pairings(sample, column, name).values()];
    const usual = tallies.map(commonest);
    const agreeing = usual.reduce((sum, [, n]) => sum + n, 0) / tallies.reduce((sum, tally) => sum + total(tally), 0);
    if (!(agreeing >= 0.9) || new Set(usual.map(([text]) => text)).size < usual.length / 2) return [];
    const understood = shareOf(usual, ([text]) => suggestLandUse(text) !== null);
    const isNamed = /desc|dsc|(use|lu|class)(de|name|te?xt|label)/.test(joined);
    return isNamed || (understood >= 0.4 && distinctShare <= 0.5)
      ? [{ name, score: understood + Number(isNamed) }]
      : [];
  });
  return scored.sort((a, b) => b.score - a.score).at(0)?.name ?? null;
}

/** "199, 102" is two codes, but "Vacant, Education" is one, which the assessment takes whole once it is mapped. */
function splitter(values: ReadonlySet<string>): (value: string) => string[] {
  const isCode = (part: string): boolean =>
    values.has(part) ||
    OWN_NAMES.has(looseName(part)) ||
    (/^\S+$/.test(part) && /\d|[A-Z][-_][A-Z]|^[A-Z]{1,4}$/.test(part));
  return (value) => {
    const parts = partsOfCode(value);
    return parts.every(isCode) && !/\d,\d{3} ?[a-z]/i.test(value) ? parts : [value];
  };
}

/** A list of codes has a list of descriptions, which may hold commas of their own. */
function describeParts(parts: string[], text: string, known: Map<string, Tally>): [string, string][] {
  const pieces = partsOfCode(text);
  const lengths = parts.map((part) => partsOfCode(commonest(known.get(part) ?? new Map<string, number>())[0]).length);
  const unknown = lengths.filter((length) => length === 0).length;
  const spare = pieces.length - lengths.reduce((sum, length) => sum + length, 0);
  if (spare < unknown || (unknown > 1 && spare > unknown)) return [];
  return parts.flatMap((part, i): [string, string][] => {
    const own = pieces.splice(0, lengths[i] || spare / unknown);
    return lengths[i] ? [] : [[part, own.join(', ')]];
  });
}

function descriptionsOf(pairs: Map<string, Tally>, split: (value: string) => string[]): Map<string, Tally> {
  const known = new Map([...pairs].filter(([value]) => split(value).length === 1));
  const lists = [...pairs].filter(([value]) => !known.has(value));
  for (const [value, tally] of lists.sort(([a], [b]) => a.length - b.length)) {
    const [text, n] = commonest(tally);
    for (const [part, own] of describeParts(split(value), text, known)) known.set(part, new Map([[own, n]]));
  }
  return known;
}

function requireColumn({ fields, name }: ImportedLayer, column: string): void {
  if (!fields.includes(column)) throw new InputError(`${name} has no column "${column}".${didYouMean(column, fields)}`);
}

/** A column's codes with their counts, descriptions and the land uses that those suggest. */
export function listLandUseCodes(layer: ImportedLayer, column: string, givenDescriptions?: string): LandUseCodes {
  for (const name of [column, givenDescriptions ?? column]) requireColumn(layer, name);
  if (distinctValues(layer, column).size > MOST_CODES) {
    throw new InputError(
      `"${column}" has more than ${MOST_CODES.toLocaleString('en-US')} different values, too many for land-use codes. Choose another column.`,
    );
  }
  const values: Tally = new Map();
  for (const feature of layer.features) add(values, textOf(feature, column));
  values.delete('');
  const split = splitter(new Set(values.keys()));
  const counts: Tally = new Map();
  for (const [value, n] of values) for (const code of new Set(split(value))) add(counts, code, n);

  const descriptionColumn = givenDescriptions ?? guessDescriptionColumn(layer, column);
  const descriptions =
    descriptionColumn === null ? null : descriptionsOf(pairings(layer.features, column, descriptionColumn), split);
  const codes = [...counts].map(([code, count]) => {
    const tally = descriptions?.get(code);
    const [description, n] = tally ? commonest(tally) : [null, 0];
    const isSettled = !tally || n >= 0.8 * total(tally);
    const own = OWN_NAMES.get(looseName(code));
    return {
      code,
      count,
      description,
      suggestion: own ? { use: own } : suggestLandUse(isSettled ? (description ?? code) : ''),
    };
  });
  codes.sort((a, b) => b.count - a.count || a.code.localeCompare(b.code, 'en', { numeric: true }));
  return { descriptionColumn, codes };
}
