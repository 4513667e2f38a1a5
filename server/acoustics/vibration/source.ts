// One train on one kind of track: the adjustments of FRA 2012, Table 8-2, and FTA 2006, Table 10-1.
import type { Profile, TrackType } from '../passby.ts';
import { adjust, shown, type Manual, type Term } from '../term.ts';
import type { Curve } from './curves.ts';
import { FROGS, TREATMENTS, type FrogName, type TreatmentName } from './treatments.ts';
import { isFraMaglev, maglevSpeedDb, speedDb, type Vehicle } from './vehicles.ts';

export const TUNNELS = {
  bored: { title: 'Bored tunnel in soil', db: 0 },
  'cut-and-cover': { title: 'Cut-and-cover tunnel', db: -3 },
  station: { title: 'Underground station', db: -5 },
  rock: { title: 'Tunnel founded in rock', db: -15 },
} as const;
export type TunnelName = keyof typeof TUNNELS;
export const TUNNEL_NAMES = Object.keys(TUNNELS) as [TunnelName, ...TunnelName[]];

const GUIDEWAY_DB = { concrete: 0, steel: 1, hybrid: 2 } as const;
export type Guideway = keyof typeof GUIDEWAY_DB;
export const GUIDEWAYS = Object.keys(GUIDEWAY_DB) as [Guideway, ...Guideway[]];

export const SPECTRA = ['low', 'typical', 'high'] as const;
export type Spectrum = (typeof SPECTRA)[number];

/** From the least to the most severe. Stiff clay is efficient, and also raises the spectrum. */
export const SOILS = ['loose-sand', 'normal', 'efficient', 'stiff-clay'] as const;
export type Soil = (typeof SOILS)[number];

/** A stretch of track, as vibration sees it. Null is what the study does not say. */
export interface Trackwork {
  profile: Profile;
  trackType: TrackType;
  jointed: boolean;
  wornRail: boolean;
  tunnel: TunnelName | null;
  /** Of a tunnel's rail. */
  depthFt: number | null;
  guideway: Guideway | null;
  /** Null on plain track. */
  frog: FrogName | null;
  treatment: TreatmentName | null;
  spectrum: Spectrum | null;
  soil: Soil | null;
}

/** The study's replacements for what the manuals leave open. */
export interface Rulings {
  tunnelDistance?: 'slant' | 'horizontal';
  frogDb?: Partial<Record<FrogName, number>>;
}

export interface Source {
  manual: Manual;
  curve: Curve;
  trackwork: Trackwork;
  /** The depth that counts toward the distance. */
  depthFt: number;
  isRock: boolean;
  isIsolated: boolean;
  speed: Term;
  /** Within 100 ft, within 200 ft and beyond. They differ only at special trackwork. */
  condition: [Term, Term, Term];
  /** What special trackwork alone would add at those distances. */
  frogDb: number[];
  treatment: Term | null;
  structure: Term;
}

export const adjustmentsSource = (manual: Manual): string =>
  manual === 'FRA 2012' ? 'FRA 2012, Table 8-2' : 'FTA 2006, Table 10-1';

function speedTerm(vehicle: Vehicle, curve: Curve, speedMph: number): Term {
  const [speed, reference, source] = [shown(speedMph), shown(curve.speedMph), adjustmentsSource(vehicle.manual)];
  if (!isFraMaglev(vehicle))
    return adjust('Speed', speedDb(speedMph, curve.speedMph), `20 log(${speed} / ${reference})`, source);
  const detail = `Maglev, from ${reference} to ${speed} mph, between the table's rows in log speed`;
  return adjust('Speed', maglevSpeedDb(speedMph, curve.speedMph), detail, source);
}

type Defect = [db: number, name: string];
const NO_DEFECT: Defect = [0, ''];
const worst = (...defects: (Defect | false)[]): Defect =>
  defects.reduce<Defect>((most, defect) => (defect && defect[0] > most[0] ? defect : most), NO_DEFECT);

/** Wheel and rail defects never add. Under FTA a stiff suspension adds to the rail's, which its text leaves open. */
function conditionTerm(vehicle: Vehicle, { jointed, wornRail, frog }: Trackwork, frogDb: number): Term {
  const { manual, runsOn } = vehicle;
  const onRails = runsOn === 'rails';
  const special = runsOn === 'rails' && frog ? `special trackwork with ${FROGS[frog].title.toLowerCase()}` : 'a switch';
  const wheels = worst(onRails && vehicle.wheels === 'worn' && [10, 'worn wheels']);
  const suspension = worst(onRails && vehicle.stiffSuspension && [8, 'a stiff suspension']);
  const track = worst(
    onRails && wornRail && [10, 'worn rail'],
    frog !== null && [frogDb, special],
    runsOn !== 'magnets' && jointed && [5, onRails ? 'jointed track' : 'an uneven surface'],
  );
  const adds = manual === 'FTA 2006' && suspension[0] > 0 && track[0] > 0;
  const both: Defect = [suspension[0] + track[0], `${suspension[1]} (+8) on ${track[1]} (+${shown(track[0])})`];
  const [db, name] = worst(wheels, suspension, track, adds && both);
  const isBorrowed = manual === 'FRA 2012' && (name === suspension[1] || name === 'jointed track') && db > 0;
  const plain = frog ? 'The special trackwork adds nothing here' : 'No defect is given';
  const resilient = vehicle.wheels === 'resilient' ? '. Resilient wheels change nothing' : '';
  return adjust(
    'Wheels and track',
    db,
    (db > 0 ? `For ${name}. Only the largest counts` : plain) + resilient,
    isBorrowed ? 'FTA 2006, Table 10-1, as FRA gives no figure' : adjustmentsSource(manual),
  );
}

function structureTerm(vehicle: Vehicle, { profile, tunnel, guideway }: Trackwork): Term {
  const term = (db: number, detail: string): Term => adjust('Structure', db, detail, adjustmentsSource(vehicle.manual));
  if (isFraMaglev(vehicle)) {
    if (profile !== 'aerial') return term(0, 'Maglev guideway on or in the ground');
    return term(GUIDEWAY_DB[guideway ?? 'concrete'], `Maglev guideway of ${guideway ?? 'concrete, assumed'}`);
  }
  if (profile === 'aerial') return term(-10, 'Elevated');
  if (profile !== 'tunnel') return term(0, 'At grade, on fill or in an open cut');
  const { db, title } = TUNNELS[tunnel ?? 'bored'];
  return term(db, tunnel ? title : `${title}, assumed`);
}

function treatmentTerm({ manual, takesTreatment }: Vehicle, name: TreatmentName): Term {
  const { title, reductionDb } = TREATMENTS[name];
  return takesTreatment
    ? adjust('Track treatment', -reductionDb, title, adjustmentsSource(manual))
    : adjust('Track treatment', 0, `${title}: no credit for this train`, 'FTA 2006, section 11.5');
}

/** Null for a vehicle that has no curve. */
export function sourceOf(
  vehicle: Vehicle,
  speedMph: number,
  trackwork: Trackwork,
  rulings: Rulings = {},
): Source | null {
  const { manual, curve } = vehicle;
  if (!curve) return null;
  const { profile, frog, treatment } = trackwork;
  const frogDb = frog ? (rulings.frogDb?.[frog] ?? FROGS[frog].addsDb) : 0;
  // Both manuals say that the impact at a frog fades with distance, and neither says how. FRA's is kept in full.
  const shares = manual === 'FTA 2006' ? [1, 0.5, 0] : [1, 1, 1];
  const isSlant = (rulings.tunnelDistance ?? (manual === 'FTA 2006' ? 'slant' : 'horizontal')) === 'slant';
  return {
    manual,
    curve,
    trackwork,
    depthFt: profile === 'tunnel' && isSlant ? (trackwork.depthFt ?? 0) : 0,
    isRock: profile === 'tunnel' && trackwork.tunnel === 'rock',
    isIsolated: treatment !== null && vehicle.takesTreatment,
    speed: speedTerm(vehicle, curve, speedMph),
    condition: shares.map((share) => conditionTerm(vehicle, trackwork, share * frogDb)) as Source['condition'],
    frogDb: shares.map((share) => share * frogDb),
    treatment: treatment && treatmentTerm(vehicle, treatment),
    structure: structureTerm(vehicle, trackwork),
  };
}

const stepAt = (pathFt: number): number => (pathFt <= 100 ? 0 : pathFt <= 200 ? 1 : 2);

export const conditionAt = ({ condition }: Pick<Source, 'condition'>, pathFt: number): Term =>
  condition[stepAt(pathFt)];

export const frogDbAt = ({ frogDb }: Source, pathFt: number): number => frogDb[stepAt(pathFt)];
