import { CHAPTERS, isRun } from './chapters.ts';
import type { Chapter, Example } from './example.ts';

export const PAGE_URL = new URL('../../docs/conformance.md', import.meta.url);

const MOST_VALUES = 12;

function shown(value, isOurs): string {
  if (value === undefined) return '';
  if (value === null) return 'none';
  if (typeof value === 'number')
    return String(isOurs ? Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)) : value);
  if (typeof value !== 'object') return String(value);
  const items = Object.entries(value).map(([key, item]) => {
    const text = item !== null && typeof item === 'object' ? `(${shown(item, isOurs)})` : shown(item, isOurs);
    return Array.isArray(value) ? text : `${key} ${text}`;
  });
  return [
    ...items.slice(0, MOST_VALUES),
    ...(items.length > MOST_VALUES ? [`and ${items.length - MOST_VALUES} more`] : []),
  ].join(', ');
}

const row = (...cells: string[]) => `| ${cells.map((cell) => cell.replace(/[|<*]/g, '\\$&')).join(' | ')} |`;

function rowsOf({ source, about, printed, expected, ours, differs, leftOut = {} }: Example): string[] {
  const computed = ours();
  const keys = [...new Set([...Object.keys(expected), ...Object.keys(printed)])].filter((key) => !(key in leftOut));
  const notes = [differs, ...Object.entries(leftOut).map(([key, why]) => `Left out, \`${key}\`: ${why}`)];
  return keys.map((key, i) =>
    row(
      i === 0 ? `${source}: ${about}` : '',
      `\`${key}\``,
      shown(printed[key], false),
      key in expected ? shown(computed[key], true) : '',
      i === 0 ? notes.filter(Boolean).join(' ') : '',
    ),
  );
}

function sectionOf({ title, examples }: Chapter): string[] {
  const omitted = examples.flatMap((each) =>
    'omitted' in each ? `- ${each.source}: ${each.about}. ${each.omitted}` : [],
  );
  const table = ['| Example | Quantity | Printed | Wayside | Why they differ |', '| --- | --- | --- | --- | --- |'];
  return [
    `## ${title}`,
    [...table, ...examples.filter(isRun).flatMap(rowsOf)].join('\n'),
    ...(omitted.length > 0 ? ['Not reproduced:', omitted.join('\n')] : []),
  ];
}

export function conformancePage(): string {
  const examples = CHAPTERS.flatMap((chapter) => chapter.examples);
  const run = examples.filter(isRun).length;
  const anchor = (title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const opening = [
    '# Conformance',
    `The worked examples and tables of the [source documents](methods.md), beside what Wayside's own code gives for them. ${run} are reproduced, and ${examples.length - run} are listed with the reason why not.`,
    "A test holds each of Wayside's levels within 0.01 dB of the document's equations, recomputed apart from Wayside. A printed value can differ from both, where the document rounds, reads a graph or misprints. An empty cell under Printed is a value that the document does not give. `npm run docs` writes this page from the tests.",
    CHAPTERS.map(({ title }) => `- [${title}](#${anchor(title)})`).join('\n'),
  ];
  return `${[...opening, ...CHAPTERS.flatMap(sectionOf)].join('\n\n')}\n`;
}
