import { CsvError, parse, type Options } from 'csv-parse/sync';
import { InputError } from '../../input-error.ts';
import { count } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import { checkSize, MAX_RECORD_BYTES, megabytes } from '../limits.ts';
import { findHeaderRow, holdsFigure, MAX_TITLE_LINES, widthOf } from './header.ts';

/** Delimited text whose header has been found. */
export interface Delimited {
  subject: string;
  delimiter: string;
  header: string[];
  /** The lines above the header. */
  titles: string[];
  /** UTF-8 with plain line ends, from the header on. */
  body: Buffer;
}

const DELIMITERS = [',', ';', '\t', '|'];
const PARSING: Options = { record_delimiter: '\n', relax_column_count: true, relax_quotes: true, trim: true };
const [LF, CR, QUOTE, CTRL_Z, ZERO, SEMICOLON] = Buffer.from('\n\r"\x1a0;');
const TOP_BYTES = 200_000;

/** Spreadsheets write ="013" to keep a leading zero. */
const cleanCell = (cell: string): string => (cell[0] === '=' ? cell.replace(/^="([^"]*)"$/, '$1') : cell.trim());

/** In place. A double conversion ends lines with CR CR LF, and old DOS programs end a file with Ctrl-Z. */
function withPlainLineEnds(bytes: Buffer): Buffer {
  let length = bytes.indexOf(CR);
  if (length < 0) length = bytes.length;
  for (let i = length; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte !== CR) bytes[length++] = byte;
    else if (bytes[i + 1] !== LF && !(bytes[i + 1] === CR && bytes[i + 2] === LF)) bytes[length++] = LF;
  }
  let end = length;
  while (bytes[end - 1] === LF) end--;
  return bytes.subarray(0, bytes[end - 1] === CTRL_Z ? end - 1 : length);
}

function cellsAt(lines: string[], line: number, delimiter: string): string[] {
  try {
    // A column's name may itself run over several lines.
    const [cells = []] = parse(lines.slice(line, line + 10).join('\n'), { ...PARSING, delimiter, to: 1 });
    return cells.map(cleanCell);
  } catch {
    return [];
  }
}

/** Finds the delimiter and the header of UTF-8 text, which it may alter. */
export function openDelimited(subject: string, utf8: Buffer, isHeader: (cells: string[]) => boolean): Delimited {
  const bytes = withPlainLineEnds(utf8);
  const top = bytes.toString('utf8', 0, TOP_BYTES).split('\n', MAX_TITLE_LINES);
  const readings = DELIMITERS.map((delimiter) => {
    const rows = top.map((_, line) => cellsAt(top, line, delimiter));
    const line = findHeaderRow(rows, isHeader);
    // Lower is better: the first header that is known by its names, then one of words, then any other.
    const rank = isHeader(rows[line]) ? line : MAX_TITLE_LINES + (holdsFigure(rows[line]) ? 1 : 0);
    return { delimiter, line, header: rows[line], rank };
  });
  const [{ delimiter, line, header }] = readings.sort(
    (a, b) => a.rank - b.rank || widthOf(b.header) - widthOf(a.header),
  );
  checkSize(subject, { fields: header.length });
  const titles = top.slice(0, line);
  const start = titles.reduce((length, title) => length + Buffer.byteLength(title) + 1, 0);
  return { subject, delimiter, header, titles, body: bytes.subarray(start) };
}

/** How many rows hold something, from one pass over the bytes: parsing takes twenty times as long. */
export function countRows({ body }: Delimited): number {
  let rows = 0;
  let [inQuotes, filled] = [false, false];
  for (let i = 0; i < body.length; i++) {
    const byte = body[i];
    if (byte >= ZERO) filled ||= byte !== SEMICOLON;
    else if (byte === QUOTE) inQuotes = !inQuotes;
    else if (byte === LF && !inQuotes && filled) {
      rows++;
      filled = false;
    }
  }
  return filled ? rows : rows - 1;
}

function checkLineLengths({ subject, body }: Delimited): void {
  for (let start = 0; start + MAX_RECORD_BYTES < body.length;) {
    const end = body.lastIndexOf(LF, start + MAX_RECORD_BYTES);
    if (end < start) {
      throw new InputError(
        `${subject}: a line is over the limit of ${megabytes(MAX_RECORD_BYTES)}. Check that the file is a table.`,
      );
    }
    start = end + 1;
  }
}

/** Visits each row below the header that is not empty. A row may be shorter than the header, but not longer. */
export function eachRow(text: Delimited, visit: (cells: string[], line: number) => void): void {
  const { subject, delimiter, header, titles, body } = text;
  checkLineLengths(text);
  const headerLine = titles.length + 1;
  let nextLine = headerLine;
  function onRecord(record: string[], { lines }: { lines: number }): null {
    const line = nextLine;
    nextLine = headerLine + lines;
    const cells = record.map(cleanCell);
    if (line === headerLine || cells.every((cell) => cell === '')) return null;
    if (cells.length > header.length && cells.slice(header.length).some(Boolean)) {
      throw new InputError(
        `${subject}, line ${line}: the row has ${count(cells.length, 'value')} but the header has ${count(header.length, 'column')}. ` +
          `Put quotes around any value that holds ${quoted(delimiter)}.`,
      );
    }
    visit(cells, line);
    return null;
  }
  try {
    parse(body, { ...PARSING, delimiter, max_record_size: MAX_RECORD_BYTES, on_record: onRecord });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(
      `${subject}, line ${nextLine}: a quotation mark is not closed, or text follows it. Quote the whole value, and write any quote inside it twice.`,
    );
  }
}
