// What a report is made of, apart from any file format.
import type { Drawing } from './maps/marks.ts';

export interface ReportColumn {
  title: string;
  /** A heading that it shares with its neighbors. */
  group?: string;
  isNumber?: boolean;
}

export interface TableBlock {
  kind: 'table';
  caption: string;
  columns: ReportColumn[];
  rows: string[][];
  /** Its last row is a total. */
  hasTotal?: boolean;
  note?: string;
}

export type Block =
  | { kind: 'heading'; level: 1 | 2 | 3; text: string }
  | { kind: 'appendix' | 'text' | 'bullet' | 'reference'; text: string }
  /** A place for what only the analyst knows. */
  | { kind: 'prompt'; text: string }
  | { kind: 'figure'; caption: string; description: string; drawing: Drawing }
  | TableBlock;

export interface Report {
  title: string;
  subtitle: string;
  /** Which run it is of. It stands on the cover and on every page. */
  origin: string;
  cover: Block[];
  body: Block[];
  /** On their side, for wide tables. */
  appendices: Block[];
}

export const chapter = (text: string): Block => ({ kind: 'heading', level: 1, text });
export const section = (text: string): Block => ({ kind: 'heading', level: 2, text });
export const subsection = (text: string): Block => ({ kind: 'heading', level: 3, text });
export const say = (text: string): Block => ({ kind: 'text', text });
export const bullet = (text: string): Block => ({ kind: 'bullet', text });
export const ask = (text: string): Block => ({ kind: 'prompt', text });

/** A heading only over something. */
export const under = (heading: Block, blocks: readonly Block[]): Block[] =>
  blocks.length > 0 ? [heading, ...blocks] : [];

export const listed = (items: Iterable<string>): string => new Intl.ListFormat('en-US').format(new Set(items));
