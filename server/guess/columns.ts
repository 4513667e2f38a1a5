import type { ImportedFeature, ImportedLayer, Value } from '../import/types.ts';
import type { Column } from './schemas.ts';

const EXAMPLES = 5;
const EXAMPLE_LENGTH = 80;
const SAMPLE_SIZE = 5000;

export function distinctValues({ features }: ImportedLayer, column: string): Set<Value> {
  const values = new Set<Value>();
  for (const { properties } of features) values.add(properties[column] ?? null);
  values.delete(null);
  return values;
}

export function describeColumns(layer: ImportedLayer): Column[] {
  return layer.fields.map((name) => {
    const values = distinctValues(layer, name);
    const examples: string[] = [];
    for (const value of values) if (examples.push(String(value).slice(0, EXAMPLE_LENGTH)) === EXAMPLES) break;
    const filled = layer.features.reduce(
      (sum, { properties }) => sum + ((properties[name] ?? null) === null ? 0 : 1),
      0,
    );
    return { name, filled, distinct: values.size, examples };
  });
}

/** Features from all through the layer, since files come sorted by use or by district. */
export function sampleOf({ features }: ImportedLayer): ImportedFeature[] {
  if (features.length <= SAMPLE_SIZE) return features;
  return Array.from({ length: SAMPLE_SIZE }, (_, i) => features[Math.floor((i * features.length) / SAMPLE_SIZE)]);
}

/** "PublicSchools", "SITE_ADDR2" or "RES-2F" as lower-case words and numbers with one space between. */
export function wordsOf(text: string): string {
  return text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/([A-Z])([A-Z][a-z]{2})/g, '$1 $2')
    .toLowerCase()
    .replace(/\d+/g, ' $& ')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

/** A column as the guesses see it. */
export interface Candidate {
  name: string;
  words: string;
  /** Its words run together, as in a shapefile's ten characters. */
  joined: string;
  /** The sample's values, without blanks. */
  texts: string[];
  /** Of the sample. */
  filledShare: number;
  /** Of the values. */
  distinctShare: number;
}

/** For each field that other people have their own names for, the columns that it could be, the likeliest first. */
export type Choices = Partial<Record<string, Candidate[]>>;

export function candidatesOf(layer: ImportedLayer, sample: readonly ImportedFeature[]): Candidate[] {
  return layer.fields.map((name) => {
    const texts = sample.map(({ properties }) => String(properties[name] ?? '')).filter(Boolean);
    const words = wordsOf(name);
    return {
      name,
      words,
      joined: words.replaceAll(' ', ''),
      texts,
      filledShare: texts.length / (sample.length || 1),
      distinctShare: new Set(texts).size / (texts.length || 1),
    };
  });
}

export const shareOf = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.filter(test).length / (items.length || 1);

/** NaN of no numbers, which fails every comparison. */
export const quantile = (numbers: readonly number[], share: number): number =>
  numbers.toSorted((a, b) => a - b).at(Math.floor((numbers.length - 1) * share)) ?? NaN;

/** The columns whose run-together names fit a pattern, those of the first pattern first. */
export const named = (columns: readonly Candidate[], ...patterns: RegExp[]): Candidate[] => [
  ...new Set(patterns.flatMap((pattern) => columns.filter(({ joined }) => pattern.test(joined)))),
];
