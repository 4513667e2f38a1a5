// Why an impact remains.
import type { Receiver } from '../assessment/results.ts';
import type { Obstacle } from './obstacles.ts';
import type { Posed } from './pose.ts';
import { termsOf } from './problem.ts';
import type { Search } from './search.ts';
import { energyOf, type Term } from './site-form.ts';

export const REASON_TITLES = {
  'not-targeted': 'Moderate impact is not the target',
  height: 'The tallest walls take off too little',
  'no-shielding': 'No wall can shield it',
  'other-source': 'A horn or another source is too loud',
  crossing: 'The gap at a crossing',
  gap: 'A stretch kept free of walls',
  building: 'A building stands on the line of the wall',
  track: 'A track crosses the line of the wall',
  short: 'No room for the shortest wall',
  reduction: 'Its wall would not give the minimum reduction',
  ceiling: 'Its wall would pass the ceiling on cost',
  budget: 'The budget does not reach it',
};
export type ReasonCode = keyof typeof REASON_TITLES;

export interface Reason {
  code: ReasonCode;
  /** The title, and any figures of this site's own. */
  text: string;
}

const because = (code: ReasonCode, detail = ''): Reason => ({ code, text: `${REASON_TITLES[code]}${detail}.` });
const decibels = (ratio: number): string => `${(10 * Math.log10(ratio)).toFixed(1)} dB`;

function outOfReach({ plan }: Search, { model }: Posed, site: number, goalEnergy: number, at: Receiver): Reason {
  const { problem } = plan;
  const need = problem.needs[site];
  const leastEnergy = plan.leastEnergy(site);
  const lostOf = ({ lost }: Term): number => Object.values(lost).reduce((sum, energy) => sum + energy, 0);
  const freeSaved = (term: Term): number => problem.mostSaved(term) + lostOf(term);
  const freeEnergy = (energyOf(need.voices, freeSaved) * leastEnergy) / problem.leastEnergy[site];
  const figures = `: walls can take off ${decibels(need.energy / leastEnergy)} of the ${decibels(need.energy / goalEnergy)} needed`;
  const losses = termsOf(need).flatMap(({ lost }) => Object.entries(lost) as [Obstacle, number][]);
  if (freeEnergy < goalEnergy) {
    const totalOf = (obstacle: Obstacle): number =>
      losses.reduce((sum, [key, lost]) => sum + (key === obstacle ? lost : 0), 0);
    const [worst] = losses.map(([obstacle]) => obstacle).sort((a, b) => totalOf(b) - totalOf(a));
    return because(worst === 'between-tracks' ? 'track' : worst, figures);
  }

  const others = need.voices.filter(({ isTrack }) => !isTrack);
  const trains = need.voices.filter(({ isTrack }) => isTrack);
  const othersEnergy = energyOf(others, freeSaved);
  if (othersEnergy > 0 && (othersEnergy > freeEnergy / 2 || energyOf(trains, freeSaved) < goalEnergy)) {
    const [{ name }] = others.toSorted((a, b) => energyOf([b], freeSaved) - energyOf([a], freeSaved));
    return because('other-source', ` (${name})${figures}`);
  }
  if (freeEnergy > 0.99 * need.energy) {
    if ((at.distanceFt ?? Infinity) <= problem.rules.offsetFt)
      return because('no-shielding', ': it stands between the track and the line of the wall');
    if (model.manuals.join() === 'STB') return because('no-shielding', ": STB's model takes no shielding");
    return because('no-shielding', ': the train is seen over the wall or end on, or is hidden as well already');
  }
  const isCredited = model.method === 'general';
  return because('height', figures + (isCredited ? ", by the General Assessment's fixed credits" : ''));
}

/** `unbudgeted` says how many of each site's goals were met before the budget was applied. */
export function reasonFor(search: Search, posed: Posed, unbudgeted: Uint8Array, site: number, at: Receiver): Reason {
  const { plan } = search;
  const { needs, rules, benefitEnergy } = plan.problem;
  const position = needs[site]?.goals.findIndex(({ impact }) => impact === at.impact) ?? -1;
  if (position < 0) return because('not-targeted');
  const { energy } = needs[site].goals[position];
  if (plan.leastEnergy(site) >= energy) return outOfReach(search, posed, site, energy, at);
  if (rules.target === 'budget' && unbudgeted[site] > position) return because('budget');
  if (rules.maxCostPerUnitUsd !== undefined && plan.leastEnergy(site) < benefitEnergy[site]) return because('ceiling');
  const most = `: walls can take off ${decibels(needs[site].energy / plan.leastEnergy(site))} here`;
  return because('reduction', most);
}
