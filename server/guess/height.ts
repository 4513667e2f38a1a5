import type { ImportedFeature } from '../import/types.ts';
import { quantile, shareOf, type Candidate } from './columns.ts';
import { areaSqFt } from './shapes.ts';

export type HeightField = 'heightFt' | 'heightM';

const HEIGHT = /heig|hgt|hght|\bht\b|(bldg?|roof|wall|max|avg)ht/;
const ABOVE_GROUND = /\b(a?gl|above gr\w*)\b/;
const ELEVATION = /elev|\b(ele?|z|alt\w*|a?m?sl|abs\w*|sea|navd|ngvd|datum)\b/;
const ANOTHER_MEASURE =
  /base|\bmin|ground|grnd|gnd|floor|stor(y|e|i)|ceil|limit|allow|zon|source|src|date|err|std|rail/;

/** A footprint of this size is a house or a shop, whose height tells the unit. */
const ORDINARY_SQ_FT = { least: 600, most: 5000 };
const FEWEST_TO_JUDGE = 10;

function isHeight({ words }: Candidate): boolean {
  if (ABOVE_GROUND.test(words)) return /top|roof|elev|max/.test(words) || HEIGHT.test(words);
  return HEIGHT.test(words) && !ELEVATION.test(words) && !ANOTHER_MEASURE.test(words);
}

function unitByName({ words, joined }: Candidate): HeightField | undefined {
  if (/(ft|feet)$/.test(joined) || /\b(ft|feet)\b/.test(words)) return 'heightFt';
  return /\b(m|met(er|re)s?)\b/.test(words) || /(ht|hgt)(m|met\w*)$/.test(joined) ? 'heightM' : undefined;
}

/** The highest point first, since it is what hides the track. */
export function heightColumns(columns: readonly Candidate[]): Candidate[] {
  const rank = ({ words }: Candidate): number => (/eave|elev|avg|mean|med/.test(words) ? 1 : 0);
  return columns.filter((column) => column.texts.length > 0 && isHeight(column)).sort((a, b) => rank(a) - rank(b));
}

/** A wall of 4 could be in either unit, so only the name can tell. */
export const wallHeightColumns = (columns: readonly Candidate[]): Candidate[] =>
  heightColumns(columns).filter((column) => unitByName(column) === 'heightFt');

/** The unit of a column of building heights, or nothing where its name and values leave doubt or disagree. */
export function heightFieldOf(column: Candidate, sample: readonly ImportedFeature[]): HeightField | undefined {
  const heights = sample.flatMap(({ geometry, properties }) => {
    const height = Number(properties[column.name]);
    const sqFt = areaSqFt(geometry);
    return height > 0 && sqFt > ORDINARY_SQ_FT.least && sqFt < ORDINARY_SQ_FT.most ? [height] : [];
  });
  const byName = unitByName(column);
  if (heights.length < FEWEST_TO_JUDGE) return byName;
  const [low, median] = [quantile(heights, 0.1), quantile(heights, 0.5)];
  if (byName === 'heightFt') return median >= 8 && median <= 150 ? byName : undefined;
  if (byName === 'heightM') return median >= 2.4 && median <= 20 ? byName : undefined;
  const couldBeStoreys = shareOf(heights, (height) => Number.isInteger(height * 2)) > 0.9 && low < 3;
  // No house is under 7 ft, and a town whose median house is 20 m tall is rare. Between lie bungalows and tenements.
  if (low >= 2.2 && low < 7 && median <= 10 && !couldBeStoreys) return 'heightM';
  return low >= 8 && low <= 35 && median >= 20 && median <= 50 ? 'heightFt' : undefined;
}
