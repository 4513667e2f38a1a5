import { IMPACTS, type Progress, type Summary } from '../assessment/results.ts';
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

export function summaryText({ study, notes, alternatives }: Summary): string {
  const row = (label: string, ...cells: (string | number)[]): string =>
    `  ${label.padEnd(14)}${cells.map((cell) => cell.toLocaleString('en-US').padStart(16)).join('')}`;
  const lines = [study, ...noteLines(notes)];
  for (const { name, totals, notes } of alternatives) {
    lines.push('', name, row('Impact', 'Sites', 'Dwelling units'));
    lines.push(...IMPACTS.map((impact) => row(impact, totals.byImpact[impact].sites, totals.byImpact[impact].units)));
    lines.push(row('startle zone', totals.startle.sites, totals.startle.units), ...noteLines(notes));
  }
  return lines.join('\n');
}
