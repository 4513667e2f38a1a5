import { formatStation } from '../../corridor/station-text.ts';
import { groupBy } from '../../group-by.ts';
import { benefitFromDb, wallRulesOf } from '../../study/parts/wall-design.ts';
import type { SoundModel } from '../alternative.ts';
import type { ResultTable } from '../findings.ts';
import type { Impact, ReceiverResult } from '../results.ts';
import { priceWalls, type WallPrice } from './wall-prices.ts';

/** A proposed wall, or a run of stepped panels, and what it does. */
export type WallRow = {
  wall: string;
  track: string | null;
  side: string | null;
  fromStation: string | null;
  toStation: string | null;
  panels: number;
  lengthFt: number;
  viaductFt: number;
  minHeightFt: number;
  maxHeightFt: number;
  areaSqFt: number;
  costUsd: number;
  benefitedSites: number;
  benefitedUnits: number;
  costPerUnitUsd: number | null;
  maxReductionDb: number;
  severeRemovedSites: number;
  severeRemovedUnits: number;
  clearedSites: number;
  clearedUnits: number;
};

const COLUMNS: Record<keyof WallRow, [title: string, type: ResultTable['columns'][number]['type']]> = {
  wall: ['Wall', 'text'],
  costUsd: ['Cost, $', 'integer'],
  benefitedUnits: ['Benefited units', 'integer'],
  costPerUnitUsd: ['Cost per unit, $', 'integer'],
  severeRemovedSites: ['No longer severe, sites', 'integer'],
  severeRemovedUnits: ['No longer severe, units', 'integer'],
  clearedSites: ['Cleared of impact, sites', 'integer'],
  clearedUnits: ['Cleared of impact, units', 'integer'],
  lengthFt: ['Length, ft', 0],
  minHeightFt: ['Lowest, ft', 1],
  maxHeightFt: ['Highest, ft', 1],
  track: ['Track', 'text'],
  side: ['Side', 'text'],
  fromStation: ['From', 'text'],
  toStation: ['To', 'text'],
  panels: ['Steps', 'integer'],
  viaductFt: ['On viaduct, ft', 0],
  areaSqFt: ['Area, sq ft', 0],
  benefitedSites: ['Benefited sites', 'integer'],
  maxReductionDb: ['Greatest reduction, dB', 1],
};

const isImpact = (impact: Impact | undefined): boolean => impact === 'severe' || impact === 'moderate';
const unitsOf = (sites: readonly ReceiverResult[]): number => sites.reduce((sum, each) => sum + each.receiver.units, 0);

/** Panels that lie beside different tracks have no one range of stations. */
function placeOf(panels: readonly WallPrice[]): Pick<WallRow, 'track' | 'side' | 'fromStation' | 'toStation'> {
  const [{ track, side }] = panels;
  if (track === null || panels.some((panel) => panel.track !== track))
    return { track: null, side: null, fromStation: null, toStation: null };
  return {
    track,
    side: panels.every((panel) => panel.side === side) ? side : 'both',
    fromStation: formatStation(Math.min(...panels.map(({ fromFt }) => fromFt as number))),
    toStation: formatStation(Math.max(...panels.map(({ toFt }) => toFt as number))),
  };
}

export function wallRows(results: readonly ReceiverResult[], model: SoundModel): WallRow[] {
  const leastDb = benefitFromDb(wallRulesOf(model.spec));
  const behind = groupBy(
    results.filter(({ receiver, working }) => receiver.counted && working.wallEffect),
    ({ working }) => working.wallEffect?.wall,
  );
  const gainDb = ({ working }: ReceiverResult): number => working.wallEffect?.reductionDb ?? 0;
  return [...groupBy(priceWalls(model), ({ wall }) => wall)].map(([wall, panels]) => {
    const sum = (key: 'lengthFt' | 'viaductFt' | 'areaSqFt' | 'costUsd'): number =>
      panels.reduce((total, panel) => total + panel[key], 0);
    const heightsFt = panels.map(({ heightFt }) => heightFt);
    const sites = behind.get(wall) ?? [];
    const benefited = sites.filter((site) => gainDb(site) >= leastDb);
    const eased = sites.filter(
      ({ receiver: { impact }, working }) =>
        working.wallEffect?.impactWithout === 'severe' && (impact === 'moderate' || impact === 'none'),
    );
    const cleared = sites.filter(
      ({ receiver, working }) => isImpact(working.wallEffect?.impactWithout) && receiver.impact === 'none',
    );
    const benefitedUnits = unitsOf(benefited);
    return {
      ...{ wall, ...placeOf(panels), panels: panels.length, lengthFt: sum('lengthFt'), viaductFt: sum('viaductFt') },
      ...{ minHeightFt: Math.min(...heightsFt), maxHeightFt: Math.max(...heightsFt), areaSqFt: sum('areaSqFt') },
      ...{ costUsd: sum('costUsd'), benefitedSites: benefited.length, benefitedUnits },
      costPerUnitUsd: benefitedUnits > 0 ? Math.round(sum('costUsd') / benefitedUnits) : null,
      maxReductionDb: sites.reduce((most, site) => Math.max(most, gainDb(site)), 0),
      ...{ severeRemovedSites: eased.length, severeRemovedUnits: unitsOf(eased) },
      ...{ clearedSites: cleared.length, clearedUnits: unitsOf(cleared) },
    };
  });
}

export const wallTable = (results: readonly ReceiverResult[], model: SoundModel): ResultTable => ({
  id: 'proposed-walls',
  title: 'Proposed walls',
  about: `A site is benefited if the proposed walls together take off ${wallRulesOf(model.spec).minReductionDb} dB or more. It counts once, under the wall that hides the most of its nearest track. One that goes from severe to no impact is both no longer severe and cleared.`,
  columns: Object.entries(COLUMNS).map(([name, [title, type]]) => ({ name, title, type })),
  rows: wallRows(results, model),
});
