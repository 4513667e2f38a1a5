import { energySum } from '../decibels.ts';
import type { Manual } from '../term.ts';
import type { Spectrum } from './bands.ts';

/** One line of a calculation that is made in every band. */
export interface BandTerm {
  label: string;
  levelsDb: Spectrum;
  detail: string;
  source: string;
}

export const BAND_SOURCES: Record<Manual, Record<'sum' | 'mobility' | 'building', string>> = {
  'FRA 2012': {
    sum: 'FRA 2012, section 9.3.2',
    mobility: 'FRA 2012, section 9.3.3',
    building: 'FRA 2012, section 9.3.4',
  },
  'FTA 2006': {
    sum: 'FTA 2006, section 11.2.1',
    mobility: 'FTA 2006, section 11.3.2',
    building: 'FTA 2006, section 11.2.2',
  },
};

/** The level of sound in a room less that of its floor's vibration. */
export const RADIATION_DB: Record<Manual, number> = { 'FRA 2012': -5, 'FTA 2006': 0 };

/** The manuals give 1 to 2 dB. The smaller credit is the cautious one. */
export const FLOOR_LOSS_DB = 1;

/** The bands that overlap the manuals' 15 to 20 Hz for a wood floor, and 20 to 30 Hz for a concrete one. */
export const RESONANT_BANDS_HZ = { wood: [16, 20], concrete: [20, 25, 31.5] };

/** Levels are summed from their terms, so a trace cannot drift. */
export const sumOfBandTerms = (terms: readonly BandTerm[]): Spectrum =>
  terms[0].levelsDb.map((_, b) => terms.reduce((sum, { levelsDb }) => sum + levelsDb[b], 0));

export const overallLevel = (levelsDb: Spectrum): number => energySum(levelsDb) as number;

/** The A-weighted sound that a floor's vibration radiates, in each band. */
export const radiatedDba = (levelsVdb: Spectrum, aWeightingDb: Spectrum, radiationDb: number): Spectrum =>
  levelsVdb.map((levelVdb, b) => levelVdb + aWeightingDb[b] + radiationDb);
