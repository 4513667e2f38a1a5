import writeXlsxFile, { type Cell as SheetCell, type Row, type Sheet } from 'write-excel-file/node';
import { aboutTable, type Fact } from '../export/about.ts';
import { HEADING, MOST_WORKBOOK_RECEIVERS, sheetCell, sheetOf } from '../export/formats/xlsx.ts';
import { plainTable, type ColumnSpec, type Table } from '../export/table.ts';
import { InputError } from '../input-error.ts';
import { count } from '../words.ts';
import { CHANGE_WORDS, changeDb, changeOf, CHANGES, rankOf } from './change.ts';
import { latestOf, type Match } from './match.ts';
import { costBasis, groupsOf, letterOf, themesIn, type TallyRow } from './rows.ts';
import type { Comparison } from './schemas.ts';
import { THEME_WORDS, type ComparedTheme } from './side.ts';
import { verdictText } from './site-table.ts';

/** As many cells as the largest workbook of receivers. */
const MOST_CELLS = 50 * MOST_WORKBOOK_RECEIVERS;
const BOLD = { fontWeight: 'bold' } as const;

/** Each side has two columns: sites and dwelling units. */
function summarySheet(comparison: Comparison): Sheet<never> {
  const { sides, costs } = comparison;
  const heading = (title: string, each: (string | null)[]): Row[] => [
    [],
    [title, ...sides.flatMap(() => each)].map((value, i) => ({
      value: value ?? undefined,
      ...HEADING,
      align: i > 0 ? 'right' : 'left',
    })),
  ];
  const group = (title: string, rows: TallyRow[]): Row[] => [
    ...heading(title, ['Sites', 'Dwelling units']),
    ...rows.map(({ label, isPart, bySide }): Row => [
      { value: label, ...(isPart ? { indent: 1, align: 'left' } : BOLD) },
      ...bySide.flatMap((tally): SheetCell[] =>
        tally
          ? [tally.sites, tally.units].map((value) => ({ value, format: '#,##0', ...(!isPart && BOLD) }))
          : [null, null],
      ),
    ]),
  ];
  const { impacts, changes } = groupsOf(comparison);
  const titles = sides.flatMap(({ label }, s): SheetCell[] => [
    {
      value: sheetCell(`${letterOf(s)}: ${label}`) as string,
      columnSpan: 2,
      align: 'center',
      wrap: true,
      height: 48,
      ...HEADING,
    },
    null,
  ]);
  return {
    sheet: 'Comparison',
    orientation: 'landscape',
    stickyRowsCount: 1,
    columns: [{ width: 34 }, ...sides.flatMap(() => [{ width: 12 }, { width: 16 }])],
    data: [
      [HEADING, ...titles],
      ...impacts.flatMap(([title, rows]) => group(title, rows)),
      ...heading('Cost', [null, 'Dollars']),
      ...costs.map(({ label, usdBySide }): Row => [
        label,
        ...usdBySide.flatMap((usd) => [null, usd === null ? null : { value: usd, format: '$#,##0' }]),
      ]),
      ...changes.flatMap(([title, rows]) => group(`${title}, against A`, rows)),
      [],
      [costBasis(comparison)],
      ...comparison.notes
        .filter(({ severity }) => severity === 'warning')
        .map(({ message }) => [sheetCell(`Warning: ${message}`)]),
    ],
  };
}

/** Every site that some side assesses for a theme. */
function sitesTable({ sides }: Comparison, matches: readonly Match[], theme: ComparedTheme): Table {
  const { unit } = THEME_WORDS[theme];
  const names = sides.map((_, s) => ['verdict', unit, 'change', 'change, dB'].map((part) => `${letterOf(s)} ${part}`));
  const specs: Record<string, ColumnSpec> = {
    ...{ id: ['text', ''], address: ['text', ''], landUse: ['text', ''], units: ['integer', ''] },
    ...{ lon: [7, ''], lat: [7, ''] },
  };
  for (const [s, [verdict, level, change, db]] of names.entries()) {
    Object.assign(specs, { [verdict]: ['text', ''], [level]: [1, ''] });
    if (s > 0) Object.assign(specs, { [change]: ['text', ''], [db]: [1, ''] });
  }
  const records = matches
    .filter((match) => match.some((site) => rankOf(site, theme) >= 0))
    .map((match) => {
      const { id, address, landUse, units, lon, lat } = latestOf(match);
      const record: Record<string, unknown> = { id, address, landUse, units, lon, lat };
      for (const [s, [verdict, level, change, db]] of names.entries()) {
        const found = changeOf(match[0], match[s], theme);
        record[verdict] = verdictText(match[s], theme);
        record[level] = match[s]?.[theme].level;
        record[change] = found && CHANGE_WORDS[found].title;
        record[db] = changeDb(match[0], match[s], theme);
      }
      return record;
    });
  return plainTable(theme, specs, records);
}

const factsOf = (study: string, comparison: Comparison): Fact[] => [
  ['Study', study],
  ...comparison.sides.map(({ label, run }, s): Fact => [
    `Side ${letterOf(s)}`,
    run === null || label.includes(`, run ${run}`) ? label : `${label} (run ${run})`,
  ]),
  ['Changes', 'Each side is measured against A, which is "before".'],
  ...CHANGES.map((change): Fact => [CHANGE_WORDS[change].title, `${CHANGE_WORDS[change].meaning}.`]),
  ['Sites', 'The sheets of sites leave out those that no side assesses.'],
  ['Rounding', 'Levels carry one decimal. Verdicts and changes were found on unrounded values.'],
  ['Costs', costBasis(comparison)],
  ...comparison.notes.map(({ severity, message }): Fact => [severity === 'warning' ? 'Warning' : 'Note', message]),
];

export async function writeComparison(
  filePath: string,
  study: string,
  comparison: Comparison,
  matches: readonly Match[],
): Promise<void> {
  const themes = themesIn(comparison);
  const rows = themes.map((theme) => matches.filter((match) => match.some((site) => rankOf(site, theme) >= 0)).length);
  if (rows.reduce((sum, each) => sum + each, 0) * 4 * (comparison.sides.length + 1) > MOST_CELLS) {
    const size = `${count(comparison.sides.length, 'side')} of ${count(Math.max(...rows), 'assessed site')}`;
    throw new InputError(`A workbook cannot hold ${size}. Compare fewer sides, or export each as a CSV.`);
  }
  await writeXlsxFile([
    summarySheet(comparison),
    ...themes.map((theme) => sheetOf(`${THEME_WORDS[theme].title} by site`, sitesTable(comparison, matches, theme))),
    sheetOf('About', aboutTable(factsOf(study, comparison))),
  ]).toFile(filePath);
}
