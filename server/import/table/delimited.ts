import { CsvError, parse, type Info, type Options } from 'csv-parse/sync';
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
export const PARSING: Options = { record_delimiter: '\n', relax_column_count: true, relax_quotes: true, trim: true };
const [LF, CR, QUOTE, CTRL_Z, SPACE] = Buffer.from('\n\r"\x1a ');
/** A spreadsheet may export every one of its columns, though they are empty. */
const MAX_CELLS = 16_384;
const TOP_BYTES = 200_000;

/** Spreadsheets write ="013" to keep a leading zero. */
export const cleanCell = (cell: string): string => (cell[0] === '=' ? cell.replace(/^="([^"]*)"$/, '$1') : cell.trim());

/** In place. A double conversion ends lines with CR CR LF, and old DOS programs end a file with Ctrl-Z. */
export function withPlainLineEnds(bytes: Buffer): Buffer {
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
    // Lower is better: the first header that is known by its names, then one of words, then one with figures.
    // One that is not divided at all comes last.
    const rank = isHeader(rows[line])
      ? line
      : MAX_TITLE_LINES + (rows[line].length < 2 ? 2 : holdsFigure(rows[line]) ? 1 : 0);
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

/**
 * Checks what one pass over the bytes can show, as parsing takes twenty times as long, and returns the number of rows.
 * A line of nothing but delimiters is no row, but costs the parser as much, so it counts as half of one.
 */
function survey({ subject, delimiter, body }: Delimited): number {
  const mark = delimiter.charCodeAt(0);
  let [rows, lines, lineStart, cells] = [0, 0, 0, 1];
  let [inQuotes, mayOpen, filled] = [false, true, false];
  for (let i = 0; i <= body.length; i++) {
    const byte = i < body.length ? body[i] : LF;
    if (byte === LF) {
      if (i - lineStart > MAX_RECORD_BYTES) {
        throw new InputError(
          `${subject}: a line is over the limit of ${megabytes(MAX_RECORD_BYTES)}. Check that the file is a table.`,
        );
      }
      if (cells > MAX_CELLS) checkSize(subject, { fields: cells });
      if (!inQuotes && i > lineStart) lines++;
      if (!inQuotes && filled) rows++;
      lineStart = i + 1;
      cells = 1;
      filled &&= inQuotes;
      mayOpen = true;
    } else if (byte === QUOTE) {
      // An inch mark within a value opens nothing. A doubled quote closes and opens again.
      const closes: boolean = inQuotes;
      inQuotes = !closes && mayOpen;
      mayOpen = closes;
    } else if (byte === mark) {
      if (!inQuotes) cells++;
      mayOpen = true;
    } else if (byte !== SPACE) {
      filled = true;
      mayOpen = false;
    }
  }
  return Math.max(rows - 1, Math.floor(lines / 2));
}

/**
 * Visits each row below the header that is not empty. A row may be shorter than the header, but not longer.
 * `checkRows` is told how many there are, before any is parsed.
 */
export function eachRow(
  text: Delimited,
  visit: (cells: string[], line: number) => void,
  checkRows?: (rows: number) => void,
): void {
  const { subject, delimiter, header, titles, body } = text;
  const rows = survey(text);
  checkRows?.(rows);
  const headerLine = titles.length + 1;
  // The parser tells where a record ends, and how many empty lines it has passed.
  let filledLines = 0;
  function onRecord(record: string[], { lines, empty_lines: emptyLines }: Info): null {
    const line = headerLine + filledLines + emptyLines;
    filledLines = lines - emptyLines;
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
    parse(body, {
      ...PARSING,
      delimiter,
      skip_empty_lines: true,
      max_record_size: MAX_RECORD_BYTES,
      on_record: onRecord,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(
      `${subject}, line ${headerLine + filledLines + Number(error.empty_lines)}: a quotation mark is not closed, or text follows it. Quote the whole value, and write any quote inside it twice.`,
    );
  }
}
