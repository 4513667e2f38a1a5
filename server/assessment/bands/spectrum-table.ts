// Finds the spectra in a table, whichever way it is laid out: bands down a column, bands along a row, or one level to
// a line.
import { bandIndexOf, BANDS_HZ, type Spectrum } from '../../acoustics/bands/bands.ts';
import { InputError } from '../../input-error.ts';
import { info, type Note } from '../../note.ts';
import { someOf } from '../../words.ts';

/** One spectrum of a table. */
export interface Series {
  /** Its heading cells, one for each line of headings. Some may be blank. */
  labels: string[];
  levelsDb: Spectrum;
}

export interface SpectrumTable {
  subject: string;
  bandsHz: number[];
  series: Series[];
  /** What each line of headings is called, such as "Distance (ft)". */
  captions: string[];
  /** The text around it. */
  titles: string[];
  notes: Note[];
}

type Grid = string[][];

const LEAST_BANDS = 3;
const MOST_SERIES = 500;
const LARGEST_DB = 200;
const LAYOUT = 'Give the band centres in Hz down one column or along one row, with the levels in dB beside them.';

export const nameOf = ({ labels }: Series): string => labels.filter(Boolean).join(' ');

/** A number as a spreadsheet may write it; NaN for anything else. No band or level has thousands. */
export function numberIn(text: string): number {
  const plain = text.trim().replace(/^[−–]/, '-').replace(',', '.');
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

function frequencyIn(cell: string): number {
  const [, figure = '', kilo] = /^([\d.,]+(?:e[-+]?\d+)?) ?(k)?(?:[ _]?[([]?hz[)\]]?)?$/i.exec(cell) ?? [];
  return /^1,000$/.test(figure) ? 1000 : numberIn(figure) * (kilo ? 1000 : 1);
}

const levelIn = (cell: string): number => numberIn(cell.replace(/ ?v?db$/i, ''));
const holdsLevel = (cells: readonly string[]): boolean => cells.some((cell) => !Number.isNaN(levelIn(cell)));
const transposed = (grid: Grid): Grid => grid[0].map((_, column) => grid.map((row) => row[column]));

/** How often a column steps to the next band. Distances such as 25, 50 and 100 ft are band centres too, but skip. */
function stepsOf(cells: readonly string[], step: number): number {
  const bands = [...new Set(cells.flatMap((cell) => bandIndexOf(frequencyIn(cell)) ?? []))];
  const steps = bands.slice(1).map((band, i) => band - bands[i]);
  return Math.max(...[step, -step].map((way) => steps.filter((each) => each === way).length));
}

/** The grid turned so that its bands run down the first column. What lay before them is dropped. */
function turned(subject: string, grid: Grid): { lines: Grid; before: Grid } {
  const axes = [transposed(grid), grid].flatMap((columns) => columns.map((cells, at) => ({ columns, cells, at })));
  const best = (step: number): (typeof axes)[number] & { steps: number } =>
    axes.map((axis) => ({ ...axis, steps: stepsOf(axis.cells, step) })).reduce((a, b) => (b.steps > a.steps ? b : a));
  const [{ columns, at, steps }, octaves] = [best(1), best(3)];
  if (steps >= LEAST_BANDS - 1) return { lines: transposed(columns.slice(at)), before: columns.slice(0, at) };
  throw new InputError(
    octaves.steps >= LEAST_BANDS - 1 && octaves.cells.some((cell) => [16, 31.5, 63].includes(frequencyIn(cell)))
      ? `${subject}: its bands are whole octaves, and the criteria are for one-third octaves. Export it in those.`
      : `${subject}: no run of one-third-octave bands, such as 8, 10, 12.5, 16, was found. ${LAYOUT}`,
  );
}

/** Three columns with one level to a line, as a database exports them, made into a column for each spectrum. */
function pivoted(subject: string, grid: Grid): Grid | null {
  const top = grid.findIndex((row) => row.length === 3 && row.every(Boolean));
  if (top < 0) return null;
  const [header, ...rows] = grid.slice(top);
  const band = header.findIndex((name) => /freq|band|hz/i.test(name));
  const key = header.findIndex((name, i) => i !== band && /dist|offset|position|name|train/i.test(name));
  if (band < 0 || key < 0) return null;
  const distinct = (column: number): string[] => [...new Set(rows.map((row) => row[column]))];
  const [bands, keys] = [distinct(band), distinct(key)];
  if ((bands.length === rows.length && keys.length > 1) || bands.length > BANDS_HZ.length) return null;
  const value = 3 - band - key;
  const levels = new Map(rows.map((row) => [`${row[band]}\n${row[key]}`, row[value]]));
  if (levels.size < rows.length)
    throw new InputError(`${subject}: a band is given twice for one "${header[key]}". Keep one of each.`);
  return [
    [grid.slice(0, top).flat().join(' ').trim(), ...keys.map(() => header[value])],
    [header[key], ...keys],
    ...bands.map((hz) => [hz, ...keys.map((name) => levels.get(`${hz}\n${name}`) ?? '')]),
  ];
}

function checkBands(subject: string, lines: Grid, bands: readonly number[]): void {
  const strays = lines
    .flatMap(([cell, ...levels]) => (holdsLevel(levels) ? [cell] : []))
    .filter((cell) => frequencyIn(cell) >= 0 && bandIndexOf(frequencyIn(cell)) === null);
  if (strays.length > 0) {
    throw new InputError(
      `${subject}: no one-third-octave band from 1 to 1,000 Hz is centred on ${someOf(strays)}. ` +
        'Correct or remove those, or sum narrow bands into one-third octaves.',
    );
  }
  const twice = bands.find((band, i) => band === bands[i - 1]);
  if (twice !== undefined) {
    throw new InputError(
      `${subject}: the ${BANDS_HZ[twice]} Hz band is given twice. Put spectra side by side, or on sheets of their own.`,
    );
  }
  const missing = BANDS_HZ.filter(
    (_, band) => band > bands[0] && band < bands[bands.length - 1] && !bands.includes(band),
  );
  if (missing.length > 0)
    throw new InputError(`${subject}: it skips ${someOf(missing.map(String))} Hz. Give every band in its range.`);
}

/** `grid` holds every cell of the table, in rows of one length. */
export function readSpectrumTable(subject: string, grid: Grid): SpectrumTable {
  if (grid.length === 0) throw new InputError(`${subject}: the table is empty. ${LAYOUT}`);
  const { lines, before } = turned(subject, pivoted(subject, grid) ?? grid);
  const bandOf = ([cell]: string[]): number | null => bandIndexOf(frequencyIn(cell));
  const first = lines.findIndex((line) => bandOf(line) !== null);
  const banded = lines.filter((line) => bandOf(line) !== null).sort((a, b) => Number(bandOf(a)) - Number(bandOf(b)));
  const bands = banded.map((line) => bandOf(line) as number);
  checkBands(subject, lines, bands);

  const headings = lines.slice(0, first);
  const skipped = [
    ...lines.slice(first).flatMap((line) => (bandOf(line) === null && holdsLevel(line) ? [line[0]] : [])),
    ...before.flatMap((cells) => (holdsLevel(cells) ? [cells[0]] : [])),
  ];
  const blanks: Grid = [];
  const series = lines[0].slice(1).flatMap((_, i): Series[] => {
    const labels = headings.map((line) => line[i + 1]);
    const cells = banded.map((line) => line[i + 1]);
    if (!holdsLevel(cells)) {
      blanks.push(labels);
      return [];
    }
    const levelsDb = cells.map(levelIn);
    const bad = levelsDb.findIndex((levelDb) => !(Math.abs(levelDb) <= LARGEST_DB));
    if (bad < 0) return [{ labels, levelsDb }];
    const where = `${nameOf({ labels, levelsDb }) ? `"${nameOf({ labels, levelsDb })}" at ` : ''}${BANDS_HZ[bands[bad]]} Hz`;
    const fault = cells[bad] ? `is "${cells[bad].slice(0, 40)}", which is no level in dB` : 'is blank';
    throw new InputError(`${subject}: ${where} ${fault}. Give a level, or remove that band from every table.`);
  });
  if (series.length === 0) throw new InputError(`${subject}: it has bands, but no levels after them. ${LAYOUT}`);
  if (series.length > MOST_SERIES)
    throw new InputError(`${subject}: it is over the limit of ${MOST_SERIES} spectra. Split it by site.`);

  const message = `${subject}: these are not bands or spectra, and were skipped: ${someOf(skipped.map((name) => `"${name}"`))}.`;
  return {
    subject,
    bandsHz: bands.map((band) => BANDS_HZ[band]),
    series,
    captions: headings.map(([caption]) => caption),
    titles: [...before, ...lines.slice(first).filter((line) => bandOf(line) === null), ...blanks]
      .flat()
      .filter(Boolean),
    notes: skipped.length > 0 ? [info('spectrum-skipped', message)] : [],
  };
}
