import { ratingsOf, type Rating } from '../../acoustics/construction/equipment.ts';
import type { NoiseRules } from '../../acoustics/construction/noise-limits.ts';
import {
  dutyOf,
  METRICS_OF,
  noiseEmissions,
  type NoiseEmission,
  type NoiseMetric,
  type NoisyMachine,
} from '../../acoustics/construction/noise.ts';
import type { EventClass } from '../../acoustics/vibration/criteria.ts';
import { atCentre, Places, type Place } from '../../corridor/places.ts';
import { InputError } from '../../input-error.ts';
import type { Construction, Phase } from '../../study/parts/construction.ts';
import { didYouMean, someOf } from '../../words.ts';
import type { Setting } from '../setting.ts';
import { workPlaces } from './work-sites.ts';

export interface Rules extends NoiseRules {
  groundFactor: number;
  noiseFrom: NonNullable<Construction['noiseFrom']>;
  events: EventClass;
  buildingAdjustments: boolean;
}

/** The sites over which some machines move. A receiver has them at the nearest. */
export interface Range {
  whole: Places;
  /** The same, with each area shrunk to its center if noise is taken from there. */
  sounding: Places;
}

/** A machine's `range` is a position in its phase's ranges. */
export interface Sounder extends NoisyMachine {
  range: number;
}

export interface Shaker {
  title: string;
  ppvInPerS: Rating;
  vibrationVdb: Rating;
  range: number;
}

export interface PhaseModel {
  name: string;
  siteNames: string[];
  ranges: Range[];
  noise: Partial<Record<NoiseMetric, NoiseEmission<Sounder>[]>>;
  shakers: Shaker[];
  /** The machines that have no reference level. */
  unrated: { noise: string[]; vibration: string[] };
}

export interface ConstructionModel {
  rules: Rules;
  places: Place[];
  phases: PhaseModel[];
}

function rulesOf(spec: Construction, { criteria }: Setting): Rules {
  const { manual = criteria, method = 'general', limits, events = 'frequent', buildingAdjustments = false } = spec;
  const isGeneral = method === 'general';
  const noiseFrom = spec.noiseFrom ?? (isGeneral ? 'center' : 'nearest');
  const groundFactor = isGeneral ? 0 : (spec.groundFactor ?? 0);
  return { manual, method, limits, events, buildingAdjustments, noiseFrom, groundFactor };
}

function checkSiteNames(phase: Phase, known: readonly string[], place: string): void {
  const unknown = [...(phase.sites ?? []), ...phase.equipment.flatMap(({ site }) => site ?? [])].find(
    (name) => !known.includes(name),
  );
  if (unknown === undefined) return;
  const names = someOf(
    known.map((name) => `"${name}"`),
    12,
  );
  throw new InputError(
    `${place}, construction phase "${phase.name}": there is no site "${unknown}". ` +
      `Use one of ${names}.${didYouMean(unknown, known)}`,
  );
}

function modelPhase(
  phase: Phase,
  siteNames: string[],
  rules: Rules,
  rangeOver: (names: string[]) => Range,
): PhaseModel {
  const ranges: Range[] = [];
  const machines = phase.equipment.map((machine) => {
    const { site, count = 1, shieldingDb = 0 } = machine;
    const own = rangeOver(site !== undefined && rules.method === 'detailed' ? [site] : siteNames);
    const range = ranges.includes(own) ? ranges.indexOf(own) : ranges.push(own) - 1;
    return { ...ratingsOf(machine, rules.manual), count, shieldingDb, range, duty: dutyOf(phase, machine) };
  });
  const sounders = machines.flatMap(({ noiseDba, ppvInPerS, vibrationVdb, ...rest }) =>
    noiseDba ? [{ ...rest, noiseDba }] : [],
  );
  const lacking = (key: 'noiseDba' | 'ppvInPerS'): string[] => [
    ...new Set(machines.filter((machine) => !machine[key]).map(({ title }) => title)),
  ];
  return {
    name: phase.name,
    siteNames,
    ranges,
    noise: Object.fromEntries(
      METRICS_OF[rules.method].map((metric) => [metric, noiseEmissions(sounders, metric, rules.manual)]),
    ),
    shakers: machines.flatMap(({ title, ppvInPerS, vibrationVdb, range }) =>
      ppvInPerS && vibrationVdb ? [{ title, ppvInPerS, vibrationVdb, range }] : [],
    ),
    unrated: { noise: lacking('noiseDba'), vibration: lacking('ppvInPerS') },
  };
}

export function modelConstruction(spec: Construction, setting: Setting): ConstructionModel {
  const rules = rulesOf(spec, setting);
  const places = workPlaces(spec, setting);
  const known = [...new Set(places.map(({ name }) => name))];
  const ranges = new Map<string, Range>();
  function rangeOver(names: string[]): Range {
    const key = JSON.stringify(names.toSorted());
    if (!ranges.has(key)) {
      const wanted = new Set(names);
      const own = places.filter(({ name }) => wanted.has(name));
      const whole = new Places(own);
      const hasCentres = rules.noiseFrom === 'center' && whole.areas.length > 0;
      ranges.set(key, { whole, sounding: hasCentres ? new Places(own.map(atCentre)) : whole });
    }
    return ranges.get(key) as Range;
  }
  const phases = (spec.phases ?? []).map((phase) => {
    checkSiteNames(phase, known, setting.place);
    return modelPhase(phase, [...new Set(phase.sites ?? known)], rules, rangeOver);
  });
  return { rules, places, phases };
}
