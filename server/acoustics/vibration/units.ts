export const M_PER_FT = 0.3048;
export const KMH_PER_MPH = 1.609344;

/** The reference of the US manuals' VdB, 1 micro-inch/s. */
export const US_REFERENCE_M_PER_S = 2.54e-8;
/** The reference of Davis's VdB. */
export const SI_REFERENCE_M_PER_S = 1e-9;

/** How much higher the same vibration reads against another reference than in US VdB. */
export const referenceOffsetDb = (referenceMPerS: number): number =>
  20 * Math.log10(US_REFERENCE_M_PER_S / referenceMPerS);
