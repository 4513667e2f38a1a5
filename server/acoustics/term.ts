export type Manual = 'FRA 2012' | 'FTA 2006';

/** Whose equations a level follows. The Surface Transportation Board's have no impact curves of their own. */
export type Authority = Manual | 'STB';

export const TERM_UNITS = [
  'dBA',
  'dB',
  'VdB',
  'VdB re 1 nm/s',
  'in/s',
  'ft',
  'm',
  'mph',
  'km/h',
  'Hz',
  'rows',
  'count',
  'factor',
] as const;

/** One line of a calculation, as the trace shows it. */
export interface Term {
  label: string;
  /** Null where there is no sound energy at all. */
  value: number | null;
  unit: (typeof TERM_UNITS)[number];
  /** An `adjust` adds to the line above it, a `start` begins a sum, a `result` closes one, and a `given` is neither. */
  role: 'given' | 'start' | 'adjust' | 'result';
  /** The arithmetic with its numbers filled in, or the reason for the value. */
  detail: string;
  /** The equation or table. */
  source: string;
}

/** A number as it appears inside a term's detail. */
export const shown = (value: number): string => String(Number(value.toFixed(2)));

export const start = (label: string, value: number, detail: string, source: string): Term => ({
  label,
  value,
  unit: 'dBA',
  role: 'start',
  detail,
  source,
});

export const adjust = (label: string, value: number, detail: string, source: string): Term => ({
  label,
  value: value + 0, // no negative zero
  unit: 'dB',
  role: 'adjust',
  detail,
  source,
});

export const result = (label: string, value: number | null, detail: string, source: string): Term => ({
  label,
  value,
  unit: 'dBA',
  role: 'result',
  detail,
  source,
});

export const given = (
  label: string,
  value: number | null,
  unit: Term['unit'],
  detail: string,
  source: string,
): Term => ({
  label,
  value,
  unit,
  role: 'given',
  detail,
  source,
});

/** The level that a start and its adjustments make. Levels are summed from their terms, so a trace cannot drift. */
export const totalOf = (terms: readonly Term[]): number => terms.reduce((sum, term) => sum + (term.value ?? 0), 0);
