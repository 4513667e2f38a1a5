// A run in parts that can be assessed anywhere. A part's sites come described, and their shapes are loaded there.
import { clumps } from '../corridor/clumps.ts';
import { Footprints, type Footprint } from '../corridor/footprints.ts';
import { outlineOf } from '../corridor/outline.ts';
import { boxAround, widened, type Box, type Plane } from '../corridor/plane.ts';
import type { Shape } from '../import/types.ts';
import type { SiteRole } from '../study/layer-uses.ts';
import { placeSite, type PlacedSite } from './placement.ts';
import type { Bearings, Prepared } from './prepare.ts';
import type { Site } from './sites.ts';

/** What every stretch of a run needs. */
export interface Plan {
  bearings: Bearings;
  /** By position in the buildings layer. NaN where a building shields nothing. */
  heightsFt: Float64Array;
}

export interface Stretch {
  /** Of its sites, among those of the run. */
  positions: number[];
  sites: (Omit<Site, 'geometry'> & { counted: boolean; hasShape: boolean })[];
  /** The ground whose buildings it is likely to need. Null where there are none to load. */
  ground: Box | null;
}

export type Shapes = ReadonlyMap<number, Shape>;

/** A view is as wide as twice its depth, and the loudest section may lie beyond the nearest. */
const MARGIN_IN_STUDY_AREAS = 2;
const LEAST_MARGIN_FT = 1000;

export function planOf({ bearings, land }: Prepared): Plan {
  const { items } = land.buildings().footprints;
  const heightsFt = new Float64Array((items.at(-1)?.index ?? -1) + 1).fill(NaN);
  for (const { index, heightFt } of items) heightsFt[index] = heightFt;
  return { bearings, heightsFt };
}

function described(site: PlacedSite): Stretch['sites'][number] {
  const { geometry, place, outline, own, heightFt, isUpstairs, rowMemory, ...rest } = site;
  return Object.assign(rest, { hasShape: place !== 'nowhere' });
}

export function* stretchesOf({ land, alternatives }: Prepared, mostSites: number): Generator<Stretch> {
  const { sites } = land.placement();
  const { order, ends } = clumps(
    sites.map(({ outline }) => outline?.rings[0][0] ?? null),
    mostSites,
  );
  const marginFt = Math.max(
    LEAST_MARGIN_FT,
    ...alternatives.map(({ studyAreaFt }) => MARGIN_IN_STUDY_AREAS * studyAreaFt),
  );
  for (const [i, end] of ends.entries()) {
    const positions = [...order.subarray(ends[i - 1] ?? 0, end)];
    const boxes = positions.flatMap((position) => sites[position].outline?.box ?? []);
    const isBare = boxes.length === 0 || land.buildings().footprints.isEmpty;
    const ground = isBare ? null : widened(boxes.reduce(boxAround), marginFt);
    yield { positions, sites: positions.map((position) => described(sites[position])), ground };
  }
}

/** `buildings` holds, in their layer's order, at least those that reach into `ground`. */
export function footprintsWithin(ground: Box | null, buildings: Shapes, { heightsFt }: Plan, plane: Plane): Footprints {
  const footprints: Footprint[] = [];
  for (const [index, shape] of buildings) {
    const heightFt = heightsFt[index] ?? NaN;
    const outline = Number.isNaN(heightFt) ? null : outlineOf(shape, plane);
    if (outline) footprints.push({ index, outline, heightFt });
  }
  return new Footprints(footprints, ground ?? undefined);
}

/** Its sites as the whole run would place them. It throws `BeyondLoaded` where it needs more buildings. */
export const placeStretch = (
  { sites }: Stretch,
  shapes: Partial<Record<SiteRole, Shapes>>,
  footprints: Footprints,
  plane: Plane,
): PlacedSite[] =>
  sites.map((site) => {
    const geometry = site.hasShape ? shapes[site.source]?.get(site.featureIndex) : null;
    if (geometry === undefined) throw new Error(`The shape of site "${site.id}" was not loaded.`);
    const placed = placeSite(Object.assign(site, { geometry }), footprints, plane);
    placed.counted = site.counted;
    return placed;
  });
