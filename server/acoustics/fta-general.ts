import { peakOfVehicles, type Analysis, type Consist, type Sound, type Sounds, type TrackForm } from './passby.ts';
import { adjust, shown, start, type Term } from './term.ts';

interface Unit {
  name: string;
  selRefDba: number;
  k: number;
  /** Whether the Detailed Analysis adjusts it for the throttle. */
  isDiesel?: true;
}

interface Vehicle {
  /** Absent where every vehicle of the train is a car. */
  locomotive?: Unit;
  car: Unit;
  /** Its reference level was taken on an aerial guideway, so a viaduct adds nothing. */
  referencedAerial?: true;
  /** Its sound falls off over soft ground as a locomotive's does. */
  hasTires?: true;
  /** Table 4-1, unobstructed. */
  screeningFt: number;
}

const car = (name: string, selRefDba: number): Unit => ({ name, selRefDba, k: 20 });
const RAIL_CAR = car('Rail car', 82);

// FTA 2006, Tables 5-1 and 5-2. Tables 6-3 and 6-4 repeat them, and add the throttle.
const VEHICLES = {
  diesel: {
    locomotive: { name: 'Diesel locomotive', selRefDba: 92, k: -10, isDiesel: true },
    car: RAIL_CAR,
    screeningFt: 750,
  },
  electric: { locomotive: { name: 'Electric locomotive', selRefDba: 90, k: 10 }, car: RAIL_CAR, screeningFt: 750 },
  dmu: {
    locomotive: { name: 'Diesel multiple unit', selRefDba: 85, k: 0, isDiesel: true },
    car: RAIL_CAR,
    screeningFt: 750,
  },
  transit: { car: car('Transit car', 82), screeningFt: 700 },
  'agt-steel': { car: car('Steel-wheeled guideway car', 80), referencedAerial: true, screeningFt: 125 },
  'agt-rubber': { car: car('Rubber-tired guideway car', 78), referencedAerial: true, hasTires: true, screeningFt: 90 },
  monorail: { car: car('Monorail car', 82), referencedAerial: true, hasTires: true, screeningFt: 175 },
  maglev: { car: car('Maglev car', 72), referencedAerial: true, screeningFt: 175 },
} satisfies Record<string, Vehicle>;

export type FtaVehicle = keyof typeof VEHICLES;

// FTA states no top speed. FRA 2012 (section 4.2.1) leaves it the trains below 90 mph, and no diesel passes 150.
const USUAL_TOP_MPH = 90;
export const FTA_TOP_SPEED_MPH = 150;

const TABLES: Record<Analysis, { levels: string; equations: string }> = {
  general: { levels: 'FTA 2006, Table 5-1', equations: 'FTA 2006, Table 5-2' },
  detailed: { levels: 'FTA 2006, Table 6-3', equations: 'FTA 2006, Table 6-4' },
};

/** The notch of the reference level, and the one that section 6.2.1 assumes where it is unknown. */
const REFERENCE_NOTCH = 5;
export const UNKNOWN_NOTCH = 8;

export const ftaHasThrottle = (name: FtaVehicle): boolean => (VEHICLES[name] as Vehicle).locomotive?.isDiesel ?? false;

/** Over the rail, for every part of the train (Figure 6-5). */
export const ftaSourceHeightFt = (name: FtaVehicle): number => (name === 'diesel' ? 8 : 2);

function unitTerms(unit: Unit, units: number, speedMph: number, analysis: Analysis): Term[] {
  const { levels, equations } = TABLES[analysis];
  return [
    start('Reference SEL', unit.selRefDba, `${unit.name} at 50 mph`, levels),
    adjust('Number of vehicles', 10 * Math.log10(units), `10 log(${shown(units)})`, equations),
    adjust('Speed', unit.k * Math.log10(speedMph / 50), `${unit.k} log(${shown(speedMph)} / 50)`, equations),
  ];
}

function throttleTerm(throttle: number | undefined): Term {
  const notch = throttle ?? UNKNOWN_NOTCH;
  const rule = notch > REFERENCE_NOTCH ? `2 × (${notch} − ${REFERENCE_NOTCH})` : 'Nothing under notch 6';
  const detail = `${rule}; notch ${notch}${throttle === undefined ? ' is assumed' : ''}`;
  return adjust('Throttle', 2 * Math.max(0, notch - REFERENCE_NOTCH), detail, TABLES.detailed.equations);
}

/** These apply to cars alone. Joints add to either of the other two, which exclude each other. */
function trackTerms(vehicle: Vehicle, { profile, trackType, jointed }: TrackForm, source: string): Term[] {
  const terms: Term[] = [];
  if (jointed) terms.push(adjust('Jointed track', 5, 'Cars only', source));
  if (profile !== 'aerial') {
    if (trackType === 'embedded') terms.push(adjust('Embedded track', 3, 'Cars only', source));
  } else if (trackType !== 'ballast' && !vehicle.referencedAerial) {
    terms.push(adjust('Aerial structure with slab track', 4, 'Cars only', source));
  }
  return terms;
}

/**
 * The power units and the cars at 50 ft. The manual applies the timetable to each and then adds them; adding them
 * first gives the same level.
 */
export function ftaSounds(
  name: FtaVehicle,
  consist: Consist,
  speedMph: number,
  form: TrackForm,
  analysis: Analysis,
): Sounds {
  const vehicle: Vehicle = VEHICLES[name];
  const { locomotive } = vehicle;
  const { powerUnits, powerUnitLengthFt, carLengthFt } = consist;
  const source = TABLES[analysis].equations;
  const cars = locomotive ? consist.cars : consist.cars + powerUnits;
  const onTrack = trackTerms(vehicle, form, source);
  const heightFt = ftaSourceHeightFt(name);
  const hasThrottle = ftaHasThrottle(name) && powerUnits > 0;
  const sounds: Sound[] = [];
  if (locomotive && powerUnits > 0) {
    const terms = unitTerms(locomotive, powerUnits, speedMph, analysis);
    if (hasThrottle && analysis === 'detailed') terms.push(throttleTerm(form.throttle));
    const peak = peakOfVehicles(powerUnits, powerUnitLengthFt, 'the power units');
    sounds.push({ name: 'power units', law: 'locomotive', heightFt, peak, terms });
  }
  if (cars > 0) {
    const terms = [...unitTerms(vehicle.car, cars, speedMph, analysis), ...onTrack];
    const peak = peakOfVehicles(cars, carLengthFt || (locomotive ? 0 : powerUnitLengthFt), 'the cars');
    sounds.push({ name: 'cars', law: vehicle.hasTires ? 'rubber-tire' : 'rail-car', heightFt, peak, terms });
  }

  const cautions: string[] = [];
  const remarks: string[] = [];
  if (speedMph > USUAL_TOP_MPH) {
    cautions.push(`The FTA model is meant for conventional speeds, and is extrapolated above ${USUAL_TOP_MPH} mph.`);
  }
  if (hasThrottle && analysis === 'detailed' && form.throttle === undefined) {
    cautions.push(`No "throttle" is given, so notch ${UNKNOWN_NOTCH} is assumed. That adds 6 dB to the power units.`);
  }
  if (hasThrottle && analysis === 'general' && form.throttle !== undefined) {
    remarks.push(`The General Assessment presumes notch ${REFERENCE_NOTCH}, so "throttle" changes nothing.`);
  }
  if (analysis === 'general' && ['embankment', 'shallow-cut', 'deep-cut'].includes(form.profile)) {
    remarks.push('The FTA General Assessment presumes flat ground, so it gives no credit for a cut or an embankment.');
  }
  if (cars === 0 && onTrack.length > 0) {
    remarks.push(`The track adjustments of ${source} apply to cars only, and this train has none.`);
  }
  if (form.trackType === 'slab' && form.profile !== 'aerial')
    cautions.push(`${source} adds nothing for slab track off a viaduct. For rail set in pavement, use "embedded".`);
  if (!locomotive && powerUnits > 0) remarks.push('Its power units are counted as cars.');
  return { sounds, source, edgeCreditDb: 0, cautions, remarks };
}

export const ftaScreeningFt = (name: FtaVehicle): number => VEHICLES[name].screeningFt;
