import { energySum } from './decibels.ts';
import type { Consist, Passby, TrackForm } from './passby.ts';
import { adjust, result, shown, start, totalOf, type Term } from './term.ts';

interface Unit {
  name: string;
  selRefDba: number;
  k: number;
}

interface Vehicle {
  /** Absent where every vehicle of the train is a car. */
  locomotive?: Unit;
  car: Unit;
  /** Its reference level was taken on an aerial guideway, so a viaduct adds nothing. */
  referencedAerial?: true;
  /** Table 4-1, unobstructed. */
  screeningFt: number;
}

const car = (name: string, selRefDba: number): Unit => ({ name, selRefDba, k: 20 });
const RAIL_CAR = car('Rail car', 82);

// FTA 2006, Tables 5-1 and 5-2.
const VEHICLES = {
  diesel: { locomotive: { name: 'Diesel locomotive', selRefDba: 92, k: -10 }, car: RAIL_CAR, screeningFt: 750 },
  electric: { locomotive: { name: 'Electric locomotive', selRefDba: 90, k: 10 }, car: RAIL_CAR, screeningFt: 750 },
  dmu: { locomotive: { name: 'Diesel multiple unit', selRefDba: 85, k: 0 }, car: RAIL_CAR, screeningFt: 750 },
  transit: { car: car('Transit car', 82), screeningFt: 700 },
  'agt-steel': { car: car('Steel-wheeled guideway car', 80), referencedAerial: true, screeningFt: 125 },
  'agt-rubber': { car: car('Rubber-tired guideway car', 78), referencedAerial: true, screeningFt: 90 },
  monorail: { car: car('Monorail car', 82), referencedAerial: true, screeningFt: 175 },
  maglev: { car: car('Maglev car', 72), referencedAerial: true, screeningFt: 175 },
} satisfies Record<string, Vehicle>;

export type FtaVehicle = keyof typeof VEHICLES;

// FTA states no top speed. FRA 2012 (section 4.2.1) leaves it the trains below 90 mph, and no diesel passes 150.
const USUAL_TOP_MPH = 90;
export const FTA_TOP_SPEED_MPH = 150;

const EQUATIONS = 'FTA 2006, Table 5-2';

function unitTerms(unit: Unit, units: number, speedMph: number): Term[] {
  return [
    start('Reference SEL', unit.selRefDba, `${unit.name} at 50 mph`, 'FTA 2006, Table 5-1'),
    adjust('Number of vehicles', 10 * Math.log10(units), `10 log(${shown(units)})`, EQUATIONS),
    adjust('Speed', unit.k * Math.log10(speedMph / 50), `${unit.k} log(${shown(speedMph)} / 50)`, EQUATIONS),
  ];
}

/** These apply to cars alone. Joints add to either of the other two, which exclude each other. */
function trackTerms(vehicle: Vehicle, { profile, trackType, jointed }: TrackForm): Term[] {
  const terms: Term[] = [];
  if (jointed) terms.push(adjust('Jointed track', 5, 'Cars only', EQUATIONS));
  if (profile !== 'aerial') {
    if (trackType === 'embedded') terms.push(adjust('Embedded track', 3, 'Cars only', EQUATIONS));
  } else if (trackType !== 'ballast' && !vehicle.referencedAerial) {
    terms.push(adjust('Aerial structure with slab track', 4, 'Cars only', EQUATIONS));
  }
  return terms;
}

/**
 * The General Assessment's SEL at 50 ft. Table 5-2 applies the timetable to locomotives and cars apart and then adds
 * them; adding them first gives the same level.
 */
export function ftaPassby(name: FtaVehicle, consist: Consist, speedMph: number, form: TrackForm): Passby {
  const vehicle: Vehicle = VEHICLES[name];
  const cars = vehicle.locomotive ? consist.cars : consist.cars + consist.powerUnits;
  const onTrack = trackTerms(vehicle, form);
  const parts: { label: string; terms: Term[] }[] = [];
  if (vehicle.locomotive && consist.powerUnits > 0) {
    parts.push({ label: 'SEL of the power units', terms: unitTerms(vehicle.locomotive, consist.powerUnits, speedMph) });
  }
  if (cars > 0)
    parts.push({ label: 'SEL of the cars', terms: [...unitTerms(vehicle.car, cars, speedMph), ...onTrack] });

  const selDba = energySum(parts.map((part) => totalOf(part.terms)));
  if (selDba === null) throw new Error('A train needs at least one vehicle.');
  const sum = 'The sum of the lines above';
  const terms = parts.flatMap(({ label, terms }) =>
    parts.length > 1 ? [...terms, result(label, totalOf(terms), sum, EQUATIONS)] : terms,
  );
  const how = parts.length > 1 ? 'Power units and cars, added by energy' : sum;
  terms.push(result('SEL of one train at 50 ft', selDba, how, EQUATIONS));

  const cautions: string[] = [];
  const remarks: string[] = [];
  if (speedMph > USUAL_TOP_MPH) {
    cautions.push(`The FTA model is meant for conventional speeds, and is extrapolated above ${USUAL_TOP_MPH} mph.`);
  }
  if (['embankment', 'shallow-cut', 'deep-cut'].includes(form.profile)) {
    remarks.push('The FTA General Assessment presumes flat ground, so it gives no credit for a cut or an embankment.');
  }
  if (cars === 0 && onTrack.length > 0) {
    remarks.push(`The track adjustments of ${EQUATIONS} apply to cars only, and this train has none.`);
  }
  if (form.trackType === 'slab' && form.profile !== 'aerial')
    cautions.push(`${EQUATIONS} adds nothing for slab track off a viaduct. For rail set in pavement, use "embedded".`);
  if (!vehicle.locomotive && consist.powerUnits > 0) remarks.push('Its power units are counted as cars.');
  return { selDba, terms, edgeCreditDb: 0, cautions, remarks };
}

export const ftaScreeningFt = (name: FtaVehicle): number => VEHICLES[name].screeningFt;
