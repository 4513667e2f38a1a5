// What a horn emits on the way to a crossing, by FTA 2006, FRA 2012 (Appendix E) and STB.
import { toLevel } from './decibels.ts';
import { eventExposure, type Counts } from './event-exposure.ts';
import { hourlyLeq, type Exposure, type Metric } from './exposure.ts';
import { adjust, result, shown, start, totalOf, type Term } from './term.ts';

export const HORN_DEVICES = ['locomotive', 'transit-horn', 'transit-whistle', 'none'] as const;
export type HornDevice = (typeof HORN_DEVICES)[number];

export const STB_HORN_SHAPES = ['ramp', 'step'] as const;

const QUARTER_MILE_FT = 1320;
export const EIGHTH_MILE_FT = 660;
const TAPER_DB = 3;

export interface HornRule {
  title: string;
  /** At the crossing. */
  selRefDba: number;
  referenceFt: 50 | 100;
  /** It sounds this far from the crossing. */
  zoneFt: number;
  /** How the level falls by 3 dB over the eighth of a mile nearest the crossing, if it does. */
  taper: 'ramp' | 'step' | null;
  /** Whether a slower train sounds for longer. */
  bySpeed: boolean;
  levelSource: string;
  equationSource: string;
}

const LOCOMOTIVE = { title: 'Locomotive horn', referenceFt: 50, zoneFt: QUARTER_MILE_FT, bySpeed: false } as const;
const TRANSIT = { referenceFt: 50, zoneFt: EIGHTH_MILE_FT, taper: null, bySpeed: true } as const;
const GENERAL = { levelSource: 'FTA 2006, Table 5-1', equationSource: 'FTA 2006, Table 5-2' };
const DETAILED = { levelSource: 'FTA 2006, Table 6-3', equationSource: 'FTA 2006, Table 6-4' };

export function ftaHorn(device: Exclude<HornDevice, 'none'>, method: 'general' | 'detailed'): HornRule {
  const sources = method === 'general' ? GENERAL : DETAILED;
  if (device === 'transit-horn') return { ...TRANSIT, ...sources, title: 'Transit horn', selRefDba: 93 };
  // Table 5-1 has one level for all transit devices. Only Table 6-3 tells the whistle from the horn.
  if (device === 'transit-whistle')
    return { ...TRANSIT, ...sources, title: 'Transit whistle', selRefDba: 81, levelSource: DETAILED.levelSource };
  return method === 'general'
    ? { ...LOCOMOTIVE, ...sources, selRefDba: 110, taper: null }
    : { ...LOCOMOTIVE, ...sources, selRefDba: 113, taper: 'ramp' };
}

/** FRA gives the level at the crossing alone, so the taper is FTA's. */
export const FRA_HORN: HornRule = {
  ...LOCOMOTIVE,
  selRefDba: 113,
  taper: 'ramp',
  levelSource: 'FRA 2012, Table E-1',
  equationSource: 'FRA 2012, Table 5-4',
};
/** Over the rail, FRA 2012, Table E-1. */
export const HORN_HEIGHT_FT = 13;

export const STB_HORN_SOURCE = 'STB, Port MacKenzie EIS, section K.2';

export const stbHorn = (taper: (typeof STB_HORN_SHAPES)[number]): HornRule => ({
  ...LOCOMOTIVE,
  selRefDba: 110,
  referenceFt: 100,
  taper,
  levelSource: STB_HORN_SOURCE,
  equationSource: STB_HORN_SOURCE,
});

/** What the SEL has lost at some distance along the track from the crossing. */
export function taperLossDb({ taper }: HornRule, alongFt: number): number {
  if (taper === null) return 0;
  if (alongFt > EIGHTH_MILE_FT) return TAPER_DB;
  return taper === 'ramp' ? (TAPER_DB * alongFt) / EIGHTH_MILE_FT : 0;
}

export function taperTerms(rule: HornRule, alongFt: number, station: string): Term[] {
  if (rule.taper === null) return [];
  const place = `station ${station}, ${shown(alongFt)} ft from the crossing`;
  const isRamp = rule.taper === 'ramp' && alongFt <= EIGHTH_MILE_FT;
  const law = isRamp ? `−3 × ${shown(alongFt)} / 660, at ` : '';
  const source =
    rule.referenceFt === 100 ? `${STB_HORN_SOURCE} (${rule.taper}; shape reconstructed)` : DETAILED.levelSource;
  return [adjust('Away from the crossing', -taperLossDb(rule, alongFt), law + place, source)];
}

/**
 * A ramp is loudest, not abreast of a listener, but this much nearer the crossing: where its slope equals that of the
 * distance law. Infinity so far from the track that the ramp wins everywhere.
 */
export function rampLeadFt(asideFt: number, distanceSlopeDb: number): number {
  const halfFt = (distanceSlopeDb / Math.LN10 / 2) * (EIGHTH_MILE_FT / TAPER_DB);
  return asideFt > halfFt ? Infinity : halfFt - Math.sqrt(halfFt ** 2 - asideFt ** 2);
}

function stbExposure(selTerms: Term[], { day, night, peakHour }: Counts): Record<Metric, Exposure> {
  const selDba = totalOf(selTerms);
  const trainsDb = toLevel(day + 10 * night);
  const dnl = result(
    'DNL at 100 ft',
    trainsDb === null ? null : selDba + trainsDb - 49.4,
    `${shown(selDba)} + 10 log(${shown(day)} + 10 × ${shown(night)} trains) − 49.4`,
    STB_HORN_SOURCE,
  );
  const leq = result(
    'Peak-hour Leq at 100 ft',
    hourlyLeq(selDba, peakHour),
    `${shown(selDba)} + 10 log(${shown(peakHour)} trains) − 35.6`,
    'FTA 2006, Table 5-2, since STB has no hourly level',
  );
  return {
    Ldn: { levelDba: dnl.value, terms: [...selTerms, dnl] },
    Leq: { levelDba: leq.value, terms: [...selTerms, leq] },
  };
}

/** Ldn and Leq(h) beside the crossing, at the rule's reference distance. */
export function hornExposure(rule: HornRule, trains: Counts, speedMph: number): Record<Metric, Exposure> {
  const { title, selRefDba, referenceFt, equationSource } = rule;
  const where = rule.taper ? 'at the crossing' : 'anywhere in its zone';
  const terms = [start('Reference SEL', selRefDba, `${title} at ${referenceFt} ft, ${where}`, rule.levelSource)];
  if (rule.bySpeed)
    terms.push(adjust('Speed', -10 * Math.log10(speedMph / 50), `−10 log(${shown(speedMph)} / 50)`, equationSource));
  return referenceFt === 100
    ? stbExposure(terms, trains)
    : eventExposure(terms, [{ things: 'trains', counts: trains, perReference: 1 }], equationSource);
}
