import type { Manual } from '../term.ts';
import { CONSTRUCTION_SOURCES, type Rating } from './equipment.ts';
import { METRICS_OF, type ConstructionMethod, type NoiseMetric } from './noise.ts';

/** The manuals have no `institutional` class. It takes the residential limit by day, and otherwise the commercial. */
export const NOISE_CLASSES = ['residential', 'institutional', 'commercial', 'industrial'] as const;
export type NoiseClass = (typeof NOISE_CLASSES)[number];

export const NOISE_PERIODS = ['dayDba', 'nightDba', 'thirtyDayDba'] as const;
export type NoisePeriod = (typeof NOISE_PERIODS)[number];
export type OwnNoiseLimits = Partial<Record<NoiseClass, Partial<Record<NoisePeriod, number>>>>;

/** FRA 2012, Tables 10-2 and 10-3, and FTA 2006, section 12.1.3, in the order of the periods. */
const GUIDELINES_DBA: Record<ConstructionMethod, Record<Exclude<NoiseClass, 'institutional'>, number[]>> = {
  general: { residential: [90, 80], commercial: [100, 100], industrial: [100, 100] },
  detailed: { residential: [80, 70, 75], commercial: [85, 85, 80], industrial: [90, 90, 85] },
};

const NOISY_PLACE_LDN_DBA = 65;
const OVER_EXISTING_DB = 10;

export interface NoiseLimit extends Rating {
  period: NoisePeriod;
  metric: NoiseMetric;
}

export interface NoiseRules {
  manual: Manual;
  method: ConstructionMethod;
  limits?: OwnNoiseLimits;
}

/** Every limit that a class of land has. FTA raises the 30-day limit of a home whose existing Ldn is over 65. */
export function noiseLimits(use: NoiseClass, rules: NoiseRules, existingLdnDba: number | null = null): NoiseLimit[] {
  const { manual, method, limits } = rules;
  const table = CONSTRUCTION_SOURCES[manual][method];
  const metrics = METRICS_OF[method].filter((metric) => metric !== (use === 'residential' ? 'monthLeq' : 'monthLdn'));
  return metrics.map((metric, i) => {
    const period = NOISE_PERIODS[i];
    const row = use !== 'institutional' ? use : period === 'dayDba' ? 'residential' : 'commercial';
    const own = limits?.[use]?.[period] ?? limits?.[row]?.[period];
    if (own !== undefined) return { period, metric, value: own, source: "The study's own limit" };
    if (manual === 'FTA 2006' && metric === 'monthLdn' && (existingLdnDba ?? 0) > NOISY_PLACE_LDN_DBA) {
      const source = `${table}: the existing Ldn + ${OVER_EXISTING_DB}, as that is over ${NOISY_PLACE_LDN_DBA}`;
      return { period, metric, value: (existingLdnDba as number) + OVER_EXISTING_DB, source };
    }
    const source = row === use ? table : `${table}: the ${row} limit, as it has none for institutions`;
    return { period, metric, value: GUIDELINES_DBA[method][row][i], source };
  });
}
