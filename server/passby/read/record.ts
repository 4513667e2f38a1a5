import { largest } from '../../acoustics/compliance/history.ts';
import { quoted } from '../../import/feature-notes.ts';
import type { SourceFile } from '../../import/types.ts';
import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { count, looseName, someOf } from '../../words.ts';
import { checkStep } from '../event.ts';
import { LOUDEST_DBA, MAX_SAMPLES, type PassbyRecord, type Reading, type Sheets } from '../schemas.ts';
import { findBlock, type Block } from './block.ts';
import { isFigure, numberOf } from './cells.ts';
import { findColumns, type Columns } from './columns.ts';
import { readGrids, tooLong } from './grids.ts';
import { levelName } from './names.ts';
import { findTiming } from './times.ts';

/** A second at the longest step. */
const FEWEST_SAMPLES = 8;
/** A record that never reaches this holds something else, such as pascals. */
const QUIETEST_TRAIN_DBA = 30;

async function readBlocks(file: SourceFile, encoding?: string): Promise<Block[]> {
  const blocks = (await readGrids(file, encoding)).flatMap((grid) => findBlock(grid) ?? []);
  if (blocks.length > 0) return blocks;
  throw new InputError(`${file.name}: the file holds no figures. Give a time history, with a row for each sample.`);
}

/** What there is to choose from, where the record cannot be read without a choice. */
export const listSheets = async (file: SourceFile, { encoding }: Reading): Promise<Sheets> =>
  (await readBlocks(file, encoding)).map(({ name, header }) => ({ name, columns: header }));

function chooseBlock(fileName: string, blocks: Block[], sheet: string | undefined): Block {
  const names = (some: Block[]): string =>
    someOf(
      some.map(({ name }) => quoted(name)),
      20,
    );
  if (sheet !== undefined) {
    const block =
      blocks.find(({ name }) => name === sheet) ?? blocks.find(({ name }) => looseName(name) === looseName(sheet));
    if (block) return block;
    throw new InputError(
      `${fileName}: there is no sheet ${quoted(sheet)} with figures. Set "sheet" to one of: ${names(blocks)}.`,
    );
  }
  const long = blocks.filter(({ rows }) => rows.length >= FEWEST_SAMPLES);
  const named = long.filter(({ header, figures }) => figures.length > 1 && header.some(levelName));
  const likely = [named, long, blocks].find((some) => some.length > 0) as Block[];
  if (likely.length === 1) return likely[0];
  throw new InputError(`${fileName}: several sheets may hold the record. Set "sheet" to one of: ${names(likely)}.`);
}

/**
 * Drops rows that are no samples: a meter's marks of Run and Stop at the ends, and words such as a repeated header.
 * Those in the middle go only where the times will show whether a sample went with them.
 */
function samplesOf(block: Block, { time, level }: Columns, checksTimes: boolean): Block {
  const { subject, rows, lines } = block;
  const [first, last] = [rows.findIndex((row) => row[level]), rows.findLastIndex((row) => row[level])];
  const isWords = (row: string[]): boolean =>
    checksTimes && time !== undefined && !isFigure(row[time]) && !isFigure(row[level]);
  const isKept = rows.map((row, i) => i >= first && i <= last && !isWords(row));
  const dropped = lines.filter((_, i) => !isKept[i]).map(String);
  const notes =
    dropped.length > 0
      ? [
          info(
            'rows-skipped',
            `${subject}: skipped ${count(dropped.length, 'line')} without a level: ${someOf(dropped)}.`,
          ),
        ]
      : [];
  return {
    ...block,
    rows: rows.filter((_, i) => isKept[i]),
    lines: lines.filter((_, i) => isKept[i]),
    notes: [...block.notes, ...notes],
  };
}

function checkWidths({ subject, header, hasHeader, rows, lines }: Block): void {
  const wide = rows.findIndex((row) => row.slice(header.length).some(isFigure));
  if (wide < 0) return;
  throw new InputError(
    `${subject}, line ${lines[wide]}: the row has ${count(rows[wide].length, 'value')} but the ${hasHeader ? 'header' : 'first'} has ${count(header.length, 'column')}. ` +
      'If commas mark decimals, divide the columns with semicolons.',
  );
}

const isLevel = (dba: number): boolean => dba > 0 && dba <= LOUDEST_DBA;

function levelsOf({ subject, header, rows, lines }: Block, column: number): number[] {
  const levelsDba = rows.map((row) => numberOf(row[column]));
  const bad = levelsDba.findIndex((dba) => !isLevel(dba));
  if (bad >= 0) {
    const cell = rows[bad][column];
    const fault = cell ? `${quoted(cell)} is not a level above 0 and up to ${LOUDEST_DBA} dBA` : 'the level is missing';
    throw new InputError(
      `${subject}, line ${lines[bad]}, column ${quoted(header[column])}: ${fault}. Correct it, or export a stretch without it.`,
    );
  }
  if (largest(levelsDba) >= QUIETEST_TRAIN_DBA) return levelsDba;
  throw new InputError(
    `${subject}: ${quoted(header[column])} never reaches ${QUIETEST_TRAIN_DBA}, so it holds no train's level in decibels. Set "levelColumn" to the one that does.`,
  );
}

function overloadNotes({ subject, header, rows, lines }: Block): Note[] {
  const column = header.findIndex((name) => /^(over(load(ed)?)?|ovl?d?)\b/i.test(name));
  const first = rows.findIndex((row) => /^(y|yes|true|1|x|\*|over.*|ovl?d?)$/i.test(row[column] ?? ''));
  const message = `${subject}, line ${lines[first]}: the meter marks an overload, so the levels read low. Measure again in a higher range.`;
  return first < 0 ? [] : [warning('overload', message)];
}

/** A sound level meter's time history, from CSV or XLSX. */
export async function readRecord(file: SourceFile, reading: Reading = {}): Promise<PassbyRecord> {
  const whole = chooseBlock(file.name, await readBlocks(file, reading.encoding), reading.sheet);
  const { subject, header } = whole;
  const checkCount = ({ rows }: Block): void => {
    if (rows.length > MAX_SAMPLES) throw tooLong(subject);
    if (rows.length >= FEWEST_SAMPLES) return;
    throw new InputError(
      `${subject}: the record is too short: it has ${count(rows.length, 'sample')}. Give the whole pass-by with its lead-in and tail, a row for each sample.`,
    );
  };
  checkCount(whole);
  checkWidths(whole);
  const columns = findColumns(whole, reading);
  const block = samplesOf(whole, columns, reading.stepS === undefined);
  checkCount(block);
  const levelsDba = levelsOf(block, columns.level);
  const { isReversed, notes: timeNotes, ...timing } = findTiming(block, columns.time, reading.stepS);
  checkStep(
    subject,
    timing.stepS,
    timing.stepS >= 5 ? ' If the times are milliseconds, put "ms" in their column\'s name.' : '',
  );

  const notes = [...block.notes, ...columns.notes, ...timeNotes, ...overloadNotes(block)];
  const inOrder = (values: number[]): number[] => (isReversed ? values.toReversed() : values);
  function beside(weighting: 'fast' | 'slow'): number[] | undefined {
    const column = columns[weighting];
    if (column === undefined) return undefined;
    const values = block.rows.map((row) => numberOf(row[column]));
    const name = quoted(header[column]);
    if (!values.every(isLevel))
      return void notes.push(
        warning('maxima-unread', `${subject}: ${name} has cells that are no levels, and was not used.`),
      );
    notes.push(info('own-maxima', `${subject}: the recommended mode takes the ${weighting} maximum from ${name}.`));
    return inOrder(values);
  }
  return {
    ...timing,
    levelsDba: inOrder(levelsDba),
    weighting: columns.weighting,
    fastDba: beside('fast'),
    slowDba: beside('slow'),
    sheet: block.name === file.name ? undefined : block.name,
    timeColumn: columns.time === undefined ? undefined : header[columns.time],
    levelColumn: header[columns.level],
    notes,
  };
}
