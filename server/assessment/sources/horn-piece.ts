import { EIGHTH_MILE_FT, rampLeadFt, taperLossDb, taperTerms, type HornRule } from '../../acoustics/horns.ts';
import { CLOSEST_FT, DISTANCE_SLOPE_DB } from '../../acoustics/propagation.ts';
import type { Term } from '../../acoustics/term.ts';
import { BoxIndex } from '../../corridor/box-index.ts';
import type { StationedXy } from '../../corridor/line-index.ts';
import { between, boxAt, boxOf, dot, heading, leftOf, spanFt, type Xy } from '../../corridor/plane.ts';
import { thin } from '../../corridor/sections.ts';
import { joinRanges, sliceByStation, type StationRange } from '../../corridor/station-ranges.ts';
import { formatStation } from '../../corridor/station-text.ts';
import type { Setting } from '../setting.ts';
import type { SectionModel } from '../track-model.ts';
import { Piece, type Spot, type Voice } from './piece.ts';

/** The stations over which trains sound for one crossing. */
export interface HornZone extends StationRange {
  name: string;
  stationFt: number;
}

export interface HornStretch {
  rule: HornRule;
  voices: Voice[];
  zones: HornZone[];
  rail: { track: number; section: SectionModel };
}

interface HornSpot extends Spot {
  zone: HornZone;
}

export const hornsFor = (crossing: string): string => `Horns for ${crossing}`;

const LINE_TOLERANCE_FT = 0.05;

/** The horn zones on one section of track. As in FTA's tables, a place hears the point that is closest to it. */
export class HornPiece extends Piece {
  protected readonly rule: HornRule;
  readonly #zones: HornZone[];

  constructor({ rule, voices, zones, rail }: HornStretch, setting: Setting) {
    const lines = joinRanges(zones).map(({ fromFt, toFt }) => sliceByStation(rail.section.line, fromFt, toFt));
    super(
      { lines, voices, rail, isPoint: false, isOnTrack: true, whereTo: 'To the closest point of the horn zone' },
      setting,
    );
    this.rule = rule;
    this.#zones = zones;
  }

  override spotFor(at: Xy): HornSpot {
    const { to, distanceFt, stationFt } = super.spotFor(at);
    let zone = this.#zones[0];
    let alongFt = Infinity;
    for (const each of this.#zones) {
      const ft = Math.abs(stationFt - each.stationFt);
      if (ft < alongFt && stationFt > each.fromFt - 1 && stationFt < each.toFt + 1) [zone, alongFt] = [each, ft];
    }
    return { to, distanceFt, stationFt, zone, taperDb: taperLossDb(this.rule, alongFt) };
  }

  override describe(spot: Spot): { name: string; terms: Term[] } {
    const { zone, stationFt } = spot as HornSpot;
    return {
      name: hornsFor(zone.name),
      terms: taperTerms(this.rule, Math.abs(stationFt - zone.stationFt), formatStation(stationFt)),
    };
  }
}

/** A straight part of an approach, drawn away from the crossing. */
interface Leg {
  a: StationedXy;
  b: StationedXy;
  zone: HornZone;
}

/** No point farther than this many times the closest can be louder, since the horn varies by 3 dB. */
const RIVAL_RATIO = 10 ** (3 / DISTANCE_SLOPE_DB);

/** STB's teardrop: a place hears the point that is loudest there, which may lie nearer the crossing than the closest. */
export class TeardropPiece extends HornPiece {
  readonly #legs: BoxIndex<Leg>;

  constructor(stretch: HornStretch, setting: Setting) {
    super(stretch, setting);
    const legs = stretch.zones.flatMap((zone) => {
      const bendsFt = [-EIGHTH_MILE_FT, 0, EIGHTH_MILE_FT].map((ft) => zone.stationFt + ft);
      const limitsFt = [zone.fromFt, ...bendsFt.filter((ft) => ft > zone.fromFt && ft < zone.toFt), zone.toFt];
      return limitsFt.slice(1).flatMap((toFt, i) => {
        const slice = sliceByStation(stretch.rail.section.line, limitsFt[i], toFt);
        const line = slice.length > 0 ? thin(slice, LINE_TOLERANCE_FT) : [];
        if (toFt <= zone.stationFt) line.reverse();
        return line.slice(1).map((b, k) => ({ a: line[k], b, zone }));
      });
    });
    this.#legs = new BoxIndex(legs, ({ a, b }) => boxOf([a, b]));
  }

  override spotFor(at: Xy): HornSpot {
    let best = super.spotFor(at);
    const lossOf = ({ distanceFt, taperDb }: Pick<Spot, 'distanceFt' | 'taperDb'>): number =>
      taperDb + DISTANCE_SLOPE_DB * Math.log10(Math.max(CLOSEST_FT, distanceFt));
    let leastDb = lossOf(best);
    for (const { a, b, zone } of this.#legs.within(boxAt(at), RIVAL_RATIO * Math.max(CLOSEST_FT, best.distanceFt))) {
      const lengthFt = spanFt(a, b) || 1;
      const abreastFt = dot(heading(a, b), { x: at.x - a.x, y: at.y - a.y });
      const leadFt = rampLeadFt(Math.abs(leftOf(a, b, at)) / lengthFt, DISTANCE_SLOPE_DB);
      for (const ft of [0, abreastFt, abreastFt - leadFt]) {
        const share = Math.max(0, Math.min(1, ft / lengthFt));
        const to = between(a, b, share);
        const stationFt = a.stationFt + (b.stationFt - a.stationFt) * share;
        const taperDb = taperLossDb(this.rule, Math.abs(stationFt - zone.stationFt));
        const spot = { to, distanceFt: spanFt(at, to) * this.scale, stationFt, zone, taperDb };
        const lossDb = lossOf(spot);
        if (lossDb < leastDb) [best, leastDb] = [spot, lossDb];
      }
    }
    return best;
  }
}
