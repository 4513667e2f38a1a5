import type { Manual } from '../term.ts';
import { TRAIN_MODELS, type TrainModelName } from '../train-models.ts';
import { CURVES, ownCurve, throughLog, type Curve, type CurveName, type OwnCurve } from './curves.ts';

/** The rows of FTA 2006, Table 9-2. */
export const SCREENING_MODES = ['commuter', 'rapid-transit', 'light-rail', 'intermediate', 'bus'] as const;
export type ScreeningMode = (typeof SCREENING_MODES)[number];

export const WHEELS = ['good', 'worn', 'resilient'] as const;

interface Family {
  /** Null for maglev, whose curve is lost. */
  curve: CurveName | null;
  manual: Manual;
  runsOn: 'rails' | 'tires' | 'magnets';
  /** Null where FRA screens it, or nothing does. */
  screensAs: ScreeningMode | null;
  freight?: true;
}

const HIGH_SPEED: Family = { curve: 'high-speed', manual: 'FRA 2012', runsOn: 'rails', screensAs: null };
const HAULED: Family = { curve: 'locomotive', manual: 'FTA 2006', runsOn: 'rails', screensAs: 'commuter' };
const TRANSIT: Family = { curve: 'rapid-transit', manual: 'FTA 2006', runsOn: 'rails', screensAs: 'rapid-transit' };
const TIRES: Family = { curve: 'rubber-tire', manual: 'FTA 2006', runsOn: 'tires', screensAs: 'bus' };

// FTA 2006, section 10.1. FRA's only curve is for high speed, so its conventional trains follow FTA.
export const FAMILIES = {
  highSpeed: HIGH_SPEED,
  highSpeedMaglev: { curve: null, manual: 'FRA 2012', runsOn: 'magnets', screensAs: null },
  hauled: HAULED,
  freight: { ...HAULED, freight: true },
  transit: TRANSIT,
  intermediate: { ...TRANSIT, screensAs: 'intermediate' },
  tires: TIRES,
  urbanMaglev: { curve: null, manual: 'FTA 2006', runsOn: 'magnets', screensAs: null },
} satisfies Record<string, Family>;

/** What a study says of a train's vibration. */
export interface VehicleSettings {
  curve?: CurveName | OwnCurve;
  wheels?: (typeof WHEELS)[number];
  stiffSuspension?: boolean;
  freight?: boolean;
  screenAs?: ScreeningMode;
}

export interface Vehicle extends Pick<Family, 'manual' | 'runsOn' | 'screensAs'> {
  curve: Curve | null;
  /** Events of one kind are counted together. */
  kind: string;
  freight: boolean;
  wheels: (typeof WHEELS)[number];
  stiffSuspension: boolean;
  /** Track treatments are made for passenger trains on steel wheels. */
  takesTreatment: boolean;
}

/** An urban maglev at this speed is like the rubber-tire curve at its own (FTA 2006, section 10.1). */
const MAGLEV_AS_TIRES_MPH = 75;

export const familyOf = (model: TrainModelName): Family => FAMILIES[TRAIN_MODELS[model].shakesAs];

export function vehicleOf(model: TrainModelName, settings: VehicleSettings = {}): Vehicle {
  const family = familyOf(model);
  const { manual, runsOn } = family;
  const chosen = settings.curve ?? family.curve;
  let curve = chosen && (typeof chosen === 'string' ? CURVES[chosen] : ownCurve(chosen));
  if (runsOn === 'magnets' && chosen === 'rubber-tire') curve = { ...CURVES[chosen], speedMph: MAGLEV_AS_TIRES_MPH };
  const freight = settings.freight ?? family.freight ?? false;
  const named = typeof chosen === 'string' ? chosen : family.curve;
  return {
    curve,
    manual,
    runsOn,
    screensAs: settings.screenAs ?? family.screensAs,
    kind: freight ? 'freight' : runsOn === 'magnets' || !named ? 'maglev' : named,
    freight,
    wheels: settings.wheels ?? 'good',
    stiffSuspension: settings.stiffSuspension ?? false,
    takesTreatment: runsOn === 'rails' && !freight,
  };
}

export const isFraMaglev = ({ manual, runsOn }: Vehicle): boolean => manual === 'FRA 2012' && runsOn === 'magnets';

// FRA 2012, Table 8-2.
const MAGLEV_SPEED_DB = [
  [75, -10],
  [100, -8],
  [150, 0],
  [200, 4],
  [300, 14],
] as const;

export const speedDb = (speedMph: number, referenceMph: number): number => 20 * Math.log10(speedMph / referenceMph);

export const maglevSpeedDb = (speedMph: number, referenceMph: number): number =>
  throughLog(MAGLEV_SPEED_DB, speedMph) - throughLog(MAGLEV_SPEED_DB, referenceMph);

/** FRA's data reach down to 50 mph. FTA's table begins at 20, and FRA takes over above 90. */
export const speedRangeMph = (vehicle: Vehicle): [number, number] =>
  isFraMaglev(vehicle) ? [75, 300] : vehicle.manual === 'FRA 2012' ? [50, 300] : [20, 90];
