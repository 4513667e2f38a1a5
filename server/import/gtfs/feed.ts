import path from 'node:path';
import { InputError } from '../../input-error.ts';
import type { Note } from '../../note.ts';
import { looseName } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import type { ZipEntry } from '../formats/zip.ts';
import { checkMemory } from '../limits.ts';
import { eachRow, openDelimited } from '../table/delimited.ts';
import { layerUtf8 } from '../text.ts';

export interface Row<Column extends string> {
  text(column: Column): string;
  /** The cell as `parse` reads it. Where that gives undefined, an error says that it should be `expected`. */
  value<T>(column: Column, parse: (text: string) => T | undefined, expected: string): T;
}

const FEED_REMEDY = 'Download the feed again, or ask its agency to correct it.';

const isFeedTable = (entry: ZipEntry, table: string): boolean =>
  path.posix.basename(entry.name).toLowerCase() === `${table}.txt`;

export const isFeed = (entries: ZipEntry[]): boolean =>
  entries.some((entry) => isFeedTable(entry, 'trips') || isFeedTable(entry, 'stop_times'));

/** The tables of a GTFS feed. Each is read when it is asked for, and only the rows that the caller keeps stay. */
export class Feed {
  readonly name: string;
  /** About the text of the tables read so far. */
  readonly notes: Note[] = [];
  readonly #entries: ZipEntry[];
  readonly #encoding?: string;

  constructor(name: string, entries: ZipEntry[], encoding?: string) {
    this.name = name;
    this.#entries = entries;
    this.#encoding = encoding;
  }

  has(table: string): boolean {
    return this.#entries.some((entry) => isFeedTable(entry, table) && entry.sizeBytes > 0);
  }

  fault(problem: string): InputError {
    return new InputError(`${this.name}: ${problem}. ${FEED_REMEDY}`);
  }

  /** A column that ends in "?" may be absent, and then is blank. */
  async each<Column extends string>(
    table: string,
    columns: (Column | `${Column}?`)[],
    visit: (row: Row<Column>) => void,
  ): Promise<void> {
    const entries = this.#entries.filter((entry) => isFeedTable(entry, table));
    if (entries.length === 0) throw this.fault(`the GTFS feed has no ${table}.txt`);
    if (entries.length > 1) throw new InputError(`${this.name}: the zip holds several GTFS feeds. Zip one alone.`);
    const subject = `${this.name}, ${table}.txt`;
    const { utf8, notes } = layerUtf8(subject, await entries[0].read(), this.#encoding);
    this.notes.push(...notes);
    const missingFrom = (header: string[]): string | undefined =>
      columns.find((column) => !column.endsWith('?') && !header.map(looseName).includes(looseName(column)));
    const text = openDelimited(subject, utf8, (header) => missingFrom(header) === undefined);
    const missing = missingFrom(text.header);
    if (missing !== undefined) throw this.fault(`${table}.txt has no column ${quoted(missing)}`);

    const names = columns.map((column) => column.replace('?', ''));
    const places = new Map(names.map((name) => [name, text.header.map(looseName).indexOf(looseName(name))]));
    let current: { cells: string[]; line: number };
    const row: Row<Column> = {
      text: (column) => current.cells[places.get(column) as number] ?? '',
      value(column, parse, expected) {
        const value = parse(row.text(column));
        if (value !== undefined) return value;
        throw new InputError(
          `${subject}, line ${current.line}: ${column} is ${quoted(row.text(column))}, not ${expected}. ${FEED_REMEDY}`,
        );
      },
    };
    eachRow(text, (cells, line) => {
      current = { cells, line };
      visit(row);
      checkMemory(subject);
    });
  }
}
