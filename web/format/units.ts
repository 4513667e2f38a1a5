import { useView } from '../state/view.ts';
import { KM_PER_MILE, METRES_PER_FOOT } from './numbers.ts';

/** How a stored value, in feet or mph, is shown. */
export interface Unit {
  symbol: string;
  /** Shown units in one stored unit. */
  factor: number;
}

export interface Units {
  length: Unit;
  longLength: Unit;
  speed: Unit;
}

const FEET: Units = {
  length: { symbol: 'ft', factor: 1 },
  longLength: { symbol: 'mi', factor: 1 / 5280 },
  speed: { symbol: 'mph', factor: 1 },
};
const METRIC: Units = {
  length: { symbol: 'm', factor: METRES_PER_FOOT },
  longLength: { symbol: 'km', factor: METRES_PER_FOOT / 1000 },
  speed: { symbol: 'km/h', factor: KM_PER_MILE },
};
export const DBA: Unit = { symbol: 'dBA', factor: 1 };

export const useUnits = (): Units => (useView((view) => view.units) === 'metric' ? METRIC : FEET);

const FIXED_UNITS = { Dba: 'dBA', Db: 'dB', Vdb: 'VdB', Hz: 'Hz', Usd: '$', InPerS: 'in/s' };

/** The unit that a key's name ends in. */
export function unitOfField(name: string, { length, speed }: Units): Unit | undefined {
  if (/(?<!Per|Sq)Ft$/.test(name)) return length;
  if (/(?<!Per)Mph$/.test(name)) return speed;
  const symbol = Object.entries(FIXED_UNITS).find(([ending]) => name.endsWith(ending))?.[1];
  return symbol === undefined ? undefined : { symbol, factor: 1 };
}

/** With thousands separated, and a true minus sign. */
export const number = (value: number, decimals = 0): string =>
  value
    .toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals })
    .replace(/^-(?=.*[1-9])/, '−')
    .replace(/^-/, '');

export const measure = (value: number, { symbol, factor }: Unit, decimals = 0): string =>
  `${number(value * factor, decimals)}\u00a0${symbol}`;

export const dateTime = (iso: string): string =>
  new Date(iso).toLocaleString('en-US', { dateStyle: 'medium', timeStyle: 'short' });
