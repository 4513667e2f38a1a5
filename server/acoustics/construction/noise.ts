import { energySum } from '../decibels.ts';
import { DAY_HOURS, NIGHT_HOURS } from '../exposure.ts';
import { CLOSEST_FT, REFERENCE_FT } from '../propagation.ts';
import { adjust, shown, start, totalOf, type Manual, type Term } from '../term.ts';
import { CONSTRUCTION_SOURCES, type Rating } from './equipment.ts';

export const CONSTRUCTION_METHODS = ['general', 'detailed'] as const;
export type ConstructionMethod = (typeof CONSTRUCTION_METHODS)[number];

export const NOISE_METRICS = {
  hourDay: '1-hour Leq by day',
  hourNight: '1-hour Leq at night',
  shiftDay: '8-hour Leq by day',
  shiftNight: '8-hour Leq at night',
  monthLdn: '30-day Ldn',
  monthLeq: '30-day 24-hour Leq',
} as const;
export type NoiseMetric = keyof typeof NOISE_METRICS;

export const METRICS_OF: Record<ConstructionMethod, NoiseMetric[]> = {
  general: ['hourDay', 'hourNight'],
  detailed: ['shiftDay', 'shiftNight', 'monthLdn', 'monthLeq'],
};

export const SHIFT_HOURS = 8;
export const MONTH_DAYS = 30;

/** When a machine works, and the share of that time that it spends at full power. */
export interface Duty {
  dayHours: number;
  nightHours: number;
  /** Working days among 30. */
  days: number;
  usage: number;
  nightUsage: number;
}

/** Unless told otherwise: one shift by day, every day, at full power. */
export function dutyOf(
  { dayHours = SHIFT_HOURS, nightHours = 0, days = MONTH_DAYS }: Partial<Duty>,
  { usage = 1, nightUsage = usage }: Partial<Duty>,
): Duty {
  return { dayHours, nightHours, days, usage, nightUsage };
}

export const works = ({ dayHours, nightHours, usage, nightUsage }: Duty): boolean =>
  dayHours * usage + nightHours * nightUsage !== 0;

export interface NoisyMachine {
  title: string;
  noiseDba: Rating;
  count: number;
  shieldingDb: number;
  duty: Duty;
}

/** What some machines of one kind give at 50 ft. */
export interface NoiseEmission<Machine = NoisyMachine> {
  machine: Machine;
  terms: Term[];
  levelDba: number;
}

const share = (value: number): string => String(Number(value.toPrecision(3)));

/** The usage factor of a metric, with its arithmetic. It is 0 where the machine is idle throughout. */
function usageFactor(duty: Duty, metric: NoiseMetric): { factor: number; detail: string } {
  const { dayHours, nightHours, days, usage, nightUsage } = duty;
  if (metric === 'monthLdn' || metric === 'monthLeq') {
    const day = ((usage * dayHours) / DAY_HOURS) * (days / MONTH_DAYS);
    const night = ((nightUsage * nightHours) / NIGHT_HOURS) * (days / MONTH_DAYS);
    const nightWeight = NIGHT_HOURS * (metric === 'monthLdn' ? 10 : 1);
    return {
      factor: (DAY_HOURS * day + nightWeight * night) / 24,
      detail:
        `10 log((${DAY_HOURS} × ${share(day)} + ${nightWeight} × ${share(night)}) / 24), from the shares of the day ` +
        `and the night at full power, working ${shown(days)} days in ${MONTH_DAYS}`,
    };
  }
  const [hours, atFullPower] = metric.endsWith('Day') ? [dayHours, usage] : [nightHours, nightUsage];
  if (metric.startsWith('hour')) return { factor: hours * atFullPower > 0 ? 1 : 0, detail: 'Full power for the hour' };
  const worked = Math.min(hours, SHIFT_HOURS);
  return {
    factor: (atFullPower * worked) / SHIFT_HOURS,
    detail: `10 log(${share(atFullPower)} × ${shown(worked)} h / ${SHIFT_HOURS} h)`,
  };
}

function twoLoudest<Machine extends NoisyMachine>(machines: readonly Machine[]): [Machine, count: number][] {
  const heardDba = ({ noiseDba, shieldingDb }: Machine): number => noiseDba.value - shieldingDb;
  const [first, second] = machines.toSorted((a, b) => heardDba(b) - heardDba(a));
  if (!first) return [];
  if (first.count > 1) return [[first, 2]];
  return (second ? [first, second] : [first]).map((machine) => [machine, 1]);
}

/** The machines that count toward a metric: the two loudest for an hour, and otherwise all that work. */
export function noiseEmissions<Machine extends NoisyMachine>(
  machines: readonly Machine[],
  metric: NoiseMetric,
  manual: Manual,
): NoiseEmission<Machine>[] {
  const source = CONSTRUCTION_SOURCES[manual].noise;
  const working = machines.filter(({ duty }) => usageFactor(duty, metric).factor > 0);
  const counted = metric.startsWith('hour')
    ? twoLoudest(working)
    : working.map((machine): [Machine, number] => [machine, machine.count]);
  return counted.map(([machine, count]) => {
    const { factor, detail } = usageFactor(machine.duty, metric);
    const terms = [
      start(machine.title, machine.noiseDba.value, 'At 50 ft and full power', machine.noiseDba.source),
      ...(count > 1 ? [adjust('Machines', 10 * Math.log10(count), `10 log(${count})`, source)] : []),
      ...(machine.shieldingDb > 0
        ? [adjust('Enclosure or screen', -machine.shieldingDb, 'In every direction', "The study's own value")]
        : []),
      adjust('Usage', 10 * Math.log10(factor), detail, source),
    ];
    return { machine, terms, levelDba: totalOf(terms) };
  });
}

/** The fall in level for each tenfold distance. */
export const noiseSlopeDb = (groundFactor: number): number => 20 + 10 * groundFactor;

export const noiseChangeDb = (distanceFt: number, groundFactor: number): number =>
  -noiseSlopeDb(groundFactor) * Math.log10(Math.max(distanceFt, CLOSEST_FT) / REFERENCE_FT);

export function noiseDistanceTerm(changeDb: number, distanceFt: number, groundFactor: number, manual: Manual): Term {
  const ratio = `log(${shown(Math.max(distanceFt, CLOSEST_FT))} / ${REFERENCE_FT})`;
  const detail = `−20 ${ratio}${groundFactor > 0 ? ` − 10 × ${groundFactor} ${ratio}` : ''}`;
  return adjust('Distance', changeDb, detail, CONSTRUCTION_SOURCES[manual].noise);
}

/** Machines add by energy. Null where none works. */
export const noiseLevelDba = <Machine>(
  emissions: readonly NoiseEmission<Machine>[],
  changeDbOf: (machine: Machine) => number,
): number | null => energySum(emissions.map(({ machine, levelDba }) => levelDba + changeDbOf(machine)));

export const noiseReachFt = (levelAt50FtDba: number, limitDba: number, groundFactor: number): number =>
  REFERENCE_FT * 10 ** ((levelAt50FtDba - limitDba) / noiseSlopeDb(groundFactor));
