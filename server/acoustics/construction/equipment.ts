import type { Manual } from '../term.ts';

interface Listed {
  title: string;
  /** At 50 ft: FRA 2012, Table 10-1, then FTA 2006, Table 12-1. */
  noiseDba?: [fra: number, fta: number];
  /** The row of the noise table, where it is not the machine's own. */
  noiseRow?: string;
  /** At 25 ft. FRA 2012, Table 10-5 and FTA 2006, Table 12-2 agree. Both columns are as printed. */
  vibration?: [ppvInPerS: number, levelVdb: number];
}

const LISTED = {
  'air-compressor': { title: 'Air compressor', noiseDba: [80, 81] },
  backhoe: { title: 'Backhoe', noiseDba: [80, 80] },
  'ballast-equalizer': { title: 'Ballast equalizer', noiseDba: [82, 82] },
  'ballast-tamper': { title: 'Ballast tamper', noiseDba: [83, 83] },
  'caisson-drill': { title: 'Caisson drill', vibration: [0.089, 87] },
  'clam-shovel': { title: 'Clam shovel drop (slurry wall)', vibration: [0.202, 94] },
  compactor: { title: 'Compactor', noiseDba: [82, 82] },
  'concrete-mixer': { title: 'Concrete mixer', noiseDba: [85, 85] },
  'concrete-pump': { title: 'Concrete pump', noiseDba: [82, 82] },
  'concrete-vibrator': { title: 'Concrete vibrator', noiseDba: [76, 76] },
  'derrick-crane': { title: 'Crane, derrick', noiseDba: [88, 88] },
  'mobile-crane': { title: 'Crane, mobile', noiseDba: [83, 83] },
  'large-dozer': { title: 'Dozer, large', noiseDba: [85, 85], noiseRow: 'Dozer', vibration: [0.089, 87] },
  'small-dozer': { title: 'Dozer, small', noiseDba: [85, 85], noiseRow: 'Dozer', vibration: [0.003, 58] },
  generator: { title: 'Generator', noiseDba: [82, 81] },
  grader: { title: 'Grader', noiseDba: [85, 85] },
  'hoe-ram': { title: 'Hoe ram', vibration: [0.089, 87] },
  'hydromill-in-soil': { title: 'Hydromill in soil', vibration: [0.008, 66] },
  'hydromill-in-rock': { title: 'Hydromill in rock', vibration: [0.017, 75] },
  'impact-wrench': { title: 'Impact wrench', noiseDba: [85, 85] },
  jackhammer: { title: 'Jackhammer', noiseDba: [88, 88], vibration: [0.035, 79] },
  loader: { title: 'Loader', noiseDba: [80, 85] },
  paver: { title: 'Paver', noiseDba: [85, 89] },
  'impact-pile-driver': { title: 'Pile driver, impact', noiseDba: [101, 101], vibration: [0.644, 104] },
  'impact-pile-driver-upper': {
    title: 'Pile driver, impact (upper range)',
    noiseDba: [101, 101],
    vibration: [1.518, 112],
  },
  'vibratory-pile-driver': { title: 'Pile driver, vibratory or sonic', noiseDba: [95, 96], vibration: [0.17, 93] },
  'vibratory-pile-driver-upper': {
    title: 'Pile driver, vibratory or sonic (upper range)',
    noiseDba: [95, 96],
    vibration: [0.734, 105],
  },
  'pneumatic-tool': { title: 'Pneumatic tool', noiseDba: [85, 85] },
  pump: { title: 'Pump', noiseDba: [77, 76] },
  'rail-saw': { title: 'Rail saw', noiseDba: [90, 90] },
  'rock-drill': { title: 'Rock drill', noiseDba: [85, 98] },
  roller: { title: 'Roller', noiseDba: [85, 74] },
  'vibratory-roller': { title: 'Roller, vibratory', noiseDba: [85, 74], noiseRow: 'Roller', vibration: [0.21, 94] },
  saw: { title: 'Saw', noiseDba: [76, 76] },
  scarifier: { title: 'Scarifier', noiseDba: [83, 83] },
  scraper: { title: 'Scraper', noiseDba: [85, 89] },
  shovel: { title: 'Shovel', noiseDba: [82, 82] },
  'spike-driver': { title: 'Spike driver', noiseDba: [77, 77] },
  'tie-cutter': { title: 'Tie cutter', noiseDba: [84, 84] },
  'tie-handler': { title: 'Tie handler', noiseDba: [80, 80] },
  'tie-inserter': { title: 'Tie inserter', noiseDba: [85, 85] },
  truck: { title: 'Truck, loaded', noiseDba: [84, 88], noiseRow: 'Truck', vibration: [0.076, 86] },
} satisfies Record<string, Listed>;

export type EquipmentType = keyof typeof LISTED;
export const EQUIPMENT: Record<EquipmentType, Listed> = LISTED;
export const EQUIPMENT_TYPES = Object.keys(LISTED) as [EquipmentType, ...EquipmentType[]];

export const CONSTRUCTION_SOURCES = {
  'FRA 2012': {
    noiseLevels: 'FRA 2012, Table 10-1',
    noise: 'FRA 2012, section 10.1.3',
    general: 'FRA 2012, Table 10-2',
    detailed: 'FRA 2012, Table 10-3',
    vibrationLevels: 'FRA 2012, Table 10-5',
    vibration: 'FRA 2012, section 10.2.3',
    damage: 'FRA 2012, Table 10-6',
  },
  'FTA 2006': {
    noiseLevels: 'FTA 2006, Table 12-1',
    noise: 'FTA 2006, section 12.1.1',
    general: 'FTA 2006, section 12.1.3',
    detailed: 'FTA 2006, section 12.1.3',
    vibrationLevels: 'FTA 2006, Table 12-2',
    vibration: 'FTA 2006, section 12.2.1',
    damage: 'FTA 2006, Table 12-3',
  },
} satisfies Record<Manual, Record<string, string>>;

/** A reference value, and where it came from. */
export interface Rating {
  value: number;
  source: string;
}

/** A machine's reference values. Null where neither the manual nor the study gives one. */
export interface Ratings {
  title: string;
  noiseDba: Rating | null;
  ppvInPerS: Rating | null;
  vibrationVdb: Rating | null;
}

export interface MachineValues {
  type?: EquipmentType;
  name?: string;
  noiseDba?: number;
  ppvInPerS?: number;
  vibrationVdb?: number;
}

/** The ratio of peak to RMS velocity that both manuals' tables assume. */
const CREST_FACTOR = 4;
const REFERENCE_IN_PER_S = 1e-6;

export const ppvToVdb = (ppvInPerS: number): number => 20 * Math.log10(ppvInPerS / CREST_FACTOR / REFERENCE_IN_PER_S);
const vdbToPpv = (levelVdb: number): number => CREST_FACTOR * REFERENCE_IN_PER_S * 10 ** (levelVdb / 20);

/** The study's own values beat the manual's. One of its two vibration values gives the other. */
export function ratingsOf({ type, name, noiseDba, ppvInPerS, vibrationVdb }: MachineValues, manual: Manual): Ratings {
  const listed = type && EQUIPMENT[type];
  const sources = CONSTRUCTION_SOURCES[manual];
  const rated = (value: number | undefined, source: string): Rating | null =>
    value === undefined ? null : { value, source };
  const own = "The study's own value";
  const derived = `From the study's own value, with a peak ${CREST_FACTOR} times the RMS`;
  const row = listed?.noiseRow ? `, "${listed.noiseRow}"` : '';
  return {
    title: name ?? listed?.title ?? 'Machine',
    noiseDba:
      rated(noiseDba, own) ?? rated(listed?.noiseDba?.[manual === 'FRA 2012' ? 0 : 1], sources.noiseLevels + row),
    ppvInPerS:
      rated(ppvInPerS, own) ??
      rated(vibrationVdb && vdbToPpv(vibrationVdb), derived) ??
      rated(listed?.vibration?.[0], sources.vibrationLevels),
    vibrationVdb:
      rated(vibrationVdb, own) ??
      rated(ppvInPerS && ppvToVdb(ppvInPerS), derived) ??
      rated(listed?.vibration?.[1], sources.vibrationLevels),
  };
}
