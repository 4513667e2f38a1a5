import { METHOD_TITLES } from '../study/schema.ts';
import type { ExportSource } from './source.ts';
import { plainTable, type Table } from './table.ts';

export type Fact = [item: string, value: string];

/** Where an export came from, and every note of its run, since the file will be read away from the service. */
export function factsOf({ run, runNumber, alternative: { summary, tables } }: ExportSource, crsLabel: string): Fact[] {
  const notes = [...run.notes, ...summary.notes];
  const noted = (severity: string, item: string): Fact[] =>
    notes.filter((note) => note.severity === severity).map(({ message }) => [item, message]);
  return [
    ['Study', run.study],
    ['Alternative', summary.name],
    ...(runNumber === undefined ? [] : [['Run', String(runNumber)] satisfies Fact]),
    [
      'Method',
      `${METHOD_TITLES[summary.method]} of ${summary.manuals.join(' and ') || summary.criteria}; impact criteria of ${summary.criteria}`,
    ],
    ['Assessed by', `Wayside ${run.waysideVersion}`],
    ['Coordinate system', crsLabel],
    ['Rounding', 'Levels and distances carry one decimal. Verdicts were reached on unrounded values.'],
    ...tables.map(({ title, about }): Fact => [`Table "${title}"`, about]),
    ...noted('warning', 'Warning'),
    ...noted('info', 'Note'),
  ];
}

export const aboutTable = (facts: readonly Fact[]): Table =>
  plainTable(
    'about',
    { item: ['text', ''], value: ['text', ''] },
    facts.map(([item, value]) => ({ item, value })),
  );

export const fieldsTable = (tables: readonly Table[]): Table =>
  plainTable(
    'fields',
    { layer: ['text', ''], field: ['text', ''], description: ['text', ''] },
    tables.flatMap((table) =>
      table.columns.map(({ name, description }) => ({ layer: table.name, field: name, description })),
    ),
  );

export const factLines = (facts: readonly Fact[]): string[] => facts.map(([item, value]) => `${item}: ${value}`);

/** The text file of a zip. Layers with the same fields are listed together. */
export function readme(facts: readonly Fact[], layers: readonly Table[]): string {
  const byFields = new Map<string, string[]>();
  for (const { name, columns } of layers) {
    const fields = columns.map((column) => `  ${column.name.padEnd(21)}${column.description}`).join('\r\n');
    byFields.set(fields, [...(byFields.get(fields) ?? []), name]);
  }
  const sections = [...byFields].flatMap(([fields, names]) => ['', `Fields of ${names.join(', ')}`, fields]);
  return `${[...factLines(facts), ...sections].join('\r\n')}\r\n`;
}
