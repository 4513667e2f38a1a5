// The Screening Procedures: FRA 2012, section 4.1 and Appendix G, and FTA 2006, chapter 4.
import { impactOnsets } from './criteria.ts';
import { energySum } from './decibels.ts';
import { distanceLossDb, distanceToLevelFt, REFERENCE_FT, rowsLossDb } from './propagation.ts';
import type { ScreeningRow } from './source-screening.ts';

export const CORRIDORS = ['new', 'railroad', 'highway'] as const;
export const SURROUNDINGS = ['quiet', 'urban'] as const;

export interface Environment {
  corridor: (typeof CORRIDORS)[number];
  surroundings: (typeof SURROUNDINGS)[number];
  interveningBuildings: boolean;
  /** Of the railroad or the highway that is there already, at 50 ft, if it is not as Table 4-2 assumes. */
  corridorLdnDba?: number;
}

export const FRA_COLUMNS = [
  'steel wheel, regime II',
  'steel wheel, regime III',
  'maglev, regime II',
  'maglev, regime III',
] as const;
export type FraColumn = (typeof FRA_COLUMNS)[number];

// FRA 2012, Table 4-1, in the order of FRA_COLUMNS.
const FRA_FT = {
  railroad: { open: [300, 700, 50, 400], built: [200, 300, 50, 250], quiet: [500, 1200, 50, 700] },
  highway: { open: [250, 600, 50, 400], built: [200, 350, 50, 250], quiet: [400, 1100, 50, 600] },
  new: { open: [350, 700, 75, 450], built: [250, 350, 75, 300], quiet: [600, 1300, 150, 800] },
};

// FRA 2012, Table 4-2 and Appendix G.
export const AMBIENT_LDN_DBA = { quiet: 50, urban: 60 };
const CORRIDOR_LDN_DBA = { new: null, railroad: 65, highway: 70 };
const ROW_SPACING_FT = 200;
const MOST_ROWS = 5;
const ASSUMED_TRAINS = { dayTrains: 45, nightTrains: 12 };
/** Operations that differ from those by this factor need a distance of their own (section 4.1, step 2). */
export const OTHER_TRAFFIC_FACTOR = 2;
const FARTHEST_FT = 100_000;

/** Table 4-1 has no row for buildings in quiet surroundings. */
export const isBuiltUp = ({ surroundings, interveningBuildings }: Environment): boolean =>
  surroundings === 'urban' && interveningBuildings;

/** Regime I has no column, and takes that of regime II. The transition speeds are those of Table 4-3. */
export function fraColumn(vehicle: 'electric' | 'fossil' | 'maglev', speedMph: number): FraColumn {
  if (vehicle === 'maglev') return speedMph >= 120 ? 'maglev, regime III' : 'maglev, regime II';
  return vehicle === 'electric' && speedMph >= 170 ? 'steel wheel, regime III' : 'steel wheel, regime II';
}

export function fraTableFt(column: FraColumn, environment: Environment): number {
  const row = environment.surroundings === 'quiet' ? 'quiet' : isBuiltUp(environment) ? 'built' : 'open';
  return FRA_FT[environment.corridor][row][FRA_COLUMNS.indexOf(column)];
}

/** The vehicles that pass, as a share of those of Table 4-2. One at night counts tenfold, as in Ldn. */
export function fraTrafficShare(
  trains: { dayTrains: number; nightTrains: number },
  vehicles: number,
  isMaglev: boolean,
): number {
  const weighted = ({ dayTrains, nightTrains }: typeof trains): number => dayTrains + 10 * nightTrains;
  return (weighted(trains) * vehicles) / (weighted(ASSUMED_TRAINS) * (isMaglev ? 10 : 12));
}

/** What the rows of buildings that Appendix G assumes take off the project's level. */
export const fraAssumedRowsDb = (distanceFt: number, environment: Environment): number =>
  isBuiltUp(environment) ? rowsLossDb(Math.min(MOST_ROWS, Math.floor(distanceFt / ROW_SPACING_FT)), 'FRA 2012') : 0;

/** Appendix G: the farthest whole foot of moderate impact over the existing noise that it assumes, and 50 at least. */
export function fraDerivedFt(ldnAt50FtDba: number, environment: Environment): number {
  const ambientDba = AMBIENT_LDN_DBA[environment.surroundings];
  const corridorDba = environment.corridorLdnDba ?? CORRIDOR_LDN_DBA[environment.corridor];
  const onsetDba = (existingDba: number): number => impactOnsets(existingDba, 2, 'FRA 2012').moderate.levelDba;
  const reachFt = Math.min(FARTHEST_FT, distanceToLevelFt(ldnAt50FtDba, onsetDba(ambientDba)));
  for (let distanceFt = Math.floor(reachFt); distanceFt > REFERENCE_FT; distanceFt--) {
    const lossDb = distanceLossDb(distanceFt);
    const existingDba = energySum([ambientDba, corridorDba === null ? null : corridorDba - lossDb]) as number;
    if (ldnAt50FtDba - lossDb - fraAssumedRowsDb(distanceFt, environment) >= onsetDba(existingDba)) return distanceFt;
  }
  return REFERENCE_FT;
}

const row = (title: string, unobstructedFt: number, obstructedFt: number): ScreeningRow => ({
  title,
  unobstructedFt,
  obstructedFt,
});

/** FTA 2006, Table 4-1. */
export const GUIDEWAY_SCREENING = {
  commuter: row('Commuter rail main line', 750, 375),
  'rapid-transit': row('Rail rapid transit', 700, 350),
  'light-rail': row('Light rail transit', 350, 175),
  'agt-steel': row('Low- and intermediate-capacity transit, steel wheel', 125, 50),
  'agt-rubber': row('Low- and intermediate-capacity transit, rubber tire', 90, 40),
  monorail: row('Monorail', 175, 70),
} satisfies Record<string, ScreeningRow>;

/** FTA's distances are where the project falls to this, the lowest threshold of impact (section 4.1). */
export const FTA_SCREENING_DBA = 50;

/** The second column of Table 4-1 is one row of buildings: 4.5 dB halves the distance from a guideway. */
export const ftaAssumedRowsDb = (interveningBuildings: boolean): number =>
  rowsLossDb(interveningBuildings ? 1 : 0, 'FTA 2006');

export const ftaTableFt = ({ unobstructedFt, obstructedFt }: ScreeningRow, interveningBuildings: boolean): number =>
  interveningBuildings ? obstructedFt : unobstructedFt;

/** Whose procedure screens a train, and as what. With no vehicle, it goes by FTA's rule for other traffic, which needs no regime. */
export type Guideway =
  | { manual: 'FRA 2012'; vehicle: Parameters<typeof fraColumn>[0] }
  | {
      manual: 'FTA 2006';
      vehicle: Exclude<keyof typeof GUIDEWAY_SCREENING, 'rapid-transit' | 'light-rail'> | 'transit' | null;
    };
