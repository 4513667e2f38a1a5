// The course of a search: meet every goal at least cost, then give goals up, the dearest first.
import type { OnProgress } from '../assessment/results.ts';
import type { Plan } from './plan.ts';
import type { CurvePoint } from './result.ts';
import { ANY_PRICE_USD, Search } from './search.ts';

interface Kept extends CurvePoint {
  worth: number;
}

/** Efforts, in terms visited. Together they take some seconds. */
const TARGET_EFFORT = 2.5e8;
const CURVE_EFFORT = 1.2e8;
const BUDGET_EFFORT = 1e8;
/** The curve's prices fall by this ratio, from this many times the mean cost of a unit of worth. */
const PRICE_RATIO = 1.35;
const HIGHEST_PRICE = 12;
const PRICES = 20;
const CURVE_POINTS = 40;
/** A small problem can afford to start afresh, and needs to: one wall in the wrong place may take the whole budget. */
const MOST_STARTS = 12;

function pointOf({ problem, met, costUsd, worth }: Plan): Kept {
  const point = { costUsd: Math.round(costUsd) + 0, worth, severe: 0, cleared: 0 };
  for (const [site, { goals, weight }] of problem.needs.entries())
    for (const { impact } of goals.slice(0, met[site])) point[impact === 'severe' ? 'severe' : 'cleared'] += weight;
  return point;
}

/** The points that no cheaper one equals. */
function frontier(points: readonly Kept[]): CurvePoint[] {
  let most = -1;
  return points
    .toSorted((a, b) => a.costUsd - b.costUsd || b.worth - a.worth)
    .flatMap(({ worth, ...point }) => {
      if (worth <= most) return [];
      most = worth;
      return point;
    });
}

const panelUsd = ({ problem: { rules, heightsFt } }: Plan): number =>
  rules.costUsdPerSqFt * rules.panelLengthFt * heightsFt[1];

/** Lowers the price of worth until no wall pays. Gives the curve, and the first plan on it that is within a budget. */
function descend(
  search: Search,
  budgetUsd: number,
  onShare: (share: number) => void,
): { points: Kept[]; within: Uint8Array; priceUsd: number } {
  const { plan } = search;
  const points = [pointOf(plan)];
  const [wholeUsd, meanUsd] = [plan.costUsd, plan.costUsd / Math.max(1, plan.worth)];
  let found: { within: Uint8Array; priceUsd: number } | undefined;
  for (let step = 0; step < PRICES && plan.worth > 0; step++) {
    const priceUsd = (HIGHEST_PRICE * meanUsd) / PRICE_RATIO ** step;
    const onStep = (share: number): void => {
      if (!found && plan.costUsd <= budgetUsd) found = { within: plan.levels.slice(), priceUsd };
      if (points[points.length - 1].costUsd - plan.costUsd > wholeUsd / CURVE_POINTS) points.push(pointOf(plan));
      onShare((step + share) / PRICES);
    };
    search.improve({ priceUsd, budgetUsd: Infinity }, { triesPerSlot: 2, effort: CURVE_EFFORT / 12, onStep });
    points.push(pointOf(plan));
  }
  points.push({ costUsd: 0, worth: 0, severe: 0, cleared: 0 });
  return { points, ...(found ?? { within: new Uint8Array(plan.levels.length), priceUsd: meanUsd }) };
}

/** Spends what is left of a budget, on the best buys first. */
function spend(search: Search, budgetUsd: number, fromUsd: number, onShare: (share: number) => void): void {
  const { plan } = search;
  const startEffort = plan.effort;
  let best = { worth: -1, costUsd: 0, levels: plan.levels };
  for (let start = 0; start < MOST_STARTS && plan.effort - startEffort < BUDGET_EFFORT / 2; start++) {
    if (start > 0) {
      plan.restore(new Uint8Array(plan.levels.length));
      search.add(search.pick(search.sites), budgetUsd);
    }
    for (const priceUsd of start === 0 ? [fromUsd, 1.5 * fromUsd, 3 * fromUsd, ANY_PRICE_USD] : [ANY_PRICE_USD]) {
      const onStep = (): void => onShare(Math.min(1, (plan.effort - startEffort) / BUDGET_EFFORT));
      search.improve({ priceUsd, budgetUsd }, { triesPerSlot: 5, effort: BUDGET_EFFORT / 4, onStep }, panelUsd(plan));
    }
    const { worth, costUsd } = plan;
    if (worth > best.worth || (worth === best.worth && costUsd < best.costUsd))
      best = { worth, costUsd, levels: plan.levels.slice() };
  }
  plan.restore(best.levels);
}

/** Leaves the plan at its design, and gives the curve, and the goals that each site would meet with no budget. */
export function solve(
  search: Search,
  budgetUsd: number,
  onProgress: OnProgress,
): { curve: CurvePoint[]; unbudgeted: Uint8Array } {
  const { plan } = search;
  const onShare = (step: string, share: number): void => onProgress({ step, share });
  search.build();
  const onStep = (share: number): void => onShare('Searching for the cheapest walls', 0.55 * share);
  const span = { triesPerSlot: 40, effort: TARGET_EFFORT, onStep };
  search.improve({ priceUsd: ANY_PRICE_USD, budgetUsd: Infinity }, span, 0.6 * panelUsd(plan));
  const whole = plan.levels.slice();
  const unbudgeted = plan.met.slice();
  const isAffordable = plan.costUsd <= budgetUsd;

  const { points, within, priceUsd } = descend(search, budgetUsd, (share) =>
    onShare('Weighing cost against impacts removed', 0.55 + 0.25 * share),
  );
  plan.restore(isAffordable ? whole : within);
  if (!isAffordable) spend(search, budgetUsd, priceUsd, (share) => onShare('Fitting the budget', 0.8 + 0.2 * share));
  return { curve: frontier(points), unbudgeted };
}
