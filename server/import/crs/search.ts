import type { CrsChoice } from '../types.ts';
import { catalogue } from './catalogue.ts';

const MOST_RESULTS = 30;

/** EPSG's names say neither "State Plane" nor "feet", but people do. */
const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .replace(/state[ _]?plane|\bspcs\b|\bzone\b/g, ' ')
    .replace(/\b(nad|wgs)[ _]?(?:19)?(\d\d)/g, '$1$2')
    .replace(/\b(feet|ft)\b/g, 'foot')
    .replace(/\b(meters?|metres)\b/g, 'metre')
    .replace(/\bweb\b/g, 'pseudo')
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** Systems whose code, name or unit has each word of the text, or a word that begins so. */
export async function searchCrs(text: string): Promise<CrsChoice[]> {
  const wanted = wordsOf(text.slice(0, 200));
  if (wanted.length === 0) return [];
  const matches = (await catalogue()).flatMap(({ crs, name, unit }) => {
    const words = wordsOf(`${crs} ${name} ${unit}`);
    if (!wanted.every((start) => words.some((word) => word.startsWith(start)))) return [];
    return [{ choice: { crs, name, unit }, partial: wanted.filter((word) => !words.includes(word)).length }];
  });
  return matches
    .sort((a, b) => a.partial - b.partial)
    .slice(0, MOST_RESULTS)
    .map(({ choice }) => choice);
}
