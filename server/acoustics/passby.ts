import { energySum } from './decibels.ts';
import { result, totalOf, type Term } from './term.ts';

export const PROFILES = ['at-grade', 'embankment', 'shallow-cut', 'deep-cut', 'aerial', 'tunnel'] as const;
export const TRACK_TYPES = ['ballast', 'slab', 'embedded'] as const;

export type Profile = (typeof PROFILES)[number];
export type TrackType = (typeof TRACK_TYPES)[number];

export interface Consist {
  powerUnits: number;
  powerUnitLengthFt: number;
  cars: number;
  carLengthFt: number;
}

export interface TrackForm {
  profile: Profile;
  /** Above the ground; negative in a cut. */
  railHeightFt: number;
  trackType: TrackType;
  jointed: boolean;
  /** The notch of a diesel's throttle, where it is known. */
  throttle?: number;
  /** From the centerline to the top of a cut, the shoulder of a fill or the edge of a deck, where it is known. */
  edgeOffsetFt?: number;
}

export type Analysis = 'general' | 'detailed';

/** The three classes of FRA 2012, Table 5-3, and the three kinds of vehicle of FTA 2006, section 6.3.1. */
export const SUBSOURCE_LAWS = [
  'propulsion',
  'wheel-rail',
  'aerodynamic',
  'locomotive',
  'rail-car',
  'rubber-tire',
] as const;
export type SubsourceLaw = (typeof SUBSOURCE_LAWS)[number];

/** What turns the SEL of a subsource into its Lmax. */
export interface Peak {
  /** Zero for a point. */
  lengthFt: number;
  /** What that length is. */
  of: string;
  /** The share of the subsource's energy that passes at one time. */
  share: number;
}

/** A part of a train that sounds by a law of its own. */
export interface Subsource {
  name: string;
  law: SubsourceLaw;
  /** Over the rail. */
  heightFt: number;
  peak: Peak;
  /** At 50 ft. */
  selDba: number;
}

/** A subsource with the lines whose sum is its SEL. */
export interface Sound extends Omit<Subsource, 'selDba'> {
  terms: Term[];
}

/** What a model makes of a train on one kind of track. */
export interface Sounds {
  sounds: Sound[];
  /** The table that adds them. */
  source: string;
  /** The part of the level, zero or less, that presumes a cut or a shoulder that hides the wheels. */
  edgeCreditDb: number;
  /** Where the inputs strain the method. */
  cautions: string[];
  /** Inputs for which the method, by its own rules, has no term. */
  remarks: string[];
}

/** One train going by, heard at 50 ft. */
export interface Passby extends Omit<Sounds, 'sounds' | 'source'> {
  selDba: number;
  terms: Term[];
  subsources: Subsource[];
}

export const trainLengthFt = ({ powerUnits, powerUnitLengthFt, cars, carLengthFt }: Consist): number =>
  powerUnits * powerUnitLengthFt + cars * carLengthFt;

/** FTA 2006, Example F-1. A model that counts vehicles needs their length for Lmax alone. */
export const USUAL_VEHICLE_FT = 70;

/** Vehicles that pass together. */
export const peakOfVehicles = (vehicles: number, eachFt: number, name: string): Peak => ({
  lengthFt: vehicles * (eachFt || USUAL_VEHICLE_FT),
  of: eachFt ? name : `${name}, assumed to be ${USUAL_VEHICLE_FT} ft each`,
  share: 1,
});

export function addSounds({ sounds, source, ...rest }: Sounds): Passby {
  const subsources = sounds.map(({ terms, ...sound }) => ({ ...sound, selDba: totalOf(terms) }));
  const selDba = energySum(subsources.map((subsource) => subsource.selDba));
  if (selDba === null) throw new Error('A train needs at least one vehicle.');
  const sum = 'The sum of the lines above';
  const isSeveral = sounds.length > 1;
  const terms = sounds.flatMap(({ name, terms }) =>
    isSeveral ? [...terms, result(`SEL of the ${name}`, totalOf(terms), sum, source)] : terms,
  );
  terms.push(result('SEL of one train at 50 ft', selDba, isSeveral ? 'Its parts, added by energy' : sum, source));
  return { ...rest, selDba, terms, subsources };
}
