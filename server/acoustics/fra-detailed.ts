import { trainLengthFt, type Consist, type Peak, type Sound, type Sounds, type TrackForm } from './passby.ts';
import type { FraClass } from './fra-propagation.ts';
import { adjust, shown, start, type Term } from './term.ts';

type Length = 'power' | 'train' | 'end-cars';

interface Row {
  name: string;
  law: FraClass;
  heightFt: number;
  selRefDba: number;
  /** Each is absent where the table leaves its term out. */
  length?: [Length, refFt: number];
  speed?: [k: number, refMph: number];
}

interface Vehicle {
  rows: readonly Row[];
  topSpeedMph: number;
  /** One of Appendix E, whose locomotives run coupled together. */
  isConventional?: true;
  /** Every vehicle of it carries passengers. */
  isMultipleUnit?: true;
}

const row = (
  name: string,
  law: FraClass,
  heightFt: number,
  selRefDba: number,
  length?: Row['length'],
  speed?: Row['speed'],
): Row => ({ name, law, heightFt, selRefDba, length, speed });

const WHEEL_RAIL = row('wheels and rails', 'wheel-rail', 1, 91, ['train', 634], [20, 90]);
const aerodynamic = (nose: Length): Row[] => [
  row('nose', 'aerodynamic', 10, 89, [nose, 73], [60, 180]),
  row('wheel region', 'aerodynamic', 5, 89, ['train', 634], [60, 180]),
  row('pantograph', 'aerodynamic', 15, 86, undefined, [60, 180]),
];

// FRA 2012, Tables 5-2 and E-1. Table 5-2 gives an EMU "len power" twice; its reference lengths tell the two apart.
const VEHICLES = {
  electric: {
    rows: [row('propulsion', 'propulsion', 12, 86, ['power', 73]), WHEEL_RAIL, ...aerodynamic('power')],
    topSpeedMph: 250,
  },
  emu: {
    rows: [row('propulsion', 'propulsion', 2, 86, ['train', 634]), WHEEL_RAIL, ...aerodynamic('end-cars')],
    topSpeedMph: 250,
    isMultipleUnit: true,
  },
  fossil: { rows: [row('propulsion', 'propulsion', 10, 83, ['power', 73], [10, 20]), WHEEL_RAIL], topSpeedMph: 150 },
  maglev: {
    rows: [
      row('propulsion', 'propulsion', 1.5, 68, ['train', 165], [8, 90]),
      row('guideway', 'wheel-rail', -5, 80, ['train', 295], [30, 90]),
      row('nose', 'aerodynamic', 0, 61, undefined, [50, 90]),
      row('boundary layer', 'aerodynamic', 10, 78, ['train', 295], [50, 120]),
    ],
    topSpeedMph: 300,
    isMultipleUnit: true,
  },
  freight: {
    rows: [
      row('locomotives', 'propulsion', 10, 97, ['power', 90], [10, 40]),
      row('wheels and rails', 'wheel-rail', 1, 100, ['train', 2000], [20, 40]),
    ],
    topSpeedMph: 150,
    isConventional: true,
  },
  passenger: {
    rows: [
      row('locomotives', 'propulsion', 10, 92, ['power', 60], [-10, 50]),
      row('wheels and rails', 'wheel-rail', 1, 82, ['train', 85], [20, 50]),
    ],
    topSpeedMph: 150,
    isConventional: true,
  },
} satisfies Record<string, Vehicle>;

export type FraDetailedVehicle = keyof typeof VEHICLES;

export const fraDetailedTopSpeedMph = (name: FraDetailedVehicle): number => VEHICLES[name].topSpeedMph;

/** Table 5-2 includes a steel-wheeled train's aerodynamic subsources only above this. */
export const AERODYNAMIC_ABOVE_MPH = 150;
/** Section 4.2.1 has no data on diesels above this. */
const DIESEL_MEASURED_TO_MPH = 90;
const EQUATIONS = 'FRA 2012, Table 5-4';

function lengthOf(length: Length, consist: Consist): Omit<Peak, 'share'> {
  const { powerUnits, powerUnitLengthFt, cars } = consist;
  if (length === 'train') return { lengthFt: trainLengthFt(consist), of: 'the whole train' };
  if (length === 'power') return { lengthFt: powerUnits * powerUnitLengthFt, of: 'the power units' };
  return { lengthFt: Math.min(2, powerUnits + cars) * powerUnitLengthFt, of: 'the end cars' };
}

/** Table C-1, as Example 5-2 applies it. */
function peakOf({ law, length }: Row, vehicle: Vehicle, consist: Consist): Peak {
  const { powerUnits, powerUnitLengthFt, cars, carLengthFt } = consist;
  if (!length) return { lengthFt: 0, of: 'a point', share: 1 };
  if (law === 'propulsion' && length[0] === 'power') {
    const share = vehicle.isConventional ? 1 : Math.min(1, Math.ceil(powerUnits / 2) / powerUnits);
    return { lengthFt: powerUnitLengthFt, of: 'one power unit', share };
  }
  if (law === 'wheel-rail' && cars > 0 && !vehicle.isMultipleUnit)
    return { lengthFt: cars * carLengthFt, of: 'the cars alone', share: 1 };
  return { ...lengthOf(length[0], consist), share: 1 };
}

function rowTerms(
  { name, selRefDba, heightFt, length, speed }: Row,
  table: string,
  consist: Consist,
  mph: number,
): Term[] {
  const where = `${Math.abs(heightFt)} ft ${heightFt < 0 ? 'under' : 'over'} the rail`;
  const terms = [start('Reference SEL', selRefDba, `The ${name}, ${where}`, table)];
  if (length) {
    const { lengthFt, of } = lengthOf(length[0], consist);
    const detail = `10 log(${shown(lengthFt)} / ${length[1]}), ${of}`;
    terms.push(adjust('Length', 10 * Math.log10(lengthFt / length[1]), detail, EQUATIONS));
  }
  if (speed) {
    const [k, refMph] = speed;
    terms.push(adjust('Speed', k * Math.log10(mph / refMph), `${k} log(${shown(mph)} / ${refMph})`, EQUATIONS));
  }
  return terms;
}

/** The subsources of a train at 50 ft. */
export function fraDetailedSounds(
  name: FraDetailedVehicle,
  consist: Consist,
  speedMph: number,
  form: TrackForm,
): Sounds {
  const vehicle: Vehicle = VEHICLES[name];
  const table = vehicle.isConventional ? 'FRA 2012, Table E-1' : 'FRA 2012, Table 5-2';
  const isSlab = form.trackType !== 'ballast';
  const isAerial = form.profile === 'aerial';
  const why = `No ballast to absorb sound, ${isAerial ? 'on' : 'off'} a viaduct`;
  const slab = adjust('Slab track', isAerial ? 5 : 3, why, 'FRA 2012, note to Table 5-6');
  const sounds = vehicle.rows
    .filter(({ law }) => law !== 'aerodynamic' || name === 'maglev' || speedMph > AERODYNAMIC_ABOVE_MPH)
    .map((each): Sound => ({
      name: each.name,
      law: each.law,
      heightFt: each.heightFt,
      peak: peakOf(each, vehicle, consist),
      terms: [...rowTerms(each, table, consist, speedMph), ...(isSlab && name !== 'maglev' ? [slab] : [])],
    }));

  const cautions: string[] = [];
  const remarks: string[] = [];
  if (form.jointed) cautions.push('The FRA model presumes welded rail, and adds nothing for joints.');
  if (vehicle.isConventional && speedMph > DIESEL_MEASURED_TO_MPH)
    cautions.push(`${table} is for conventional speeds, and is extrapolated above ${DIESEL_MEASURED_TO_MPH} mph.`);
  if (name === 'maglev' && isSlab && !isAerial)
    remarks.push('A maglev runs on its own guideway, so the track type changes nothing.');
  return { sounds, source: EQUATIONS, edgeCreditDb: 0, cautions, remarks };
}

/** Table 4-3 has no conventional train. Appendix G adds such a train's subsources at 50 ft, and so does this. */
export function fraConventionalGeneralSounds(
  name: FraDetailedVehicle,
  consist: Consist,
  speedMph: number,
  form: TrackForm,
): Sounds {
  const found = fraDetailedSounds(name, consist, speedMph, form);
  if (form.profile === 'at-grade') return found;
  const remark = 'FRA 2012, Table 4-4, has no correction for a conventional train in a cut or on raised track.';
  return { ...found, remarks: [...found.remarks, `${remark} The Detailed Analysis allows for them.`] };
}
