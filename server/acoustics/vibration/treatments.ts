import type { TrackType } from '../passby.ts';

interface Treatment {
  title: string;
  /** FRA 2012, Table 8-2, and FTA 2006, Table 10-1. */
  reductionDb: number;
  /** FTA 2006, section 11.5, in dollars of 2006 or earlier. */
  usdPerFt: number;
  /** The track that it is made for. */
  fits: readonly TrackType[];
}

const KINDS = {
  'resilient-fasteners': {
    title: 'High-resilience fasteners',
    reductionDb: 5,
    usdPerFt: 300,
    fits: ['slab', 'embedded'],
  },
  'ballast-mat': { title: 'Ballast mat', reductionDb: 10, usdPerFt: 180, fits: ['ballast'] },
  // Section 11.5 calls these a version of resiliently supported ties.
  'under-tie-pads': { title: 'Under-tie pads', reductionDb: 10, usdPerFt: 180, fits: ['ballast'] },
  'resilient-ties': { title: 'Resiliently supported ties', reductionDb: 10, usdPerFt: 400, fits: ['slab', 'ballast'] },
  'floating-slab': { title: 'Floating slab', reductionDb: 15, usdPerFt: 600, fits: ['ballast', 'slab', 'embedded'] },
} satisfies Record<string, Treatment>;

export type TreatmentName = keyof typeof KINDS;
export const TREATMENTS: Record<TreatmentName, Treatment> = KINDS;
export const TREATMENT_NAMES = Object.keys(KINDS) as [TreatmentName, ...TreatmentName[]];

/**
 * The manuals give +10 dB for a standard frog, and no figure for the others. A movable point closes the gap, so it adds
 * nothing. A spring frog closes it for one route only, and is taken for a rail joint. Prices: FTA 2006, section 11.5.
 */
export const FROGS = {
  standard: { title: 'Standard frogs', addsDb: 10, usdEach: 0 },
  spring: { title: 'Spring frogs', addsDb: 5, usdEach: 12_000 },
  'movable-point': { title: 'Movable-point frogs', addsDb: 0, usdEach: 200_000 },
} as const;
export type FrogName = keyof typeof FROGS;
export const FROG_NAMES = Object.keys(FROGS) as [FrogName, ...FrogName[]];

/** The least depth of a trench that works: FRA 2012, section 9.4, and FTA 2006, section 11.5. */
export function trench(frequencyHz: number, waveSpeedFtPerS = 600): { wavelengthFt: number; depthFt: number } {
  const wavelengthFt = waveSpeedFtPerS / frequencyHz;
  return { wavelengthFt, depthFt: 0.6 * wavelengthFt };
}
