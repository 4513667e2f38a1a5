import type { Count } from '../assessment/findings.ts';
import { costsText, hasCosts } from '../assessment/mitigation/costs-total.ts';
import type { Progress, Summary } from '../assessment/results.ts';
import { headlineCounts } from '../export/counts.ts';
import type { Note } from '../note.ts';

/** Users' text must not drive the terminal. */
export const plain = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export const print = (text: string): void => void process.stdout.write(`${plain(text).trimEnd()}\n`);
export const printError = (text: string): void => void process.stderr.write(`${plain(text)}\n`);

/** Progress on stderr: one line that rewrites itself on a terminal, and a line for each step in a log. */
export class ProgressLine {
  #lastStep = '';

  readonly report = ({ step, share }: Partial<Progress> & { step: string }): void => {
    const line = share === undefined ? `${step}...` : `${step}... ${Math.round(share * 100)}%`;
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${plain(line)}`);
    else if (step !== this.#lastStep) printError(line);
    this.#lastStep = step;
  };

  readonly reading = (file: string): void => this.report({ step: `Reading ${file}` });

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}

export const noteLines = (notes: readonly Note[]): string[] =>
  notes.map(({ severity, message }) => `${severity === 'warning' ? 'Warning' : 'Note'}: ${message}`);

const widthOf = (counts: readonly Omit<Count, 'id'>[]): number =>
  Math.max(20, ...counts.flatMap(({ group, label }) => [group.length, label.length]));

export function countLines(counts: readonly Omit<Count, 'id'>[], width = widthOf(counts)): string[] {
  const row = (label: string, ...cells: (string | number)[]): string =>
    `  ${label.padEnd(width)}${cells.map((cell) => cell.toLocaleString('en-US').padStart(16)).join('')}`;
  return counts.flatMap(({ group, label, sites, units }, i) => [
    ...(group === counts[i - 1]?.group ? [] : [...(i > 0 ? [''] : []), row(group, 'Sites', 'Dwelling units')]),
    row(label, sites, units),
  ]);
}

export function summaryText({ study, notes, alternatives }: Summary): string {
  const width = widthOf(alternatives.flatMap(headlineCounts));
  const lines = [study, ...noteLines(notes)];
  for (const alternative of alternatives) {
    lines.push('', alternative.name, ...countLines(headlineCounts(alternative), width));
    if (hasCosts(alternative.costs)) lines.push('', `  Mitigation costs ${costsText(alternative.costs)}.`);
    lines.push(...noteLines(alternative.notes));
  }
  return lines.join('\n');
}
