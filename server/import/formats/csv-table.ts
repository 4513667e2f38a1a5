import { CsvError, parse, type Options } from 'csv-parse/sync';
import { InputError } from '../../input-error.ts';
import { info, type Note } from '../../note.ts';
import { count } from '../../words.ts';
import { featureNotes, quoted } from '../feature-notes.ts';
import { checkSize } from '../limits.ts';

export interface Table {
  subject: string;
  delimiter: string;
  header: string[];
  /** Trimmed, and each as long as the header. */
  rows: string[][];
  /** The line on which each row begins. */
  lines: number[];
  notes: Note[];
}

const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the header may be. */
const MAX_TITLE_LINES = 50;
const PARSING: Options = { record_delimiter: '\n', relax_column_count: true, relax_quotes: true, trim: true };

/** Spreadsheets write ="013" to keep a leading zero. */
const cleanCell = (cell: string): string => cell.trim().replace(/^="([^"]*)"$/, '$1');

/** Old DOS programs end a file with Ctrl-Z, and a double conversion ends lines with CR CR LF. */
function withPlainLineEnds(source: string): string {
  const text = source.replace(/\r\r?\n|\r/g, '\n');
  return text.trimEnd().endsWith('\x1a') ? text.trimEnd().slice(0, -1) : text;
}

interface Header {
  delimiter: string;
  /** From 0. */
  line: number;
  cells: string[];
}

/** Tries each of the first lines with each delimiter. Failing a match, the widest line serves for the message. */
function findHeader(lines: string[], isHeader: (cells: string[]) => boolean): Header {
  const readings = lines.flatMap((_, line) =>
    DELIMITERS.map((delimiter): Header => {
      try {
        // A column's name may itself run over several lines.
        const [cells = []] = parse(lines.slice(line, line + 10).join('\n'), { ...PARSING, delimiter, to: 1 });
        return { delimiter, line, cells: cells.map(cleanCell) };
      } catch {
        return { delimiter, line, cells: [] };
      }
    }),
  );
  const width = ({ cells }: Header): number => cells.filter(Boolean).length;
  const matches = readings.filter(({ cells }) => isHeader(cells));
  const choices = matches.length > 0 ? matches.filter(({ line }) => line === matches[0].line) : readings;
  return choices.reduce((best, next) => (width(next) > width(best) ? next : best));
}

/** Splits text into a header and rows, whatever its delimiter, line ends, title lines and empty rows. */
export function parseTable(subject: string, source: string, isHeader: (cells: string[]) => boolean): Table {
  const text = withPlainLineEnds(source);
  const top = text.slice(0, 100_000).split('\n', MAX_TITLE_LINES);
  const { delimiter, line: headerLine, cells } = findHeader(top, isHeader);
  const titles = top.slice(0, headerLine);
  const table: Table = { subject, delimiter, header: cells, rows: [], lines: [], notes: [] };
  checkSize(subject, { fields: cells.length });
  if (!isHeader(cells)) return table;

  const short: number[] = [];
  const width = cells.findLastIndex(Boolean) + 1;
  let nextLine = headerLine + 1;
  function addRow(record: string[], { lines }: { lines: number }): null {
    const line = nextLine;
    nextLine = headerLine + lines + 1;
    const row = record.map(cleanCell);
    if (line === headerLine + 1 || row.every((cell) => cell === '')) return null;
    if (row.slice(cells.length).some(Boolean)) {
      throw new InputError(
        `${subject}, line ${line}: the row has ${count(row.length, 'value')} but the header has ${count(cells.length, 'column')}. ` +
          `Put quotes around any value that holds ${quoted(delimiter)}.`,
      );
    }
    if (row.length < width) short.push(table.rows.length);
    table.rows.push(cells.map((_, column) => row[column] ?? ''));
    table.lines.push(line);
    checkSize(subject, { features: table.rows.length, fields: cells.length });
    return null;
  }
  try {
    parse(text.slice(titles.reduce((length, title) => length + title.length + 1, 0)), {
      ...PARSING,
      delimiter,
      on_record: addRow,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(
      `${subject}, line ${nextLine}: a quotation mark is not closed, or text follows it. Quote the whole value, and write any quote inside it twice.`,
    );
  }
  dropUnusedColumns(table);

  const title = titles.find((line) => /[\p{L}\p{N}]/u.test(line) && !/^"?sep=/i.test(line));
  if (title !== undefined) {
    table.notes.push(
      info(
        'title-skipped',
        `${subject}: the header is on line ${headerLine + 1}, and the text above it was skipped: ${quoted(title)}.`,
      ),
    );
  }
  const finding =
    'had fewer values than the header has columns, so the last were left blank. Check that none is missing.';
  table.notes.push(...featureNotes(table, short, { severity: 'warning', code: 'short-row' }, finding));
  return table;
}

/** A spreadsheet exports columns that were only ever formatted. */
function dropUnusedColumns(table: Table): void {
  const used = table.header.map((name, column) => name !== '' || table.rows.some((row) => row[column] !== ''));
  if (used.every(Boolean)) return;
  const keep = (row: string[]): string[] => row.filter((_, column) => used[column]);
  table.header = keep(table.header);
  table.rows = table.rows.map(keep);
}
