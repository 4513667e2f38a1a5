import { adjust, shown, type Authority, type Manual, type Term } from './term.ts';

export const REFERENCE_FT = 50;
/** The distance law grows without limit toward the track, so it is held here. */
export const CLOSEST_FT = 10;
/** Decibels lost for each tenfold distance. FTA gives it as a curve, whose worked examples fit the same slope. */
export const DISTANCE_SLOPE_DB = 15;

const FIRST_ROW_DB: Record<Manual, number> = { 'FRA 2012': 3, 'FTA 2006': 4.5 };
const NEXT_ROW_DB = 1.5;
const MOST_ROWS_DB = 10;

const DISTANCE_SOURCE: Record<Authority, string> = {
  STB: 'STB, Port MacKenzie EIS, section K.1',
  'FRA 2012': 'FRA 2012, section 4.2.3, step 2',
  'FTA 2006': 'FTA 2006, Figure 5-2 (slope reconstructed from its examples)',
};
const ROWS_SOURCE: Record<Manual, string> = {
  'FRA 2012': 'FRA 2012, section 4.2.3, step 3',
  'FTA 2006': 'FTA 2006, section 5.3, step 5',
};

export const distanceLossDb = (distanceFt: number, slopeDb = DISTANCE_SLOPE_DB): number =>
  slopeDb * Math.log10(Math.max(CLOSEST_FT, distanceFt) / REFERENCE_FT);

export const rowsLossDb = (rows: number, manual: Manual): number =>
  rows < 1 ? 0 : Math.min(MOST_ROWS_DB, FIRST_ROW_DB[manual] + NEXT_ROW_DB * (rows - 1));

/** How far out a level at 50 ft stays at or above a target on open ground. Under CLOSEST_FT it never reaches it. */
export const distanceToLevelFt = (levelAt50FtDba: number, targetDba: number, slopeDb = DISTANCE_SLOPE_DB): number =>
  REFERENCE_FT * 10 ** ((levelAt50FtDba - targetDba) / slopeDb);

export function distanceTerm(lossDb: number, distanceFt: number, manual: Authority, slopeDb = DISTANCE_SLOPE_DB): Term {
  const held = distanceFt < CLOSEST_FT ? `, held at ${CLOSEST_FT} ft` : '';
  const detail = `−${slopeDb} log(${shown(Math.max(CLOSEST_FT, distanceFt))} / ${REFERENCE_FT})${held}`;
  const source = slopeDb === DISTANCE_SLOPE_DB ? DISTANCE_SOURCE[manual] : `The study's "constants.ftaDistanceSlopeDb"`;
  return adjust('Distance', -lossDb, detail, source);
}

export function rowsTerm(lossDb: number, rows: number, manual: Manual): Term {
  const rule = `${FIRST_ROW_DB[manual]} dB for the first, ${NEXT_ROW_DB} for each other, ${MOST_ROWS_DB} at most`;
  const detail = rows === 0 ? 'No row shields it' : `${rows} ${rows === 1 ? 'row' : 'rows'}: ${rule}`;
  return adjust('Rows of buildings', -lossDb, detail, ROWS_SOURCE[manual]);
}
