export const REGIONS = ['US', 'EU', 'China', 'Japan'] as const;
export type Region = (typeof REGIONS)[number];

/**
 * How far a limit can be trusted: `checked` against the rule's own text, taken from the `report`, `recalled` with no
 * text at hand, or `given` by the user.
 */
export const BASES = ['checked', 'report', 'recalled', 'given'] as const;
export type Basis = (typeof BASES)[number];

export interface Limit {
  region: Region;
  rule: string;
  title: string;
  limitDba: number;
  basis: Basis;
}

const of =
  (region: Region, rule: string) =>
  (title: string, limitDba: number, basis: Basis): Limit => ({ region, rule, title, limitDba, basis });
const usLocomotive = of('US', '40 CFR 201.12');
const usCar = of('US', '40 CFR 201.13');
const eu = of('EU', 'Regulation (EU) 1304/2014');
const china = of('China', 'GB 12525-90');
const japan = of('Japan', 'Environmental quality standards for Shinkansen noise');

/** Those that are not recalled or checked alone are in FRA 2022, Table 2. */
export const LIMITS = {
  'us-locomotive': usLocomotive('Locomotive', 90, 'checked'),
  'us-locomotive-before-1980': usLocomotive('Locomotive built before 1980', 96, 'checked'),
  'us-car': usCar('Rail car over 45 mph', 93, 'report'),
  'us-car-slow': usCar('Rail car at 45 mph or less', 88, 'recalled'),
  'eu-electric-locomotive-80': eu('Electric locomotive', 84, 'report'),
  'eu-electric-locomotive-250': eu('Electric locomotive', 99, 'report'),
  'eu-emu-80': eu('Electric multiple unit', 80, 'report'),
  'eu-emu-250': eu('Electric multiple unit', 95, 'report'),
  'eu-dmu-80': eu('Diesel multiple unit', 81, 'report'),
  'eu-dmu-250': eu('Diesel multiple unit', 96, 'report'),
  'eu-diesel-locomotive-80': eu('Diesel locomotive', 85, 'recalled'),
  'eu-coach-80': eu('Coach', 79, 'recalled'),
  'eu-wagon-80': eu('Freight wagon', 83, 'recalled'),
  'china-day': china('Day', 70, 'checked'),
  'china-night-new': china('Night, new line', 60, 'report'),
  'china-night-existing': china('Night, existing line', 70, 'checked'),
  'japan-residential': japan('Zone I, residential', 70, 'checked'),
  'japan-commercial': japan('Zone II, commercial or industrial', 75, 'checked'),
} satisfies Record<string, Limit>;

export type LimitId = keyof typeof LIMITS;
export const LIMIT_IDS = Object.keys(LIMITS) as [LimitId, ...LimitId[]];

/** 45 mph, which parts the two limits on rail cars. */
export const US_CAR_SPEED_KMH = 45 * 1.609344;

/** FRA 2022, section 2.9: at 95 percent confidence, with 20 like pass-bys. */
export const UNCERTAINTY_DB = { average: 3, maximum: 5 } as const;

/** Keeps the last binary digit from failing a level that equals its limit. */
const ROUNDING_DB = 1e-9;

export const meets = (levelDba: number, limitDba: number): boolean => levelDba <= limitDba + ROUNDING_DB;

/** A ratio of pressures, as in FRA 2022's Table 30. */
export const percentOfLimit = (levelDba: number, limitDba: number): number => 100 * 10 ** ((levelDba - limitDba) / 20);

/** From the period's level with one train. */
export const mostTrains = (oneTrainDba: number, limitDba: number): number =>
  Math.floor(10 ** ((limitDba + ROUNDING_DB - oneTrainDba) / 10));
