import { LAND_USE_NAMES, LAND_USES, type LandUse } from '../study/land-uses.ts';
import { looseName } from '../words.ts';
import { wordsOf } from './columns.ts';
import type { Suggestion } from './schemas.ts';

/** Any of these whole words or phrases. A star stands for the rest of a word. */
const any = (phrases: string): RegExp => new RegExp(`\\b(${phrases.replaceAll('*', '\\w*').replaceAll(', ', '|')})\\b`);

const NUMBERS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight'];
const PLEXES: [RegExp, number][] = [
  [any('duplex*'), 2],
  [any('triplex*, triple decker*, 3 decker*'), 3],
  [any('quadr?[aiu]?plex*, fourplex*'), 4],
];
const COUNTED = /\b(\d+) (family|families|fam|fm|f|units?|plex|flat)\b/;
/** "4-8 units", "over 8 units" and "several two-family houses" give no count. */
const RANGE = /[<>+]|\d\D{1,5}\d|\b(more|over|less|fewer|under|than|plus|up|mult|multiple|or)\b/;

const DWELLING = any('res, resid*, apartment*, apts?, dwelling*, homestead, farm ?house, (\\d|single|multi) ?fam*');
const MIXED = any('mixed, mxd, mix, multi ?use');
const BUSINESS = any('commercial, retail*, stores?, shops?, offices?, industrial');
const MULTI_FAMILY = any(
  'multi ?fam*, multi res*, mult res*, multiple (house*, fam*, dwell*, res*), mfr?, apartment*, apts?, condo*, cndo, co ?ops?, cooperatives, ' +
    'dorm*, residence halls?, fraternity, sorority, frat soror*, rooming, boarding (house*, hse), assisted liv*, ' +
    '(affordable, public, senior, elderly, student) housing, housing authority',
);

/**
 * The first that fits wins, so what a thing is (parking, vacant) comes before whose it is (a church's, a condominium's).
 * Null marks words that would mislead a later rule and settle nothing themselves.
 */
const EXCEPTIONS: [RegExp, LandUse | null][] = [
  [any('non ?(res*, vacant), not, except, excluding, former*, future, proposed, planned, closed, unknown'), null],
  [any('vacant (house*, home*, dwelling*, building*, bldg*)'), null],
  [
    any('vacant, vacnt, vac, unimproved, undevel*, undev, developable, udv, pdv, dev land, (accessory, excess) land'),
    'other',
  ],
  [
    any(
      'parking, pkg, car parks?, park (and, n) ride, park ride, common (area*, element*), rights? of way, bus (depot, yard, barn)',
    ),
    'other',
  ],
  [any('(condo*, res*) (garages?, storage, boat slips?, docks?), garages? condo*'), 'other'],
  [
    any('funeral, (home, auto, car) (sales, improvement), veterinar*, animal (hospital, clinic), kennels?'),
    'commercial',
  ],
  [any('(amusement, theme, water, retail) parks?, driving school'), 'commercial'],
  [any('(mobile ?homes?, manufactured (home*, housing), trailer, mh) (parks?, courts?, communit*)'), 'multi-family'],
  [any('industrial parks?, (light, heavy) mfr'), 'industrial'],
  [any('(office, business, research, tech*, science, corporate, commerce) parks?'), 'office'],
  // The manuals put medical offices in category 3, and parks only if their use is passive (Table 3-2).
  [
    any('(medical, dental) off*, clinics?, rv, camp*(?<!campus), golf, ball ?(parks?, fields?), drive in, post office'),
    null,
  ],
  [any('(skate, dog, sports?) parks?, pets?, masonic, (river, land, food) bank, nursing school, slips?'), null],
  [any('rectory, parsonage, manse'), 'single-family'],
  [any('hotels?, motels?, htl, inns?, bed (and )?breakfast'), 'hotel'],
  [any('hospitals?, hosp, nursing, convalescent, hospice'), 'hospital'],
];

const SINGLE_FAMILY = any(
  '(single, sngl, sgl) ?(fam*, fm, res*), sfr, sfd, res sf, sf res*, town ?(house*, home*), row ?house*, ' +
    'mobile ?homes?, manufactured (home*, housing), farm ?house, ^(detached )?houses?$',
);

const OTHER_USES: [RegExp, LandUse][] = [
  [any('cemeter*, cem, burial, graveyard, memorial parks?'), 'cemetery'],
  [any('librar*, lib'), 'library'],
  [any('museums?'), 'museum'],
  [
    any('schools?, sch, education*, edu, colleges?, universit*, kindergarten, pre ?school, (day, child) ?care'),
    'school',
  ],
  [any('church*, mosques?, synagogues?, temples?, chapels?, worship, religious'), 'worship'],
  [any('amphitheat*, amph, band ?shell'), 'amphitheater'],
  [any('concert halls?, opera house'), 'concert-hall'],
  [any('(recording, broadcast*, tv, television, radio) studios?'), 'studio'],
  [any('theat(er, re)s?, cinemas?'), 'theater'],
  [any('wildlife'), 'wildlife'],
  [any('parks?, parkland'), 'park'],
  [any('livestock, dairy farm*, poultry, feedlots?, pasture*, stables?'), 'livestock'],
  [any('laborator*, labs?, research, r d, res dev fc'), 'laboratory'],
  [any('offices?, offc?, offic'), 'office'],
  [any('industr*, indust, ind, manuf*, factor(y, ies), warehous*, quarry, mining'), 'industrial'],
  [
    any(
      'commercial, ^comm?$, retail*, stores?, shop*, malls?, restaurants?, eating, banks?, supermarkets?, ' +
        'gas(oline)? (service )?stations?, service stations?, auto, automotive, car wash, bowling',
    ),
    'commercial',
  ],
  [any('utility, utilities, substations?, railroads?'), 'other'],
];

/** A place where people live, as against "residential" and "condo", which often only say whose land or garage it is. */
const A_HOME = any(
  '(?<!(funeral|ware|opera) )(houses?|homes?)(?! (of |improvement|sales)), hsg, living, quarters, cabins?, cottages?, bungalows?, ' +
    'flats?, lofts?, apartments?, apts?, dwellings?, residences?, residential and',
);
/** What serves a school, a hospital or a park without being one. */
const ANCILLARY = any('garages?, maintenance, admin*, warehous*, supply, storage, farms?');
/** "Duplex lot" may be empty, and "storage, 40 units" counts no homes. */
const NOT_SURELY_HOMES = any('storage, lockers?, (?<!(on|with) (\\w+ )?)(land|lots?|sites?)$');

function homesOf(text: string, words: string): Suggestion | null {
  if (NOT_SURELY_HOMES.test(words)) return null;
  const isRange = RANGE.test(words) || /[<>+]/.test(text);
  const counted = PLEXES.find(([pattern]) => pattern.test(words))?.[1] ?? Number(COUNTED.exec(words)?.[1]);
  const isSingle = SINGLE_FAMILY.test(words) || (counted === 1 && !isRange);
  if (isSingle)
    return counted > 1 || /\b[2-9] (single|houses|homes|dwellings)/.test(words) || MULTI_FAMILY.test(words)
      ? null
      : { use: 'single-family' };
  if (counted >= 1) {
    const isPart = PLEXES.filter(([pattern]) => pattern.test(words)).length > 1 || /\bhalf\b/.test(words);
    return isRange || isPart ? { use: 'multi-family' } : { use: 'multi-family', units: counted };
  }
  return MULTI_FAMILY.test(words) ? { use: 'multi-family' } : null;
}

function suggestFor(text: string, words: string): Suggestion | null {
  const exception = EXCEPTIONS.find(([pattern]) => pattern.test(words));
  // "Mixed use" leaves room for homes, whatever business it goes on to name.
  if (exception)
    return exception[1] && !(exception[1] === 'commercial' && MIXED.test(words)) ? { use: exception[1] } : null;
  const other = OTHER_USES.find(([pattern]) => pattern.test(words))?.[1];
  const hasHomes = DWELLING.test(words.replace('res dev fc', ''));
  // "Commercial condo" and "storage, 10 units" name a form of ownership or a count, not homes.
  if (other && !hasHomes && !MIXED.test(words) && !/\b(dorm|housing|home)/.test(words)) return { use: other };
  const homes = homesOf(text, words);
  if (homes) return homes;
  // Calling a building with flats above "commercial" would drop its residents from the count.
  return hasHomes && (MIXED.test(words) || BUSINESS.test(words)) ? { use: 'multi-family' } : null;
}

/** The land use that an assessor's description, or a code made of words, plainly names. */
export function suggestLandUse(text: string): Suggestion | null {
  const own = LAND_USE_NAMES.find((use) => looseName(use) === looseName(text));
  // Our "other" means not sensitive; an assessor's means only that no code fitted.
  if (own) return own === 'other' ? null : { use: own };
  const words = wordsOf(text.slice(0, 300).replace(/\bw\//gi, ' with '))
    .split(' ')
    .map((word) => String(NUMBERS.indexOf(word) + 1 || word))
    .join(' ');
  // In "house with parking" and "church with vacant land", the first part is the use.
  const [head, ...rest] = words.split(/ (?:with|including|see also) /);
  const tail = rest.join(' ');
  const first = suggestFor(text, head);
  if (first?.use === 'multi-family' && COUNTED.test(tail)) return homesOf(text, words) ?? first;
  const hidesHomes = DWELLING.test(tail) && !first?.use.endsWith('family');
  const found = hidesHomes ? suggestFor(text, `${BUSINESS.test(head) ? 'mixed ' : ''}${tail}`) : first;
  if (!found) return null;
  const { category } = LAND_USES[found.use];
  // The costly mistake is to drop a home from the count, so any hint of one vetoes a use where nobody sleeps.
  if (category !== 2 && A_HOME.test(words)) return null;
  return category !== null && !found.use.endsWith('family') && ANCILLARY.test(words) ? null : found;
}
