import type { Manual } from './term.ts';

export interface ClusterRules {
  /** The most by which the levels within a cluster may differ. */
  projectSpreadDb: number;
  existingSpreadDb: number;
  /** A cluster does not cross these distances from the source, nor these counts of rows in front of it. */
  distancesFt: readonly number[];
  rows: readonly number[];
  /** Of the sites that are equally near, the one at this share of the way from the quietest existing level. */
  existingRank: number;
  source: string;
}

export const CLUSTER_RULES: Record<Manual, ClusterRules> = {
  // The manual allows 3 to 5 dB for existing noise.
  'FRA 2012': {
    projectSpreadDb: 2,
    existingSpreadDb: 3,
    distancesFt: [],
    rows: [],
    existingRank: 0.5,
    source: 'FRA 2012, section 5.1.1',
  },
  // Between rows 1 and 2, 2 and 3, and 4 and 5.
  'FTA 2006': {
    projectSpreadDb: 5,
    existingSpreadDb: 5,
    distancesFt: [50, 100, 200, 400, 800],
    rows: [1, 2, 4],
    existingRank: 0,
    source: 'FTA 2006, section 6.1.3 and appendix C',
  },
};
