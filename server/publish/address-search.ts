// Finds what a resident types among a study's addresses. Only the very address answers at once: anything forgiven is
// offered as a choice, so that nobody is told about a neighbour's house.
import { distance } from 'fastest-levenshtein';
import { streetLine, takeHouse, takeUnit } from './address-parts.ts';
import type { Street } from './public-data.ts';

export interface Match {
  place: number;
  address: string;
  town: string;
}

export interface Found {
  /** The one place that is exactly what was typed. */
  exact?: Match;
  /** The likeliest first. */
  matches: Match[];
  /** With no match, the nearest numbers on the likeliest street. */
  neighbours: Match[];
  /** Whether `matches` was cut short. */
  hasMore: boolean;
}

const MOST_MATCHES = 8;
const MOST_STACKED = 60;
const MOST_NEIGHBOURS = 4;
const MOST_WORDS = 12;

/** Each short form, then the others that mean the same. */
const KINDS = `st street str saint calle|ave avenue av avenida|rd road|dr drive|ln lane|ct court|pl place|ter terrace terr
|blvd boulevard|cir circle|pkwy parkway pky|hwy highway|tpke turnpike tpk|sq square|pk park|way wy|trl trail|aly alley
|plz plaza|expy expressway|rte route rt|gdns gardens|hts heights|xing crossing|cv cove|ext extension`;
const COMPASS =
  'n north norte|s south sur|e east este|w west oeste|ne northeast|nw northwest|se southeast|sw southwest';
const OTHERS = `mt mount|ft fort|1st first|2nd second|3rd third|4th fourth|5th fifth|6th sixth|7th seventh|8th eighth
|9th ninth|10th tenth|11th eleventh|12th twelfth`;

const shortForms = (list: string): [string, string][] =>
  list.split('|').flatMap((group) => {
    const forms = group.trim().split(' ');
    return forms.map((form): [string, string] => [form, forms[0]]);
  });
const SHORT = new Map([KINDS, COMPASS, OTHERS].flatMap(shortForms));
const GENERIC = new Set([KINDS, COMPASS].flatMap(shortForms).map(([, short]) => short));

const plainWords = (text: string): string[] =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, '')
    .match(/[\p{L}\d]+/gu) ?? [];
const shortened = (words: string[]): string[] => words.map((word) => SHORT.get(word) ?? word);

/** A street's name in the forms that are compared. */
interface Name {
  plain: string[];
  short: string[];
  /** Without "St" or "North". */
  core: string[];
}

function nameOf(plain: string[]): Name {
  const core = plain.filter((word) => !GENERIC.has(SHORT.get(word) ?? word));
  return { plain, short: shortened(plain), core: core.length > 0 ? core : plain.slice(0, 1) };
}

/** The edits between two spellings, with swapped neighbours as one, or Infinity if they are too many to be typos. */
function typos(typed: string, known: string): number {
  const edits = distance(typed, known);
  const letters = (word: string): string => [...word].sort().join('');
  const slips = edits === 2 && letters(typed) === letters(known) ? 1 : edits;
  // 5th is not 6th.
  const isSameNumber = typed.replace(/\D/g, '') === known.replace(/\D/g, '');
  return isSameNumber && slips <= Math.min(3, Math.floor((known.length + 1) / 4)) ? slips : Infinity;
}

/** How far some typed words are from a street's name. 0 only for the same name. */
function nameCost(typed: Name, street: Name): number {
  if (typed.short.join(' ') === street.short.join(' ')) return 0;
  const begins = (word: string, i: number): boolean =>
    street.plain.some((known, k) => k >= i && (known.startsWith(word) || street.short[k] === typed.short[i]));
  const isBegun = typed.plain.every(begins) && typed.core.some((word) => street.core.some((c) => c.startsWith(word)));
  const cores = (form: (words: string[]) => string[]): number =>
    typos(form(typed.core).join(''), form(street.core).join(''));
  const strayWords = typed.short.filter((word) => GENERIC.has(word) && !street.short.includes(word)).length;
  return Math.min(
    isBegun ? 0.6 : Infinity,
    0.4 +
      strayWords +
      Math.min(
        cores(shortened),
        cores((words) => words),
      ),
    // "Mainst".
    typed.plain.join('') === street.plain.join('') ? 0.2 : Infinity,
  );
}

const houseKey = (house: string): string =>
  house
    .toLowerCase()
    .replace(/\s+1\/2|\s*½/g, '.5')
    .replace(/-(?=[a-z])/g, '')
    .replace(/^0+(?=\d)/, '');

/** 0 for the same number, more for a range that holds it or another letter, and Infinity for another house. */
function houseCost(typed: string, house: string): number {
  if (typed === house) return 0;
  const number = parseInt(typed);
  const [first, last = first] = house.split('-').map((end) => parseInt(end));
  if (number === first || number === last) return 0.3;
  const isOnItsSide = first % 2 !== last % 2 || number % 2 === first % 2;
  return number > first && number < last && isOnItsSide ? 0.5 : Infinity;
}

interface Indexed extends Name {
  street: Street;
  townWords: Set<string>;
  firstPlace: number;
}

export function addressSearch(streets: readonly Street[]): (text: string) => Found {
  let count = 0;
  const index = streets.map((street): Indexed => {
    const firstPlace = (count += street[2].length) - street[2].length;
    return { ...nameOf(plainWords(street[0])), street, townWords: new Set(plainWords(street[1])), firstPlace };
  });
  const matchOf = ({ street: [name, town, houses], firstPlace }: Indexed, i: number): Match => ({
    place: firstPlace + i,
    address: streetLine(houses[i][0], name, houses[i][1]),
    town,
  });

  return (text) => {
    const [unit, line] = takeUnit(text.slice(0, 200).trim());
    const [house, rest] = takeHouse(line);
    const typedHouse = houseKey(house);
    const words = plainWords(rest).slice(0, MOST_WORDS);
    // The street's name ends somewhere among the words, and the rest should be its town.
    const heads = words.map((_, i) => nameOf(words.slice(0, i + 1)));
    const streetCost = (street: Indexed): number =>
      heads.reduce((least, head, i) => {
        const strays = words.slice(i + 1).filter((word) => !street.townWords.has(word));
        const strayCost = strays.reduce((sum, word) => sum + (GENERIC.has(SHORT.get(word) ?? word) ? 1 : 0.7), 0);
        return Math.min(least, nameCost(head, street) + strayCost);
      }, Infinity);
    const likely = index
      .map((street) => ({ street, cost: words.length === 0 && house ? 1 : streetCost(street) }))
      .filter(({ cost }) => cost < Infinity)
      .sort((a, b) => a.cost - b.cost);

    const unitCost = (own = ''): number => (own.toLowerCase() === unit.toLowerCase() ? 0 : 0.1);
    const ranked = likely
      .flatMap(({ street, cost }) =>
        street.street[2].map(([own, ownUnit], i) => {
          const numberCost = house ? houseCost(typedHouse, houseKey(own)) + unitCost(ownUnit) : 0.1;
          return { street, i, cost: cost + numberCost };
        }),
      )
      .filter(({ cost }) => cost < Infinity)
      .sort((a, b) => a.cost - b.cost);
    const near = ranked.filter(({ cost }) => cost <= ranked[0].cost + 1.5);
    // Every unit of one building must be within reach.
    const stacked = house && words.length > 0 ? near.filter(({ cost }) => cost === near[0].cost).length : 0;
    const matches = near
      .slice(0, Math.max(MOST_MATCHES, Math.min(stacked, MOST_STACKED)))
      .map(({ street, i }) => matchOf(street, i));

    const neighbours = likely
      .filter(({ cost }) => matches.length === 0 && words.length > 0 && cost === likely[0].cost)
      .flatMap(({ street }) =>
        street.street[2].map(([own], i) => ({ street, i, gap: Math.abs(parseInt(own) - parseInt(house)) })),
      )
      .filter(({ gap }) => gap >= 0)
      .sort((a, b) => a.gap - b.gap)
      .slice(0, MOST_NEIGHBOURS)
      .map(({ street, i }) => matchOf(street, i));
    const isExact = ranked[0]?.cost === 0 && ranked[1]?.cost !== 0;
    return { ...(isExact && { exact: matches[0] }), matches, neighbours, hasMore: near.length > matches.length };
  };
}
