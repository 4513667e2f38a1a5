import { fraConventionalGeneralSounds, fraDetailedSounds, fraDetailedTopSpeedMph } from './fra-detailed.ts';
import type { FraDetailedVehicle } from './fra-detailed.ts';
import {
  FRA_TOP_SPEED_MPH,
  fraGeneralSounds,
  fraScreeningFt,
  fraWallCreditDb,
  type FraVehicle,
} from './fra-general.ts';
import { fraSubsourceLossDb, type FraClass } from './fra-propagation.ts';
import {
  FTA_TOP_SPEED_MPH,
  ftaHasThrottle,
  ftaScreeningFt,
  ftaSounds,
  ftaSourceHeightFt,
  type FtaVehicle,
} from './fta-general.ts';
import { ftaSpreadingDb } from './fta-propagation.ts';
import type { HornDevice } from './horns.ts';
import { calibrate, type Measurement, type Predictor } from './measured-train.ts';
import { addSounds, type Analysis, type Consist, type Passby, type Sounds, type TrackForm } from './passby.ts';
import { distanceLossDb } from './propagation.ts';
import type { Guideway } from './screening.ts';
import { levelGroundLine } from './sound-line.ts';
import { STB_TOP_SPEED_MPH, STB_WAYSIDE_SOURCE, stbSounds } from './stb-wayside.ts';
import type { Authority } from './term.ts';
import type { FAMILIES } from './vibration/vehicles.ts';
import { fraWallRule, ftaWallRule, type WallRule } from './walls.ts';

export interface TrainModel {
  title: string;
  manual: Authority;
  topSpeedMph: Record<Analysis, number>;
  /** Whether a train must have power units. One that need not must have vehicles of some kind. */
  needsPowerUnits: boolean;
  /** The lengths that its equations take. Any other serves only for Lmax. */
  needsLengths: readonly ('powerUnitLengthFt' | 'carLengthFt')[];
  hasThrottle: boolean;
  sounds: (consist: Consist, speedMph: number, form: TrackForm, analysis: Analysis) => Sounds;
  screeningFt: (speedMph: number) => number;
  /** Over the rail. In the General Assessment a wall must hide this from the receiver. */
  sourceHeightFt: number;
  wallRule: (speedMph: number) => WallRule;
  guideway: Guideway;
  shakesAs: keyof typeof FAMILIES;
  /** What it sounds before a crossing, unless a study says otherwise. */
  horn: HornDevice;
}

/** Neither manual's screening table has a row for it. */
const UNLISTED: Guideway = { manual: 'FTA 2006', vehicle: null };

const BOTH_LENGTHS = ['powerUnitLengthFt', 'carLengthFt'] as const;

const fra = (general: FraVehicle, detailed: FraDetailedVehicle, title: string): TrainModel => ({
  title,
  manual: 'FRA 2012',
  topSpeedMph: { general: FRA_TOP_SPEED_MPH[general], detailed: fraDetailedTopSpeedMph(detailed) },
  needsPowerUnits: general !== 'maglev',
  needsLengths: BOTH_LENGTHS,
  hasThrottle: false,
  sounds: (consist, speedMph, form, analysis) =>
    analysis === 'general'
      ? fraGeneralSounds(general, consist, speedMph, form)
      : fraDetailedSounds(detailed, consist, speedMph, form),
  screeningFt: (speedMph) => fraScreeningFt(general, speedMph),
  // The wheels, FRA 2012, Table 5-2. The credits allow for the higher sources that a wall leaves in view.
  sourceHeightFt: 1,
  wallRule: (speedMph) => fraWallRule(fraWallCreditDb(general, speedMph)),
  guideway: { manual: 'FRA 2012', vehicle: general },
  shakesAs: general === 'maglev' ? 'highSpeedMaglev' : 'highSpeed',
  horn: general === 'maglev' ? 'none' : 'locomotive',
});

const conventional = (vehicle: 'freight' | 'passenger', title: string): TrainModel => ({
  title,
  manual: 'FRA 2012',
  topSpeedMph: { general: fraDetailedTopSpeedMph(vehicle), detailed: fraDetailedTopSpeedMph(vehicle) },
  needsPowerUnits: true,
  needsLengths: BOTH_LENGTHS,
  hasThrottle: false,
  sounds: (consist, speedMph, form, analysis) =>
    (analysis === 'general' ? fraConventionalGeneralSounds : fraDetailedSounds)(vehicle, consist, speedMph, form),
  // FRA gives no screening distance for them. This is FTA's for commuter rail.
  screeningFt: () => ftaScreeningFt('diesel'),
  // The locomotive, Table E-1. Table 4-4 has no regime for these trains, so an existing wall earns the least credit.
  sourceHeightFt: 10,
  wallRule: () => fraWallRule(5),
  guideway: UNLISTED,
  shakesAs: vehicle === 'freight' ? 'freight' : 'hauled',
  horn: 'locomotive',
});

const fta = (
  vehicle: FtaVehicle,
  title: string,
  screensAs: Extract<Guideway, { manual: 'FTA 2006' }>['vehicle'] = 'commuter',
  shakesAs: TrainModel['shakesAs'] = 'hauled',
  horn: HornDevice = 'locomotive',
): TrainModel => ({
  title,
  manual: 'FTA 2006',
  topSpeedMph: { general: FTA_TOP_SPEED_MPH, detailed: FTA_TOP_SPEED_MPH },
  needsPowerUnits: ['diesel', 'electric', 'dmu'].includes(vehicle),
  needsLengths: [],
  hasThrottle: ftaHasThrottle(vehicle),
  sounds: (consist, speedMph, form, analysis) => ftaSounds(vehicle, consist, speedMph, form, analysis),
  screeningFt: () => ftaScreeningFt(vehicle),
  sourceHeightFt: ftaSourceHeightFt(vehicle),
  wallRule: () => ftaWallRule,
  guideway: { manual: 'FTA 2006', vehicle: screensAs },
  shakesAs,
  horn,
});

const STB_FREIGHT: TrainModel = {
  title: 'Freight, by the Surface Transportation Board',
  manual: 'STB',
  topSpeedMph: { general: STB_TOP_SPEED_MPH, detailed: STB_TOP_SPEED_MPH },
  needsPowerUnits: true,
  needsLengths: ['carLengthFt'],
  hasThrottle: false,
  sounds: stbSounds,
  screeningFt: () => ftaScreeningFt('diesel'),
  sourceHeightFt: 10,
  wallRule: () => () => null,
  guideway: UNLISTED,
  shakesAs: 'freight',
  horn: 'locomotive',
};

export const TRAIN_MODELS = {
  'fra-electric': fra('electric', 'electric', 'High-speed electric, locomotive-hauled'),
  'fra-emu': fra('electric', 'emu', 'High-speed electric multiple unit'),
  'fra-fossil': fra('fossil', 'fossil', 'High-speed gas turbine'),
  'fra-maglev': fra('maglev', 'maglev', 'High-speed maglev'),
  'fra-freight': conventional('freight', 'Conventional freight'),
  'fra-passenger': conventional('passenger', 'Conventional passenger'),
  'fta-diesel': fta('diesel', 'Commuter, diesel locomotive'),
  'fta-electric': fta('electric', 'Commuter, electric locomotive'),
  'fta-dmu': fta('dmu', 'Diesel multiple unit'),
  'fta-transit': fta('transit', 'Light rail or rapid transit', 'transit', 'transit', 'transit-horn'),
  'fta-agt-steel': fta('agt-steel', 'Automated guideway, steel wheels', 'agt-steel', 'intermediate', 'none'),
  'fta-agt-rubber': fta('agt-rubber', 'Automated guideway, rubber tires', 'agt-rubber', 'tires', 'none'),
  'fta-monorail': fta('monorail', 'Monorail', 'monorail', 'tires', 'none'),
  'fta-maglev': fta('maglev', 'Urban maglev', null, 'urbanMaglev', 'none'),
  'stb-freight': STB_FREIGHT,
} satisfies Record<string, TrainModel>;

export type TrainModelName = keyof typeof TRAIN_MODELS;
export const TRAIN_MODEL_NAMES = Object.keys(TRAIN_MODELS) as [TrainModelName, ...TrainModelName[]];

const MICROPHONE_FT = 5;

/** Each manual has its own law for taking a measurement back to 50 ft. */
function predictorOf({ manual, sounds }: TrainModel, analysis: Analysis): Predictor {
  // FTA's General Assessment has no throttle, but a measurement still has to be taken back to the reference notch.
  const asMeasured = manual === 'FTA 2006' ? 'detailed' : analysis;
  const common = { sounds: (...given: [Consist, number, TrackForm]) => sounds(...given, asMeasured) };
  if (manual === 'FTA 2006')
    return { ...common, lossDb: (_, ft) => ftaSpreadingDb('rail-car', ft), source: 'FTA 2006, Table E-1' };
  if (manual === 'STB' || analysis === 'general') {
    const source = manual === 'STB' ? STB_WAYSIDE_SOURCE : 'FRA 2012, Table C-2';
    return { ...common, lossDb: (_, ft) => distanceLossDb(ft), source };
  }
  return {
    ...common,
    lossDb: ({ law, heightFt }, ft, ground) =>
      fraSubsourceLossDb(law as FraClass, levelGroundLine(ft, Math.max(0, heightFt), MICROPHONE_FT, ground)),
    source: 'FRA 2012, section C.2',
  };
}

/** A train as a study describes it. */
export interface TrainSpec extends Partial<Consist> {
  model: TrainModelName;
  measured?: readonly Measurement[];
}

/** `treat` changes its subsources, once any measurements have set them. */
export function passbyOf(
  train: TrainSpec,
  speedMph: number,
  form: TrackForm,
  analysis: Analysis,
  treat = (found: Sounds): Sounds => found,
): Passby {
  const model = TRAIN_MODELS[train.model];
  const { powerUnits = 0, powerUnitLengthFt = 0, cars = 0, carLengthFt = 0, measured = [] } = train;
  const consist = { powerUnits, powerUnitLengthFt, cars, carLengthFt };
  const found = model.sounds(consist, speedMph, form, analysis);
  if (measured.length === 0) return addSounds(treat(found));
  const passby = addSounds(treat(calibrate(found, speedMph, consist, measured, predictorOf(model, analysis))));
  if (model.manual === 'FTA 2006' && measured.some((each) => each.distanceFt > 100))
    passby.cautions.push('FTA 2006, appendix E, asks for a measurement within 100 ft of the track.');
  if (model.manual === 'FTA 2006' && measured.some((each) => each.speedMph < Math.min(30, speedMph)))
    passby.cautions.push("FTA 2006, appendix E, asks for a measurement at 30 mph or more, or at the project's speed.");
  return passby;
}
