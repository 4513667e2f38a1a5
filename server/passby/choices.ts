// Apart from the schemas, so that `wayside --help` lists them without loading zod.

export const VEHICLES = {
  emu: 'High-speed trainset or other electric multiple unit',
  dmu: 'Diesel multiple unit',
  'electric-locomotive': 'Electric locomotive',
  'diesel-locomotive': 'Diesel locomotive',
  coach: 'Coach',
  wagon: 'Freight car',
} as const;
export type Vehicle = keyof typeof VEHICLES;
export const VEHICLE_NAMES = Object.keys(VEHICLES) as [Vehicle, ...Vehicle[]];

/** `none` is a run of short Leq values. */
export const WEIGHTINGS = ['none', 'fast', 'slow'] as const;
export type Weighting = (typeof WEIGHTINGS)[number];

export const LINES = ['new', 'existing'] as const;
export const ZONES = ['residential', 'commercial'] as const;

export const KMH_PER_MPH = 1.609344;
export const M_PER_FT = 0.3048;
