import { FRA_TOP_SPEED_MPH, fraPassby, fraScreeningFt, fraWallCreditDb, type FraVehicle } from './fra-general.ts';
import { FTA_TOP_SPEED_MPH, ftaPassby, ftaScreeningFt, type FtaVehicle } from './fta-general.ts';
import type { Consist, Passby, TrackForm } from './passby.ts';
import type { Manual } from './term.ts';
import { fraWallRule, ftaWallRule, type WallRule } from './walls.ts';

export interface TrainModel {
  title: string;
  manual: Manual;
  topSpeedMph: number;
  /** Whether a train must have power units. One that need not must have vehicles of some kind. */
  needsPowerUnits: boolean;
  /** Whether its equations take lengths rather than counts. */
  needsLengths: boolean;
  passby: (consist: Consist, speedMph: number, form: TrackForm) => Passby;
  screeningFt: (speedMph: number) => number;
  /** Over the rail. A wall must hide this from the receiver. */
  sourceHeightFt: number;
  wallRule: (speedMph: number) => WallRule;
}

const fra = (vehicle: FraVehicle, title: string): TrainModel => ({
  title,
  manual: 'FRA 2012',
  topSpeedMph: FRA_TOP_SPEED_MPH[vehicle],
  needsPowerUnits: vehicle !== 'maglev',
  needsLengths: true,
  passby: (consist, speedMph, form) => fraPassby(vehicle, consist, speedMph, form),
  screeningFt: (speedMph) => fraScreeningFt(vehicle, speedMph),
  // The wheels, FRA 2012, Table 5-2. The credits allow for the higher sources that a wall leaves in view.
  sourceHeightFt: 1,
  wallRule: (speedMph) => fraWallRule(fraWallCreditDb(vehicle, speedMph)),
});

const fta = (vehicle: FtaVehicle, title: string): TrainModel => ({
  title,
  manual: 'FTA 2006',
  topSpeedMph: FTA_TOP_SPEED_MPH,
  needsPowerUnits: ['diesel', 'electric', 'dmu'].includes(vehicle),
  needsLengths: false,
  passby: (consist, speedMph, form) => ftaPassby(vehicle, consist, speedMph, form),
  screeningFt: () => ftaScreeningFt(vehicle),
  // FTA 2006, Figure 6-5.
  sourceHeightFt: vehicle === 'diesel' ? 8 : 2,
  wallRule: () => ftaWallRule,
});

export const TRAIN_MODELS = {
  'fra-electric': fra('electric', 'High-speed electric, locomotive-hauled'),
  'fra-emu': fra('electric', 'High-speed electric multiple unit'),
  'fra-fossil': fra('fossil', 'High-speed gas turbine'),
  'fra-maglev': fra('maglev', 'High-speed maglev'),
  'fta-diesel': fta('diesel', 'Commuter, diesel locomotive'),
  'fta-electric': fta('electric', 'Commuter, electric locomotive'),
  'fta-dmu': fta('dmu', 'Diesel multiple unit'),
  'fta-transit': fta('transit', 'Light rail or rapid transit'),
  'fta-agt-steel': fta('agt-steel', 'Automated guideway, steel wheels'),
  'fta-agt-rubber': fta('agt-rubber', 'Automated guideway, rubber tires'),
  'fta-monorail': fta('monorail', 'Monorail'),
  'fta-maglev': fta('maglev', 'Urban maglev'),
} satisfies Record<string, TrainModel>;

export type TrainModelName = keyof typeof TRAIN_MODELS;
export const TRAIN_MODEL_NAMES = Object.keys(TRAIN_MODELS) as [TrainModelName, ...TrainModelName[]];
