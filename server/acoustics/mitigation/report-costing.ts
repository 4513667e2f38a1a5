// The route costing of FRA 2022, section 8, faults included. It reproduces the report, and nothing else may use it.
import { energySum } from '../decibels.ts';
import { HORIZON_YEARS, lifecycleUsd } from './lifecycle.ts';
import { METHODS, type MethodId, type PriceUnit } from './methods.ts';

export const REPORT_MODE_WARNING =
  "Report mode: this repeats the route costing of FRA 2022, faults included, and predicts no noise level. It adds reductions as if they were sources, mixes indoor with outdoor decibels, and counts every resident within a quarter mile as impacted. The report's routes cost one trainset. For a project, apply measures to an alternative.";

export interface RouteSection {
  name: string;
  lengthMi: number;
  /** Without tunnels and bridges. By default its length. */
  openLengthMi?: number;
  tunnels?: number;
  bridges?: number;
  residents: number;
  methods: MethodId[];
}

export interface Route {
  name: string;
  /** By default one, as in the report. */
  trainsets?: number;
  sections: RouteSection[];
}

export interface RouteFigures {
  lengthMi: number;
  residents: number;
  costUsd: number;
  netReductionDb: number;
  usdPerDb: number;
  usdPerResidentPerDb: number | null;
}

export interface CostedSection extends RouteFigures {
  name: string;
  items: { method: MethodId; quantity: number; costUsd: number }[];
}

export const RESIDENTS_PER_HOUSEHOLD = 3;

/** These are only in Figure 55, as dollars a mile. They are solved from it. */
const WORKSHEET_USD: Partial<Record<MethodId, number>> = {
  diskBrakes: 11_130_000,
  smoothBodyAndWindows: 26_950_000,
  bolsterlessBogies: 29_680_000,
};
/** Table 53 repeats the upkeep of slip control for them. */
const WHEEL_DAMPER_ANNUAL_USD = 3200;

/** As the report uses it. Null for what it does not cost. */
export function reportLifecycleUsd(id: MethodId): number | null {
  const { initialUsd, lifeYears, annualUsd } = METHODS[id];
  if (initialUsd === null || id === 'insulation') return WORKSHEET_USD[id] ?? null;
  const upkeepUsd = id === 'wheelDampers' ? WHEEL_DAMPER_ANNUAL_USD : annualUsd;
  return lifecycleUsd({ initialUsd, lifeYears, annualUsd: upkeepUsd }, HORIZON_YEARS);
}

/** Section 8.1.2. By this, ten measures that do nothing take off 10 dB. */
export const reportReductionDb = (reductionsDb: readonly number[]): number => energySum(reductionsDb) ?? 0;

function figuresOf(lengthMi: number, residents: number, costUsd: number, netReductionDb: number): RouteFigures {
  const usdPerDb = costUsd / netReductionDb;
  const usdPerResidentPerDb = residents > 0 ? usdPerDb / residents : null;
  return { lengthMi, residents, costUsd, netReductionDb, usdPerDb, usdPerResidentPerDb };
}

const sumOf = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

export function costRoute({ sections, trainsets = 1 }: Route): { sections: CostedSection[]; total: RouteFigures } {
  const routeMi = sumOf(sections, ({ lengthMi }) => lengthMi);
  const costed = sections.map((section): CostedSection => {
    const { name, lengthMi, openLengthMi = lengthMi, tunnels = 0, bridges = 0, residents, methods } = section;
    const quantities: Record<PriceUnit, number> = {
      trainset: (trainsets * lengthMi) / routeMi,
      mile: openLengthMi,
      tunnel: tunnels,
      bridge: bridges,
      household: residents / RESIDENTS_PER_HOUSEHOLD,
    };
    const items = methods.map((method) => {
      const quantity = quantities[METHODS[method].unit];
      return { method, quantity, costUsd: quantity * (reportLifecycleUsd(method) ?? 0) };
    });
    const netDb = reportReductionDb(methods.map((id) => METHODS[id].reductionDb));
    return {
      name,
      ...figuresOf(
        lengthMi,
        residents,
        sumOf(items, ({ costUsd }) => costUsd),
        netDb,
      ),
      items,
    };
  });
  const [residents, costUsd] = (['residents', 'costUsd'] as const).map((key) => sumOf(costed, (each) => each[key]));
  const meanDb = sumOf(costed, ({ lengthMi, netReductionDb }) => lengthMi * netReductionDb) / routeMi;
  return { sections: costed, total: figuresOf(routeMi, residents, costUsd, meanDb) };
}
