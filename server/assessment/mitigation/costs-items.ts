// Everything that an alternative spends on mitigation, priced.
import { lifecycleUsd } from '../../acoustics/mitigation/lifecycle.ts';
import { bufferUsdPerMile, EFFECT_TITLES, FT_PER_MILE, PRICED_WALL_FT } from '../../acoustics/mitigation/methods.ts';
import type { StationRange } from '../../corridor/station-ranges.ts';
import type { Catalogue, Entry, Price } from '../../study/catalogue.ts';
import { wallRulesOf } from '../../study/parts/wall-design.ts';
import { count, someOf } from '../../words.ts';
import type { SoundModel } from '../alternative.ts';
import type { Assessed } from '../assessed.ts';
import type { Setting } from '../setting.ts';
import { builtChanges } from '../vibration/features.ts';
import { vibrationModelOf } from '../vibration/model.ts';
import { titleOf } from '../vibration/prices.ts';
import { householdsOf } from './indoor.ts';
import { overlapFt, rangeOf, rangeText, type Laid } from './measures-laid.ts';
import { hasTreatments } from './unmitigated-setting.ts';
import { priceWalls, type WallPrice } from './wall-prices.ts';

export const COST_KINDS = ['walls', 'trains', 'track', 'buildings', 'vibration'] as const;

/** A place beside a track that bears a part of an item's cost. */
export interface Spot extends StationRange {
  track: string | null;
  weight: number;
}

export interface CostItem extends Price {
  kind: (typeof COST_KINDS)[number];
  title: string;
  where: string;
  affects: string;
  quantity: number;
  unit: string;
  /** Null where the study gives the unit cost and no year. */
  priceYear: number | null;
  /** Empty for what belongs to no place. */
  spots: Spot[];
}

const PRICED_TRACKS = 2;
/** The year of FTA's prices for vibration treatments. */
const FTA_PRICE_YEAR = 2006;

const lengthOf = ({ fromFt, toFt }: StationRange): number => toFt - fromFt;

function itemOf(
  method: Entry,
  catalogue: Catalogue,
  quantity: number,
  ownUsd?: number,
): Omit<CostItem, 'kind' | 'where' | 'spots'> {
  const { initialUsd, lifecycleUsd } = catalogue.priceOf(method, ownUsd);
  return {
    ...{ title: method.title, affects: EFFECT_TITLES[method.affects], quantity, unit: method.unit },
    ...{ initialUsd: quantity * initialUsd, lifecycleUsd: quantity * lifecycleUsd },
    priceYear: ownUsd === undefined ? catalogue.yearOf(method) : null,
  };
}

export const trainItems = ({ spec }: Setting, catalogue: Catalogue): CostItem[] =>
  (spec.measures?.trains ?? []).flatMap(({ train, fleetSize, methods }) =>
    methods.map((id) => ({
      ...itemOf(catalogue.get(id), catalogue, fleetSize),
      ...{ kind: 'trains' as const, where: `Train "${train}"`, spots: [] },
    })),
  );

export function trackItem({ method, stretch, track, runs }: Laid, catalogue: Catalogue): CostItem {
  const { trackCount = PRICED_TRACKS, landUsdPerAcre = 0 } = stretch;
  const isByLength = method.unit === 'mile';
  const spots = runs.map((run) => ({ ...run, track: track.name, weight: isByLength ? lengthOf(run) : 1 }));
  const amount = spots.reduce((sum, { weight }) => sum + weight, 0);
  const quantity = isByLength ? (amount / FT_PER_MILE) * (method.fits ? trackCount / PRICED_TRACKS : 1) : amount;
  return {
    ...itemOf(method, catalogue, quantity, method.id === 'bufferZone' ? bufferUsdPerMile(landUsdPerAcre) : undefined),
    ...(isByLength && method.fits && { unit: 'mile of double track' }),
    ...{ kind: 'track', where: `Track "${track.name}", ${someOf(runs.map(rangeText))}`, spots },
  };
}

/** On the track whose station the receiver's row gives: the loudest or, where none is heard, the only one. */
export function spotOf({ stationFt, working: { paths } }: Assessed, { tracks }: Setting): Omit<Spot, 'weight'> {
  const [loudest] = paths.toSorted((a, b) => (b.levelDba ?? -Infinity) - (a.levelDba ?? -Infinity));
  const track = loudest ? tracks[loudest.track] : tracks.length === 1 ? tracks[0] : null;
  return { track: stationFt === null ? null : (track?.name ?? null), fromFt: stationFt ?? 0, toFt: stationFt ?? 0 };
}

export function buildingItems(
  treated: readonly [Assessed, Entry[]][],
  setting: Setting,
  catalogue: Catalogue,
): CostItem[] {
  return [...new Set(treated.flatMap(([, methods]) => methods))].map((method) => {
    const spots = treated
      .filter(([, methods]) => methods.includes(method))
      .map(([result]) => ({ ...spotOf(result, setting), weight: householdsOf(result.site) }));
    const households = spots.reduce((sum, { weight }) => sum + weight, 0);
    return { ...itemOf(method, catalogue, households), kind: 'buildings', where: count(spots.length, 'site'), spots };
  });
}

/** A wall costs more on a viaduct, so the aerial sections bear more of it. */
function wallSpots({ track, fromFt, toFt, viaductFt }: WallPrice, { tracks, spec }: Setting): Spot[] {
  const range = { fromFt: fromFt ?? 0, toFt: toFt ?? 0 };
  const { costUsdPerSqFt, viaductCostUsdPerSqFt } = wallRulesOf(spec);
  const spots = (tracks.find(({ name }) => name === track)?.sections ?? []).flatMap((section) => {
    const own = rangeOf(section);
    const isRaised = viaductFt > 0 && section.conditions.profile === 'aerial';
    const weight = overlapFt(own, range) * (isRaised ? viaductCostUsdPerSqFt : costUsdPerSqFt);
    return weight > 0 ? { track, ...own, weight } : [];
  });
  return spots.length > 0 ? spots : [{ track, ...range, weight: 1 }];
}

/** The catalogue prices both sides of the track, so one wall takes half. It also gives a wall's life and upkeep. */
export function wallItems(model: SoundModel, catalogue: Catalogue): CostItem[] {
  const [barriers, absorption] = [catalogue.get('barriers'), catalogue.get('barrierAbsorption')];
  const absorptive = new Set(model.paths.walls.filter((wall) => wall.absorptive).map(({ id }) => id));
  return priceWalls(model).flatMap((wall) => {
    const { id, track, fromFt, toFt, side, areaSqFt, costUsd } = wall;
    const where = fromFt === null || toFt === null ? '' : `Track "${track}", ${rangeText({ fromFt, toFt })}, ${side}`;
    const common = { kind: 'walls' as const, where, quantity: areaSqFt, unit: 'sq ft', spots: wallSpots(wall, model) };
    const pricedMiles = areaSqFt / (2 * PRICED_WALL_FT * FT_PER_MILE);
    const own = itemOf(barriers, catalogue, pricedMiles, pricedMiles > 0 ? costUsd / pricedMiles : 0);
    const priceYear = model.spec.wallDesign?.costUsdPerSqFt === undefined ? barriers.priceYear : null;
    const face = { ...itemOf(absorption, catalogue, pricedMiles), ...common, title: `Absorptive face of wall "${id}"` };
    return [{ ...own, ...common, title: `Wall "${id}"`, priceYear }, ...(absorptive.has(id) ? [face] : [])];
  });
}

export function vibrationItems(setting: Setting, { horizonYears }: Catalogue): CostItem[] {
  if (!hasTreatments(setting.spec)) return [];
  const model = vibrationModelOf(setting);
  const { treatmentUsdPerFt = {}, frogUsd = {} } = model.constants;
  const lifeYears = setting.study.catalogue?.treatmentLifeYears ?? null;
  return builtChanges(model)
    .filter(({ frog }) => frog !== 'standard')
    .map((change) => {
      const { track, fromFt, toFt, treatment, frog, costUsd: initialUsd } = change;
      const ownUsd = treatment ? treatmentUsdPerFt[treatment] : frogUsd[frog ?? 'standard'];
      return {
        ...{ kind: 'vibration', title: titleOf(change), where: `Track "${track}", ${rangeText(change)}` },
        ...(treatment ? { quantity: lengthOf(change), unit: 'ft' } : { quantity: 1, unit: 'crossover' }),
        ...{ initialUsd, lifecycleUsd: lifecycleUsd({ initialUsd, lifeYears, annualUsd: 0 }, horizonYears) },
        affects: EFFECT_TITLES.vibration,
        priceYear: ownUsd === undefined ? FTA_PRICE_YEAR : null,
        spots: [{ track, fromFt, toFt, weight: 1 }],
      };
    });
}
