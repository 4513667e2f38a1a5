// Sets sides beside one another. The page, the API, the workbook and the terminal all show this one result.
import type { Tally } from '../assessment/results.ts';
import { groupBy } from '../group-by.ts';
import { LAND_USE_NAMES } from '../study/land-uses.ts';
import { changeOf, CHANGES } from './change.ts';
import type { Match } from './match.ts';
import { assessesAny, comparisonNotes } from './notes.ts';
import type { Comparison } from './schemas.ts';
import { COMPARED_THEMES, labelsOf, type ComparedTheme, type Figures, type Reading, type Side } from './side.ts';

const IMPACT_VERDICTS: Record<ComparedTheme, Reading['verdict'][]> = {
  noise: ['severe', 'moderate'],
  vibration: ['impact'],
  groundborne: ['impact'],
};

const tallyOf = (sites: readonly Figures[] = []): Tally => ({
  sites: sites.length,
  units: sites.reduce((sum, { units }) => sum + units, 0),
});

const isMitigated = ({ mitigated, summary }: Side): boolean => mitigated && summary.hasMitigation;

function impactRows(sides: readonly Side[], theme: ComparedTheme): Comparison['impacts'] {
  // A side that was only screened has no impacts because it looked for none. That is not a zero.
  const groups = sides.map((side) =>
    assessesAny(side, theme) ? groupBy(side.sites, (site) => site[theme].verdict) : null,
  );
  const row = (verdict: Reading['verdict'], landUse: string | null): Comparison['impacts'][number] => ({
    ...{ theme, verdict, landUse },
    bySide: groups.map(
      (group) =>
        group && tallyOf(group.get(verdict)?.filter((site) => !landUse || (site.landUse ?? 'unknown') === landUse)),
    ),
  });
  return [
    ...IMPACT_VERDICTS[theme].flatMap((verdict) => [
      row(verdict, null),
      ...[...LAND_USE_NAMES, 'unknown']
        .map((use) => row(verdict, use))
        .filter(({ bySide }) => bySide.some((tally) => tally?.sites)),
    ]),
    row('none', null),
    row('not-assessed', null),
  ];
}

function costRows(sides: readonly Side[]): Comparison['costs'] {
  const spent = (key: 'initialUsd' | 'lifecycleUsd'): number[] =>
    sides.map((side) => (isMitigated(side) ? side.summary.costs[key] : 0));
  const toInsulate = (verdict: Reading['verdict']): (number | null)[] =>
    sides.map((side) => {
      const { units } = tallyOf(side.sites.filter(({ noise }) => noise.verdict === verdict));
      return assessesAny(side, 'noise') ? Math.round(units * side.insulationUsd) : null;
    });
  return [
    { id: 'initial', label: 'Mitigation, initial', usdBySide: spent('initialUsd') },
    { id: 'lifecycle', label: 'Mitigation, lifecycle', usdBySide: spent('lifecycleUsd') },
    { id: 'insulate-severe', label: 'To insulate severe homes', usdBySide: toInsulate('severe') },
    { id: 'insulate-moderate', label: 'To insulate moderate homes', usdBySide: toInsulate('moderate') },
  ];
}

function changeRows(sides: readonly Side[], matches: readonly Match[], theme: ComparedTheme): Comparison['changes'] {
  const groups = sides.map((_, s) =>
    s === 0 ? null : groupBy(matches, (match) => changeOf(match[0], match[s], theme)),
  );
  return CHANGES.map((change) => ({
    ...{ theme, change },
    bySide: groups.map(
      (group, s) => group && tallyOf(group.get(change)?.map((match) => (match[s] ?? match[0]) as Figures)),
    ),
  }));
}

/** The first side is the one that the others are measured against. */
export function compare(sides: readonly Side[], matches: readonly Match[]): Comparison {
  const labels = labelsOf(sides);
  return {
    sides: sides.map((side, s) => {
      const { run, alternative, summary } = side;
      const { priceYear, horizonYears } = summary.costs;
      return {
        label: labels[s],
        run,
        alternative,
        mitigated: isMitigated(side),
        method: summary.method,
        priceYear,
        horizonYears,
      };
    }),
    impacts: COMPARED_THEMES.flatMap((theme) => impactRows(sides, theme)),
    costs: costRows(sides),
    changes: COMPARED_THEMES.flatMap((theme) => changeRows(sides, matches, theme)),
    notes: comparisonNotes(sides, matches),
  };
}
