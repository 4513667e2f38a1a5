// A meter's export has no one header line for the table readers to find, so it is taken cell by cell.
import { CsvError, parse } from 'csv-parse/sync';
import { foreignByContent } from '../../import/formats/unread.ts';
import { readSheetRows } from '../../import/formats/xlsx-rows.ts';
import { isWorkbook, readWorkbook } from '../../import/formats/xlsx-workbook.ts';
import { isZip, listZip } from '../../import/formats/zip.ts';
import { quoted } from '../../import/feature-notes.ts';
import { loadFile } from '../../import/load-file.ts';
import { cleanCell, PARSING, withPlainLineEnds } from '../../import/table/delimited.ts';
import { layerUtf8, startOfText } from '../../import/text.ts';
import type { SourceFile } from '../../import/types.ts';
import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { count } from '../../words.ts';
import { MAX_SAMPLES } from '../schemas.ts';

/** The rows that hold something, each with its line in the file. */
export interface Grid {
  name: string;
  subject: string;
  rows: string[][];
  lines: number[];
  notes: Note[];
}

const MAX_BYTES = 32 * 1024 * 1024;
const MAX_SHEET_BYTES = 4 * MAX_BYTES;
const MAX_LINE_LENGTH = 20_000;
/** With room for the text above and below the samples. */
const MAX_ROWS = MAX_SAMPLES + 1000;
const SHORTEN = 'Export only the time around the pass-by, and only the broadband levels.';
const EXPORT = 'Export the time history as CSV or XLSX.';
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLED_LINES = 2000;

export const tooLong = (subject: string): InputError =>
  new InputError(`${subject}: the record is over the limit of ${count(MAX_SAMPLES, 'sample')}. ${SHORTEN}`);

/** The first that most lines with a digit hold, so that 0,05;88,9 has decimal commas. None where spaces divide. */
function delimiterOf(lines: string[]): string | undefined {
  const top = lines.slice(0, SAMPLED_LINES);
  const figures = top.filter((line) => /\d/.test(line));
  const words = top.filter((line) => /\p{L}/u.test(line));
  const isOneColumn =
    words.length > 0 &&
    words.every((line) => !/[,;\t|]/.test(line)) &&
    figures.every((line) => words.includes(line) || /^\d+(,\d+)?$/.test(line.trim()));
  if (isOneColumn) return ';';
  return DELIMITERS.find((mark) => 2 * figures.filter((line) => line.trim().includes(mark)).length > figures.length);
}

/** A unit stays with the name or the figure before it, and so does AM or PM. */
const splitAtSpaces = (line: string): string[] => line.trim().split(/\s+(?![\s([]|dB|[AP]M\b)/);

function textGrid(subject: string, bytes: Buffer, encoding?: string): Grid {
  const foreign = foreignByContent(bytes) ?? (startOfText(bytes).includes('\0\0') ? 'not a text table' : undefined);
  if (foreign) throw new InputError(`${subject}: this is ${foreign}. ${EXPORT}`);
  const { utf8, notes } = layerUtf8(subject, bytes, encoding);
  const plain = withPlainLineEnds(utf8);
  const all = plain.toString().split('\n', 2 * MAX_ROWS + 1);
  if (all.length > 2 * MAX_ROWS || all.filter(Boolean).length > MAX_ROWS) throw tooLong(subject);
  if (all.some((line) => line.length > MAX_LINE_LENGTH))
    throw new InputError(
      `${subject}: a line is over the limit of ${count(MAX_LINE_LENGTH, 'character')}. Give one row for each sample.`,
    );
  const delimiter = delimiterOf(all);
  // Only the names could be garbled, and no figure.
  const grid: Grid = {
    name: subject,
    subject,
    rows: [],
    lines: [],
    notes: notes.map(({ code, message }) => info(code, message)),
  };
  function add(cells: string[], line: number): null {
    if (!cells.some(Boolean)) return null;
    grid.rows.push(cells);
    grid.lines.push(line);
    return null;
  }
  if (delimiter === undefined) {
    for (const [i, line] of all.entries()) add(splitAtSpaces(line.replaceAll('"', '')), i + 1);
    return grid;
  }
  try {
    parse(plain, {
      ...PARSING,
      delimiter,
      on_record: (cells: string[], { lines }) => add(cells.map(cleanCell), lines),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(
      `${subject}, after line ${grid.lines.at(-1) ?? 0}: a quotation mark is not closed, or text follows it. Quote the whole value.`,
    );
  }
  return grid;
}

async function sheetGrids(fileName: string, bytes: Buffer): Promise<Grid[]> {
  const entries = await listZip(fileName, bytes);
  if (!isWorkbook(entries)) throw new InputError(`${fileName}: this is a zip, and no XLSX workbook. ${EXPORT}`);
  if (entries.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0) > MAX_SHEET_BYTES)
    throw new InputError(`${fileName}: the workbook unpacks to over the limit of 128 MB. ${SHORTEN}`);
  const workbook = await readWorkbook(fileName, entries);
  workbook.styles = workbook.styles.map((style) => (style === 'date' ? 'instant' : style));
  const shown = workbook.sheets.filter(({ hidden }) => !hidden);
  const grids: Grid[] = [];
  for (const { name, xml } of shown) {
    const subject = shown.length > 1 ? `${fileName}, sheet ${quoted(name)}` : fileName;
    const { rows, lines, hiddenLines } = readSheetRows(subject, await xml(), workbook, MAX_ROWS + 1);
    if (rows.length > MAX_ROWS) throw tooLong(subject);
    const hidden = `${subject}: rows that are hidden or filtered out were read too. Delete them if they do not belong.`;
    grids.push({ name, subject, rows, lines, notes: hiddenLines.size > 0 ? [warning('hidden-rows', hidden)] : [] });
  }
  return grids;
}

/** A record belongs to no study, though the advice on encodings speaks of one. */
const withoutStudy = (message: string): string => message.replace(/,? in the study's layer/, '');

export async function readGrids(file: SourceFile, encoding?: string): Promise<Grid[]> {
  const { bytes } = await loadFile(file, MAX_BYTES, SHORTEN);
  if (isZip(bytes)) return sheetGrids(file.name, bytes);
  try {
    const grid = textGrid(file.name, bytes, encoding);
    return [{ ...grid, notes: grid.notes.map((note) => ({ ...note, message: withoutStudy(note.message) })) }];
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map(withoutStudy)) : error;
  }
}
