const NUMBER = /^([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*(?:db ?\(?a?\)?|m?s|sec)?$/i;
const GROUPED = /^[1-9]\d{0,2}([,.]\d{3})+$/;
const DATE = /^\d{1,4}[-/.](\d{1,2}|\p{L}{3,9})[-/.]\d{1,4}$/u;
/** After any date: hours if given, minutes, seconds, their fraction, AM or PM, and a zone. */
const CLOCK =
  /(?:^|[\sT_])(?:(\d{1,2}):)?(\d{1,2}):(\d{2})(?:[.,:](\d+))?\s*(?:([ap])\.?m\.?)?\s*(?:Z|UTC|[-+]\d\d(?::?\d\d)?)?$/i;
const LONGEST = 60;

const tidy = (cell: string): string =>
  cell
    .normalize('NFKC')
    .replace(/^'/, '')
    .replace(/^[\u2212\u2013]/, '-');

/** NaN for anything else. No level, and no time in seconds, needs a mark of thousands, so a lone comma is decimal. */
export function numberOf(cell = ''): number {
  if (cell.length > LONGEST) return NaN;
  const text = tidy(cell).replace(/(?<=\d)(,(?=\d{3}\.)|\.(?=\d{3},)|[ '’](?=\d{3}\b))/g, '');
  return Number(NUMBER.exec(text)?.[1].replace(',', '.'));
}

/** Milliseconds do run to thousands, and a meter gives no three decimals of one unless they are zeros. */
export const millisecondsOf = (cell = '', hasWholeCells: boolean): number =>
  numberOf(hasWholeCells && GROUPED.test(cell) ? cell.replace(/[,.]/g, '') : cell);

export interface Clock {
  seconds: number;
  /** After which it starts again: a day, or an hour where a spreadsheet has left out the hours. */
  cycleS: number;
}

export function clockOf(cell = ''): Clock | undefined {
  const match = cell.length > LONGEST ? null : CLOCK.exec(tidy(cell));
  if (!match) return undefined;
  const [, hours, minutes, seconds, fraction = '0', half] = match as (string | undefined)[];
  const hour = half ? (Number(hours ?? 0) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours ?? 0);
  return {
    seconds: hour * 3600 + Number(minutes) * 60 + Number(`${seconds}.${fraction}`),
    cycleS: hours === undefined ? 3600 : 86_400,
  };
}

export const isFigure = (cell = ''): boolean =>
  /\d/.test(cell) && (Number.isFinite(numberOf(cell)) || clockOf(cell) !== undefined || DATE.test(cell));
