// The cheapest treatments and frogs, and their extent, that clear some impacts.
import { sourceOf, type Source } from '../../acoustics/vibration/source.ts';
import {
  FROG_NAMES,
  TREATMENT_NAMES,
  TREATMENTS,
  type FrogName,
  type TreatmentName,
} from '../../acoustics/vibration/treatments.ts';
import { groupBy } from '../../group-by.ts';
import { mergeRanges, rangesNear, type Range } from '../../corridor/line-ranges.ts';
import type { Crossover } from '../../study/parts/vibration.ts';
import { PLANE_MARGIN, type VibrationModel } from './model.ts';
import { frogsUsd, usdPerFt } from './prices.ts';
import { reachOf } from './reach.ts';
import type { Change } from './recorded.ts';
import { rangesBetween, type Run, type Stretch } from './stretches.ts';
import type { Survey, Verdict } from './survey.ts';

/** The track that must be treated, and the least that the treatment must give. */
interface Demand {
  ranges: Range[];
  reductionDb: number;
}

/** What one site asks of one stretch, with each kind of frog that could serve. On plain track the only key is null. */
export interface Need {
  stretch: Stretch;
  byFrog: Map<FrogName | null, Demand>;
}

/** A need as JSON can hold it, with its stretch's position. */
export type PlainNeed = [stretch: number, byFrog: [FrogName | null, Demand][]];

/** Suggested ranges end on a multiple of this, or where the track changes. */
const STEP_FT = 10;

const BY_STRENGTH = TREATMENT_NAMES.toSorted((a, b) => TREATMENTS[a].reductionDb - TREATMENTS[b].reductionDb);

const fitting = ({ trackwork: { trackType, treatment } }: Stretch): TreatmentName[] =>
  BY_STRENGTH.filter(
    (name) =>
      TREATMENTS[name].fits.includes(trackType) &&
      TREATMENTS[name].reductionDb > (treatment ? TREATMENTS[treatment].reductionDb : 0),
  );

export class Remedies {
  readonly #model: VibrationModel;
  readonly #variants = new Map<string, Source>();

  constructor(model: VibrationModel) {
    this.#model = model;
  }

  plain(needs: readonly Need[]): PlainNeed[] {
    return needs.map(({ stretch, byFrog }) => [this.#model.stretches.items.indexOf(stretch), [...byFrog]]);
  }

  revived(needs: readonly PlainNeed[]): Need[] {
    return needs.map(([position, byFrog]) => ({
      stretch: this.#model.stretches.items[position],
      byFrog: new Map(byFrog),
    }));
  }

  #variant(run: Run, { trackwork }: Stretch, frog: FrogName | null, treatment: TreatmentName | null): Source {
    const key = `${run.id} ${frog} ${treatment}`;
    const source =
      this.#variants.get(key) ??
      (sourceOf(run.vehicle, run.speedMph, { ...trackwork, frog, treatment }, this.#model.rulings) as Source);
    this.#variants.set(key, source);
    return source;
  }

  /** Null if nothing clears the site. */
  needsOf(survey: Survey): Need[] | null {
    const needs = survey.impacts().map((verdicts) => this.#need(survey, verdicts));
    return needs.every(({ byFrog }) => byFrog.size > 0) ? needs : null;
  }

  #need({ outline, building }: Survey, failing: readonly Verdict[]): Need {
    const { stretch, distanceFt } = failing[0].reading.path;
    const reachWith = (frog: FrogName | null, treatment: TreatmentName | null): number =>
      Math.max(
        ...failing.map(
          ({ effect, reading, onset }) =>
            reachOf(this.#variant(reading.run, stretch, frog, treatment), reading.soil, building, effect, onset) ?? -1,
        ),
      );
    // The reach is found to within a thousandth of a foot.
    const clears = (reachFt: number): boolean => reachFt < distanceFt - 0.001;
    const { frog: ownFrog, treatment } = stretch.trackwork;
    const hasFrogs = stretch.runs.every(({ vehicle }) => vehicle.runsOn === 'rails');
    const frogs = ownFrog && hasFrogs ? FROG_NAMES.slice(FROG_NAMES.indexOf(ownFrog)) : [ownFrog];
    const byFrog: Need['byFrog'] = new Map();
    for (const frog of frogs) {
      const reachFt = reachWith(frog, treatment);
      if (clears(reachFt)) {
        byFrog.set(frog, { ranges: [], reductionDb: 0 });
        continue;
      }
      const enough = fitting(stretch).find((name) => clears(reachWith(frog, name)));
      if (!enough) continue;
      const ranges = rangesNear(stretch.line, outline, reachFt * PLANE_MARGIN + 0.01).map(([fromFt, toFt]): Range => [
        Math.max(Math.floor(stretch.fromFt), Math.floor(fromFt / STEP_FT) * STEP_FT),
        Math.min(Math.ceil(stretch.toFt), Math.ceil(toFt / STEP_FT) * STEP_FT),
      ]);
      byFrog.set(frog, { ranges, reductionDb: TREATMENTS[enough].reductionDb });
    }
    return { stretch, byFrog };
  }

  /** Along one stretch, the cheapest treatment that meets the greatest demand at each place. */
  #treat(stretch: Stretch, demands: readonly Demand[]): Change[] {
    const { constants, railways } = this.#model;
    const levels = [...groupBy(demands, ({ reductionDb }) => reductionDb)]
      .sort(([a], [b]) => b - a)
      .map(([reductionDb, alike]) => ({ reductionDb, ranges: mergeRanges(alike.flatMap(({ ranges }) => ranges)) }));
    const all = levels.flatMap(({ ranges }) => ranges);
    const cheapestFirst = fitting(stretch).sort((a, b) => usdPerFt(a, constants) - usdPerFt(b, constants));
    return mergeRanges(all)
      .flatMap((range) => rangesBetween(range, all.flat()))
      .map(([fromFt, toFt]) => {
        const middleFt = (fromFt + toFt) / 2;
        const most = levels.find(({ ranges }) => ranges.some(([from, to]) => from <= middleFt && middleFt <= to));
        const treatment =
          cheapestFirst.find((name) => TREATMENTS[name].reductionDb >= (most?.reductionDb ?? 0)) ?? null;
        const addedUsd = usdPerFt(treatment, constants) - usdPerFt(stretch.trackwork.treatment, constants);
        const lengthFt = Math.min(toFt, stretch.toFt) - Math.max(fromFt, stretch.fromFt);
        const track = railways[stretch.track].name;
        return { track, fromFt, toFt, treatment, frog: null, costUsd: addedUsd * Math.max(0, lengthFt) };
      });
  }

  #with(frog: FrogName | null, needs: readonly Need[]): Change[] {
    return [...groupBy(needs, ({ stretch }) => stretch)].flatMap(([stretch, here]) =>
      this.#treat(
        stretch,
        here.flatMap(({ byFrog }) => byFrog.get(frog) ?? []),
      ),
    );
  }

  /** New frogs may cost less than treating the track under the old ones. */
  #atCrossover(crossover: Crossover, needs: readonly Need[]): Change[] {
    const { constants, railways } = this.#model;
    const { fromFt, toFt, frog: own = 'standard' } = crossover;
    const plans = FROG_NAMES.filter((frog) => needs.every(({ byFrog }) => byFrog.has(frog))).map((frog) => {
      const changes = this.#with(frog, needs);
      const costUsd = frogsUsd(crossover, frog, constants) - frogsUsd(crossover, own, constants);
      const track = railways[needs[0].stretch.track].name;
      if (frog !== own) changes.push({ track, fromFt, toFt, treatment: null, frog, costUsd });
      return { changes, costUsd: changes.reduce((sum, change) => sum + change.costUsd, 0) };
    });
    return plans.reduce((a, b) => (b.costUsd < a.costUsd ? b : a)).changes;
  }

  /** The changes that meet some needs together, in order along each track. */
  plan(needs: readonly Need[]): Change[] {
    const changes = [...groupBy(needs, ({ stretch }) => stretch.crossover)]
      .flatMap(([crossover, here]) => (crossover ? this.#atCrossover(crossover, here) : this.#with(null, here)))
      .sort((a, b) => (a.track === b.track ? a.fromFt - b.fromFt : a.track < b.track ? -1 : 1));
    const joined: Change[] = [];
    for (const change of changes) {
      const last = joined.findLast(({ track, treatment }) => track === change.track && treatment === change.treatment);
      if (last && change.treatment && change.fromFt <= last.toFt) {
        last.toFt = Math.max(last.toFt, change.toFt);
        last.costUsd += change.costUsd;
      } else joined.push(change);
    }
    return joined;
  }
}

/** Sites whose needs touch the same track, directly or through their neighbours. One plan serves each group. */
export function neighbourhoods<Item extends { needs: Need[] }>(items: readonly Item[]): Item[][] {
  const parents = items.map((_, i) => i);
  const rootOf = (i: number): number => {
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  const claims = items.flatMap(({ needs }, item) =>
    needs.flatMap(({ stretch: { track, crossover }, byFrog }) =>
      (crossover ? [[crossover.fromFt, crossover.toFt]] : (byFrog.get(null)?.ranges ?? [])).map(([fromFt, toFt]) => ({
        track,
        fromFt,
        toFt,
        item,
      })),
    ),
  );
  claims.sort((a, b) => a.track - b.track || a.fromFt - b.fromFt);
  let open: (typeof claims)[number] | undefined;
  for (const claim of claims) {
    if (open?.track === claim.track && claim.fromFt <= open.toFt) {
      parents[rootOf(claim.item)] = rootOf(open.item);
      if (claim.toFt > open.toFt) open = claim;
    } else open = claim;
  }
  const inOrder = [...new Set(claims.map(({ item }) => item))];
  return [...groupBy(inOrder, rootOf).values()].map((group) => group.map((i) => items[i]));
}
