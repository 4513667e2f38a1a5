// What a reader must know before trusting the difference between two sides.
import { info, warning, type Note } from '../note.ts';
import { METHOD_TITLES } from '../study/schema.ts';
import { count, someOf } from '../words.ts';
import { changeOf, rankOf } from './change.ts';
import { latestOf, type Match } from './match.ts';
import { COMPARED_THEMES, labelsOf, THEME_WORDS, type Side, type SideSite } from './side.ts';

/** Existing levels that vary by place differ a little wherever another wall of a building is the loudest. */
const OTHER_EXISTING_DB = 1;

const listed = (matches: readonly Match[]): string =>
  `${count(matches.length, 'site')} (${someOf(
    matches.map((match) => latestOf(match).id),
    3,
  )})`;

export const assessesAny = ({ sites }: Side, theme: (typeof COMPARED_THEMES)[number]): boolean =>
  sites.some((site) => rankOf(site, theme) >= 0);

function methodNotes(before: Side, after: Side, [first, other]: string[]): Note[] {
  const differences: [what: string, valueOf: (side: Side) => string | number][] = [
    ['method for noise', ({ summary }) => METHOD_TITLES[summary.method]],
    ['method for vibration', ({ vibrationMethod }) => vibrationMethod],
    ['impact criteria', ({ summary }) => summary.criteria],
    ['version of Wayside', ({ waysideVersion }) => waysideVersion],
    ['price year', ({ summary }) => summary.costs.priceYear],
    ['years of lifecycle cost', ({ summary }) => summary.costs.horizonYears],
    ['price of insulation', ({ insulationUsd }) => Math.round(insulationUsd)],
  ];
  return differences.flatMap(([what, valueOf]) => {
    if (valueOf(before) === valueOf(after)) return [];
    const message = `${first} and ${other} differ in their ${what} (${valueOf(before)} and ${valueOf(after)}), so not all of the difference is the project's.`;
    return warning('methods-differ', message);
  });
}

function siteNotes(pairs: readonly Match[], [first, other]: string[]): Note[] {
  const notes: Note[] = [];
  const about = (found: Match[], note: typeof info, code: string, message: (sites: string) => string): void => {
    if (found.length > 0) notes.push(note(code, message(listed(found))));
  };
  const differing = (test: (a: SideSite, b: SideSite) => boolean): Match[] =>
    pairs.filter(([a, b]) => a && b && test(a, b));
  for (const [missing, has, lacks] of [
    [1, first, other],
    [0, other, first],
  ] as const) {
    about(
      pairs.filter((pair) => !pair[missing]),
      warning,
      'sites-differ',
      (sites) => `${has} counts ${sites} that ${lacks} does not have, so their totals cover different sites.`,
    );
  }
  about(
    differing((a, b) => a.id !== b.id),
    info,
    'matched-by-place',
    (sites) => `${other} has another id than ${first} for ${sites}, matched by place.`,
  );
  about(
    differing((a, b) => a.landUse !== b.landUse || a.units !== b.units),
    warning,
    'uses-differ',
    (sites) => `${first} and ${other} differ in the land use or the dwelling units of ${sites}.`,
  );
  about(
    differing(
      ({ existingDba: a }, { existingDba: b }) => a !== null && b !== null && Math.abs(a - b) >= OTHER_EXISTING_DB,
    ),
    warning,
    'existing-differs',
    (sites) =>
      `${first} and ${other} differ by ${OTHER_EXISTING_DB} dB or more in the existing noise at ${sites}. That moves the limits.`,
  );
  return notes;
}

/** Impacts that are in one side's totals at sites on which the other side is silent. */
function oneSidedNotes(pairs: readonly Match[], sides: Side[], names: string[]): Note[] {
  return COMPARED_THEMES.filter((theme) => sides.every((side) => assessesAny(side, theme))).flatMap((theme) =>
    (['only-before', 'only-after'] as const).flatMap((change, has) => {
      const found = pairs.filter(
        (pair) => rankOf(pair[has], theme) > 0 && changeOf(pair[0], pair[1], theme) === change,
      );
      if (found.length === 0) return [];
      const what = THEME_WORDS[theme].title.toLowerCase();
      const message = `${names[has]} has a ${what} impact at ${listed(found)} that ${names[1 - has]} does not assess. They are counted as neither better nor worse.`;
      return warning('one-sided-impacts', message);
    }),
  );
}

function ownNotes(side: Side, name: string): Note[] {
  const { severe, moderate } = side.summary.totals.assumedUnits;
  const silent = COMPARED_THEMES.filter((theme) => !assessesAny(side, theme));
  const notes: Note[] = [];
  if (silent.length > 0) {
    const themes = silent.map((theme) => THEME_WORDS[theme].title.toLowerCase()).join(' or ');
    const note = silent.includes('noise') ? warning : info;
    notes.push(note('no-verdicts', `${name} gives no site a verdict on ${themes}, so there is nothing to compare.`));
  }
  if (severe.sites + moderate.sites > 0)
    notes.push(info('assumed-units', 'Some dwelling units were assumed, for multi-family sites with no count.'));
  return notes;
}

export function comparisonNotes(sides: readonly Side[], matches: readonly Match[]): Note[] {
  const names = labelsOf(sides).map((label) => `"${label}"`);
  const notes = sides.flatMap((side, s) => {
    if (s === 0) return ownNotes(side, names[0]);
    const pairs = matches.flatMap((match) => (match[0] || match[s] ? [[match[0], match[s]]] : []));
    const pairNames = [names[0], names[s]];
    return [
      ...ownNotes(side, names[s]),
      ...methodNotes(sides[0], side, pairNames),
      ...siteNotes(pairs, pairNames),
      ...oneSidedNotes(pairs, [sides[0], side], pairNames),
    ];
  });
  const distinct = [...new Map(notes.map((note) => [note.message, note])).values()];
  return distinct.sort((a, b) => Number(b.severity === 'warning') - Number(a.severity === 'warning'));
}
