// How each method carries a source's level from close by to an ear.
import { ftaPropagationDb, type FtaLaw } from '../../acoustics/fta-propagation.ts';
import { fraExcessDb, fraSubsourceLossDb } from '../../acoustics/fra-propagation.ts';
import {
  CLOSEST_FT,
  DISTANCE_SLOPE_DB,
  distanceLossDb,
  distanceTerm,
  rowsLossDb,
  rowsTerm,
} from '../../acoustics/propagation.ts';
import { NO_SCREENS, type Screens } from '../../acoustics/screens.ts';
import { levelGroundLine, type Ground, type SoundLine } from '../../acoustics/sound-line.ts';
import { STATIONARY_SLOPE_DB, stationaryDistanceTerm, stationaryLossDb } from '../../acoustics/stationary.ts';
import { adjust, shown, type Manual, type Term } from '../../acoustics/term.ts';
import { HORN_HEIGHT_FT, STB_HORN_SOURCE } from '../../acoustics/horns.ts';
import { wallCreditsDb } from '../../acoustics/walls.ts';
import type { Way } from '../recorded-paths.ts';
import { SectionLines, type Bed } from '../section-lines.ts';
import type { Setting } from '../setting.ts';
import { hidingWalls } from './way.ts';

/** Decibels lost. Given `terms`, each function also adds its lines of the trace to them. */
export interface Law {
  /** On open, level ground. Heights are above it. */
  openLossDb: (distanceFt: number, sourceFt: number, earFt: number, terms?: Term[]) => number;
  /** With whatever stands in the way. `sourceFt` is above the source's own rail or ground. */
  lossDb: (way: Way, bed: Bed | null, sourceFt: number, terms?: Term[]) => number;
  /** Whether anything shields it, and whether walls are among those things. */
  isShielded: boolean;
  takesWalls: boolean;
}

const GENERAL_WALL_DB = 5;

function wallsLossDb(share: number, source: string, terms?: Term[]): number {
  const lossDb = wallCreditsDb([{ creditDb: GENERAL_WALL_DB, source, share }]);
  if (terms) {
    const [hidden, open] = [share, Math.max(0, 1 - share)].map((part) => `${shown(100 * part)}%`);
    const inPart = `10 log(${hidden} × 10^(−${GENERAL_WALL_DB} / 10) + ${open} open), by shares of the view`;
    const whole = share === 0 ? 'The line of sight passes over it' : 'It breaks the line of sight';
    terms.push(adjust('Noise walls', -lossDb, share === 0 || share > 0.9999 ? whole : inPart, source));
  }
  return lossDb;
}

/** `wallSource` is null for a horn, which is above any wall and sounds where the road leaves a gap. */
function general(openLossDb: Law['openLossDb'], manual: Manual, wallSource: string | null): Law {
  return {
    openLossDb,
    isShielded: true,
    takesWalls: wallSource !== null,
    lossDb(way, _bed, sourceFt, terms) {
      let lossDb = openLossDb(way.distanceFt, sourceFt, way.earFt, terms);
      if (way.walls && !wallSource)
        terms?.push(
          adjust('Noise walls', 0, 'The General Assessment credits no wall against a horn', 'FTA 2006, section 6.8.2'),
        );
      if (way.walls && wallSource) lossDb += wallsLossDb(hidingWalls(way, sourceFt).share, wallSource, terms);
      const rowsDb = rowsLossDb(way.rowCount, manual);
      terms?.push(rowsTerm(rowsDb, way.rowCount, manual));
      return lossDb + rowsDb;
    },
  };
}

const generalLine = (manual: Manual, wallSource: string | null, slopeDb?: number): Law =>
  general(
    (distanceFt, _sourceFt, _earFt, terms) => {
      const lossDb = distanceLossDb(distanceFt, slopeDb);
      terms?.push(distanceTerm(lossDb, distanceFt, manual, slopeDb));
      return lossDb;
    },
    manual,
    wallSource,
  );

const generalPoint = (slopeDb: number): Law =>
  general(
    (distanceFt, _sourceFt, _earFt, terms) => {
      terms?.push(stationaryDistanceTerm(distanceFt, slopeDb));
      return stationaryLossDb(distanceFt, slopeDb);
    },
    'FTA 2006',
    'FTA 2006, Table 5-6',
  );

/** With `topFt`, an edge must hide that height, while the ground's effect still goes by the source's own. */
function detailed(
  lossOver: (line: SoundLine, screens: Screens, terms?: Term[]) => number,
  manual: Manual,
  ground: Ground,
  topFt?: number,
): Law {
  return {
    openLossDb: (distanceFt, sourceFt, earFt, terms) =>
      lossOver(levelGroundLine(distanceFt, sourceFt, earFt, ground), NO_SCREENS, terms),
    isShielded: true,
    takesWalls: true,
    lossDb(way, bed, sourceFt, terms) {
      const lines = new SectionLines(way, bed);
      const line = lines.line(sourceFt, ground, manual, terms !== undefined);
      const { terrain, walls } = topFt === undefined ? line : lines.line(topFt, ground, manual);
      return lossOver({ ...line, terrain, walls }, lines.screens(topFt ?? sourceFt), terms);
    },
  };
}

function stbLossDb(distanceFt: number, terms?: Term[]): number {
  const heldFt = Math.max(CLOSEST_FT, distanceFt);
  const lossDb = DISTANCE_SLOPE_DB * Math.log10(heldFt / 100);
  terms?.push(adjust('Distance', -lossDb, `15 log(100 / ${shown(heldFt)}); STB takes no shielding`, STB_HORN_SOURCE));
  return lossDb;
}

export const STB_LAW: Law = {
  openLossDb: (distanceFt, _sourceFt, _earFt, terms) => stbLossDb(distanceFt, terms),
  isShielded: false,
  takesWalls: false,
  lossDb: ({ distanceFt }, _bed, _sourceFt, terms) => stbLossDb(distanceFt, terms),
};

export interface Laws {
  /** Screening takes the General Assessment's. */
  method: 'general' | 'detailed';
  stationary: Law;
  roadway: Law;
  horn: Record<Manual, Law>;
}

export function lawsOf({ method, spec, study }: Setting): Laws {
  if (method !== 'detailed') {
    const slopeDb = study.constants?.ftaDistanceSlopeDb;
    return {
      method: 'general',
      stationary: generalPoint(study.constants?.stationarySlopeDb ?? STATIONARY_SLOPE_DB),
      roadway: generalLine('FTA 2006', 'FTA 2006, Table 5-4', slopeDb),
      horn: { 'FTA 2006': generalLine('FTA 2006', null, slopeDb), 'FRA 2012': generalLine('FRA 2012', null) },
    };
  }
  const { ground = 'soft' } = spec;
  const fta = (law: FtaLaw, topFt?: number): Law =>
    detailed((line, screens, terms) => ftaPropagationDb(law, line, screens, terms), 'FTA 2006', ground, topFt);
  const fra = detailed(
    (line, screens, terms) => fraSubsourceLossDb('propulsion', line, terms) + fraExcessDb(screens, terms),
    'FRA 2012',
    ground,
  );
  return {
    method,
    stationary: fta('stationary'),
    roadway: fta('locomotive'),
    horn: { 'FTA 2006': fta('locomotive', HORN_HEIGHT_FT), 'FRA 2012': fra },
  };
}
