import { toEnergy, toLevel, type Level } from '../acoustics/decibels.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { fraExcessDb, fraSubsourceLossDb, type FraClass } from '../acoustics/fra-propagation.ts';
import { ftaPropagationDb, ftaShieldingDb, ftaSpreadingDb } from '../acoustics/fta-propagation.ts';
import { selToLmaxDb } from '../acoustics/lmax.ts';
import type { Subsource } from '../acoustics/passby.ts';
import { distanceLossDb, distanceTerm, rowsLossDb, rowsTerm } from '../acoustics/propagation.ts';
import type { Screens } from '../acoustics/screens.ts';
import type { Ground } from '../acoustics/sound-line.ts';
import { adjust, result, start, type Term } from '../acoustics/term.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import { seesWheels } from '../acoustics/upper-floors.ts';
import { wallCreditsDb, type WallCredit } from '../acoustics/walls.ts';
import { cutEdgeFt } from '../corridor/cross-section.ts';
import type { Conditions, Emission, Way } from './recorded-paths.ts';
import { SectionLines, standsOnStructure } from './section-lines.ts';

const SUM = 'The sum of the lines above';

export const lmaxSource = ({ manual }: Emission): string =>
  manual === 'FTA 2006' ? 'FTA 2006, Table E-1, solved for Lmax' : 'FRA 2012, Table C-1';

const highestFt = ({ subsources }: Emission): number =>
  subsources.reduce((most, { heightFt }) => Math.max(most, heightFt), -Infinity);

/**
 * What reaches an ear by one way from the trains of one section. Receivers, contours and traces all come through
 * here. Given `terms`, a method adds its lines of the trace to them; without, it builds no text.
 */
export class Hearing {
  readonly #way: Way;
  readonly #conditions: Conditions;
  #lines?: SectionLines;

  constructor(way: Way, conditions: Conditions) {
    this.#way = way;
    this.#conditions = conditions;
  }

  get lines(): SectionLines {
    return (this.#lines ??= new SectionLines(this.#way, this.#conditions));
  }

  /** Its terms go on from the level at 50 ft. */
  levelDba(emission: Emission, metric: Metric, terms?: Term[]): Level {
    const at50FtDba = emission.exposure[metric].levelDba;
    if (at50FtDba === null) return null;
    const { propagation } = emission;
    if (propagation.analysis === 'general')
      return at50FtDba - this.#generalLossDb(emission, propagation.slopeDb, terms);
    const selDba = this.#detailedSelDba(emission, propagation.ground, terms);
    const timetableDb = at50FtDba - emission.selDba;
    terms?.push(
      adjust(
        'Timetable',
        timetableDb,
        `What turns the SEL at 50 ft into the ${metric} there`,
        emission.manual === 'FRA 2012' ? 'FRA 2012, Table 5-4' : 'FTA 2006, Table 6-4',
      ),
    );
    return selDba + timetableDb - this.#excessDb(emission, terms);
  }

  totalDba(emissions: readonly Emission[], metric: Metric): Level {
    let energy = 0;
    for (const emission of emissions) energy += toEnergy(this.levelDba(emission, metric));
    return toLevel(energy);
  }

  selDba(emission: Emission): number {
    const { propagation } = emission;
    if (propagation.analysis === 'general') return emission.selDba - this.#generalLossDb(emission, propagation.slopeDb);
    return this.#detailedSelDba(emission, propagation.ground) - this.#excessDb(emission);
  }

  /** The greatest of its subsources', not their sum, since they pass at different moments. */
  lmaxDba(emission: Emission, terms?: Term[]): number {
    const { subsources, speedMph } = emission;
    const source = lmaxSource(emission);
    let mostDba = -Infinity;
    for (const subsource of subsources) {
      terms?.push(start(`SEL of the ${subsource.name} at 50 ft`, subsource.selDba, 'As for the level', source));
      const lossDb = this.#peakLossDb(emission, subsource, terms);
      const lmaxDba = subsource.selDba - lossDb + selToLmaxDb(subsource, speedMph, this.#way.distanceFt, source, terms);
      if (subsources.length > 1) terms?.push(result(`Lmax of the ${subsource.name}`, lmaxDba, SUM, source));
      mostDba = Math.max(mostDba, lmaxDba);
    }
    return mostDba;
  }

  /** Whether an upper floor loses the General Assessment's credit for a cut or an embankment. */
  overlooks({ edgeCreditDb }: Emission): boolean {
    const { isUpstairs, earFt, distanceFt } = this.#way;
    if (!isUpstairs || edgeCreditDb === 0) return false;
    const { railHeightFt, edgeOffsetFt } = this.#conditions;
    return seesWheels(this.#conditions, cutEdgeFt(-railHeightFt, edgeOffsetFt), earFt, distanceFt);
  }

  /** FTA's equation for Lmax spreads by 10 log and has no ground term, in either method. Shielding is added to it. */
  #peakLossDb(emission: Emission, subsource: Subsource, terms?: Term[]): number {
    const { manual, propagation } = emission;
    if (manual === 'FTA 2006') {
      const spreadingDb = ftaSpreadingDb('rail-car', this.#way.distanceFt, terms);
      if (propagation.analysis === 'general') return spreadingDb + this.#generalShieldingDb(emission, terms);
      const line = this.lines.line(subsource.heightFt, propagation.ground, manual);
      return spreadingDb + ftaShieldingDb(line, this.#screens(emission), terms);
    }
    if (propagation.analysis === 'general') return this.#generalLossDb(emission, propagation.slopeDb, terms);
    return this.#subsourceLossDb(emission, subsource, propagation.ground, terms) + this.#excessDb(emission, terms);
  }

  #generalLossDb(emission: Emission, slopeDb: number, terms?: Term[]): number {
    const { distanceFt } = this.#way;
    const lostCreditDb = this.overlooks(emission) ? -emission.edgeCreditDb : 0;
    const detail = 'This floor sees over the edge that Cs presumes';
    if (lostCreditDb > 0) terms?.push(adjust('Wheels in view', lostCreditDb, detail, 'FRA 2012, Table 4-4'));
    const distanceDb = distanceLossDb(distanceFt, slopeDb);
    terms?.push(distanceTerm(distanceDb, distanceFt, emission.manual, slopeDb));
    return distanceDb - lostCreditDb + this.#generalShieldingDb(emission, terms);
  }

  #generalShieldingDb(emission: Emission, terms?: Term[]): number {
    const { manual } = emission;
    const { wallParts, rowCount } = this.#way;
    if (manual === 'STB') {
      terms?.push(adjust('Shielding', 0, 'The model is for flat, open ground', 'STB, Port MacKenzie EIS, section K.1'));
      return 0;
    }
    const wallsDb = wallParts ? wallCreditsDb(this.#wallCredits(emission), terms) : 0;
    const rowsDb = rowsLossDb(rowCount, manual);
    terms?.push(rowsTerm(rowsDb, rowCount, manual));
    return wallsDb + rowsDb;
  }

  /** The fixed credits of the General Assessment. Of walls one behind another, the best counts. */
  #wallCredits(emission: Emission): (WallCredit & { share: number })[] {
    const { walls = [], wallParts = [], earFt } = this.#way;
    const { railHeightFt } = this.#conditions;
    const { wallRule, sourceHeightFt } = TRAIN_MODELS[emission.model];
    const rule = wallRule(emission.speedMph);
    const sourceFt = railHeightFt + sourceHeightFt;
    const profileCreditDb = this.overlooks(emission) ? 0 : -emission.edgeCreditDb;
    return wallParts.flatMap(({ share, crossings }) => {
      let best: WallCredit | null = null;
      for (const [wall, along, offsetFt] of crossings) {
        const { heightFt, status } = walls[wall];
        const isRaised = standsOnStructure(this.#conditions, offsetFt);
        if (heightFt + (isRaised ? railHeightFt : 0) <= sourceFt + (earFt - sourceFt) * along) continue;
        // Its height over the rail, or over the edge of a cut.
        const credit = rule(status, isRaised ? heightFt : heightFt - Math.max(0, railHeightFt), profileCreditDb);
        if (credit && (!best || credit.creditDb > best.creditDb)) best = credit;
      }
      return best ? [{ share, ...best }] : [];
    });
  }

  /** Before FRA's buildings and trees, which apply to the whole train. */
  #detailedSelDba(emission: Emission, ground: Ground, terms?: Term[]): number {
    const { subsources, manual } = emission;
    const source = manual === 'FRA 2012' ? 'FRA 2012, Table 5-4' : 'FTA 2006, Table 6-11';
    let energy = 0;
    for (const subsource of subsources) {
      const { name, heightFt } = subsource;
      terms?.push(
        start(`SEL of the ${name} at 50 ft`, subsource.selDba, `At a height of ${heightFt} ft from the rail`, source),
      );
      const selDba = subsource.selDba - this.#subsourceLossDb(emission, subsource, ground, terms);
      if (subsources.length > 1) terms?.push(result(`SEL of the ${name} at the receiver`, selDba, SUM, source));
      energy += toEnergy(selDba);
    }
    const selDba = 10 * Math.log10(energy);
    const how = subsources.length > 1 ? 'Its parts, added by energy' : SUM;
    terms?.push(result('SEL of one train at the receiver', selDba, how, source));
    return selDba;
  }

  #subsourceLossDb(emission: Emission, { law, heightFt }: Subsource, ground: Ground, terms?: Term[]): number {
    const manual = emission.manual === 'FRA 2012' ? 'FRA 2012' : 'FTA 2006';
    const line = this.lines.line(heightFt, ground, manual, terms !== undefined);
    if (manual === 'FRA 2012') return fraSubsourceLossDb(law as FraClass, line, terms);
    return ftaPropagationDb(law === 'rail-car' ? law : 'locomotive', line, this.#screens(emission), terms);
  }

  #excessDb(emission: Emission, terms?: Term[]): number {
    return emission.manual === 'FRA 2012' ? fraExcessDb(this.#screens(emission), terms) : 0;
  }

  /** Trees must hide the whole train. */
  #screens(emission: Emission): Screens {
    return this.lines.screens(highestFt(emission));
  }
}
