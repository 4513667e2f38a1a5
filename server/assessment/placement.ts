import { BoxIndex } from '../corridor/box-index.ts';
import { clumps } from '../corridor/clumps.ts';
import { Footprints, SMALLEST_MAIN_BUILDING_SQ_FT, UNKNOWN_HEIGHT_FT, type Footprint } from '../corridor/footprints.ts';
import { contains, outlineOf, type Outline } from '../corridor/outline.ts';
import type { Box, Plane } from '../corridor/plane.ts';
import type { RowMemory } from '../corridor/row-memory.ts';
import { info, warning, type Note } from '../note.ts';
import { LAND_USES } from '../study/land-uses.ts';
import { count, someOf } from '../words.ts';
import type { Site, SiteLayer, SiteValues } from './sites.ts';

const EAR_HEIGHT_FT = 5;
const STOREY_FT = 10;
/** In a building taller than this, the top floor is the one assessed: it looks over its neighbours. */
const TALL_FT = 40;

export const PLACES = {
  point: 'Where it stands',
  wall: 'The nearest wall of its main buildings',
  outdoors: 'The nearest point of its boundary, as an outdoor use',
  'no-footprint': 'The nearest point of its boundary, as it has no main building',
  nowhere: 'It has no shape',
} as const;

/** A site with the shape at which it is assessed. None of this depends on the track. */
export interface PlacedSite extends Site {
  place: keyof typeof PLACES;
  outline: Outline | null;
  own: Footprint[];
  heightFt: number;
  isUpstairs: boolean;
  counted: boolean;
  /** Only where the site will be assessed again and again. */
  rowMemory?: RowMemory | null;
}

/** All that the sound's way to a site depends on, beyond its shape. */
export interface Listener extends Pick<PlacedSite, 'heightFt' | 'isUpstairs' | 'own' | 'rowsOverride' | 'rowMemory'> {
  /** Hears the tracks as if there were no walls or trees. */
  isUnscreened?: boolean;
}

/** Someone standing outdoors. */
export const BYSTANDER: Listener = { heightFt: EAR_HEIGHT_FT, isUpstairs: false, own: [], rowsOverride: null };

export interface Buildings {
  footprints: Footprints;
  /** Of every building, by its position in the layer. */
  outlines: Map<number, Outline>;
  notes: Note[];
}

export interface Placement {
  sites: PlacedSite[];
  notes: Note[];
}

const heightOf = ({ heightFt, heightM }: Partial<SiteValues>): number | undefined =>
  heightFt ?? (heightM === undefined ? undefined : heightM / 0.3048);

function mainFootprints({ file, records }: SiteLayer, outlines: Map<number, Outline>, notes: Note[]): Footprint[] {
  const main: Footprint[] = [];
  const features: number[] = [];
  for (const { index, values } of records) {
    const outline = outlines.get(index);
    if (!outline || values.outbuilding || outline.areaSqFt < SMALLEST_MAIN_BUILDING_SQ_FT) continue;
    const heightFt = heightOf(values);
    if (heightFt === undefined) features.push(index);
    main.push({ index, outline, heightFt: heightFt ?? UNKNOWN_HEIGHT_FT });
  }
  const others = records.length - main.length;
  if (others > 0) {
    const why = `marked as outbuildings, under ${SMALLEST_MAIN_BUILDING_SQ_FT} sq ft or without a footprint`;
    notes.push(
      info('outbuildings', `${file}: ${count(others, 'building shields', 'buildings shield')} nothing, being ${why}.`),
    );
  }
  if (features.length > 0) {
    const message = `${file}: ${UNKNOWN_HEIGHT_FT} ft is assumed for ${count(features.length, 'building')} of unknown height.`;
    notes.push({ ...info('unknown-height', message), file, features });
  }
  return main;
}

function locate(
  site: Site,
  shape: Outline | null,
  footprints: Footprints,
): Pick<PlacedSite, 'place' | 'outline' | 'own'> {
  if (!shape) return { place: 'nowhere', outline: null, own: [] };
  if (shape.areaSqFt === 0)
    return { place: 'point', outline: shape, own: shape.rings.flatMap(([at]) => footprints.under(at)) };
  if (site.source === 'buildings') {
    return {
      place: 'wall',
      outline: shape,
      own: footprints.within(shape.box).filter(({ index }) => index === site.featureIndex),
    };
  }
  if (site.landUse && LAND_USES[site.landUse].outdoor) return { place: 'outdoors', outline: shape, own: [] };
  const own = footprints.onParcel(shape);
  return own
    ? { place: 'wall', outline: own.walls, own: own.footprints }
    : { place: 'no-footprint', outline: shape, own: [] };
}

/** A receiver point says more than the parcel of the same use on which it stands, and takes its place in the totals. */
function supersedeParcels(sites: readonly PlacedSite[], plane: Plane): Note[] {
  const points = sites.filter(({ source, place, landUse }) => source === 'receivers' && place === 'point' && landUse);
  if (points.length === 0) return [];
  const parcels = sites.flatMap((site) => {
    const shape = site.source === 'parcels' && site.geometry && outlineOf(site.geometry, plane);
    return shape ? [{ site, shape }] : [];
  });
  const index = new BoxIndex(parcels, ({ shape }) => shape.box);
  const unitsLeft = new Map<PlacedSite, number>();
  for (const { id, landUse, outline, units } of points) {
    const under = (outline ? index.within(outline.box) : []).filter(
      ({ site, shape }) => site.landUse === landUse && outline?.rings.some(([at]) => contains(shape, at)),
    );
    for (const { site } of under) {
      if (site.counted) site.notes = [...site.notes, `Left out of the totals: receiver "${id}" stands for it.`];
      site.counted = false;
      unitsLeft.set(site, (unitsLeft.get(site) ?? site.units) - units / under.length);
    }
  }
  const short = [...unitsLeft].filter(([, units]) => units > 0.01);
  if (short.length === 0) return [];
  const lost = count(Math.round(short.reduce((sum, [, units]) => sum + units, 0)), 'dwelling unit');
  const which = `${count(short.length, 'parcel')} (${someOf(
    short.map(([{ id }]) => id),
    3,
  )})`;
  const message = `Receiver points stand for ${which} that hold more homes than they do, so the totals lack ${lost}.`;
  return [warning('superseded-units', `${message} Give the points their "units".`)];
}

/** With `loaded`, the layer holds only the buildings that reach into that box. */
export function footprintsOf(buildings: SiteLayer | undefined, plane: Plane, loaded?: Box): Buildings {
  const notes: Note[] = [];
  const outlines = new Map<number, Outline>();
  for (const { index, geometry } of buildings?.records ?? []) {
    const outline = geometry && outlineOf(geometry, plane);
    if (outline) outlines.set(index, outline);
  }
  return {
    footprints: new Footprints(buildings ? mainFootprints(buildings, outlines, notes) : [], loaded),
    outlines,
    notes,
  };
}

export function placeSite(
  site: Site,
  footprints: Footprints,
  plane: Plane,
  shape = site.geometry && outlineOf(site.geometry, plane),
): PlacedSite {
  const located = locate(site, shape, footprints);
  const isSmall = site.source === 'buildings' && located.place === 'wall' && located.own.length === 0;
  // An analyst who gives a shed a land use knows better than its size.
  const isOutbuilding = site.isOutbuilding || (isSmall && !site.override?.landUse);
  const roofFt = located.own.reduce((most, { heightFt }) => Math.max(most, heightFt), 0);
  const floorFt = site.floor ? STOREY_FT * (site.floor - 1) : roofFt > TALL_FT ? roofFt - STOREY_FT : 0;
  // Written out, since a copy by spreading is several times slower to make and to read.
  return {
    id: site.id,
    source: site.source,
    featureIndex: site.featureIndex,
    geometry: site.geometry,
    values: site.values,
    address: site.address,
    landUse: site.landUse,
    uses: site.uses,
    category: isOutbuilding ? null : site.category,
    units: isOutbuilding ? 0 : site.units,
    unitsAssumed: site.unitsAssumed && !isOutbuilding,
    existing: isOutbuilding ? null : site.existing,
    rowsOverride: site.rowsOverride,
    floor: site.floor,
    isOutbuilding,
    override: site.override,
    notes: site.notes,
    place: located.place,
    outline: located.outline,
    own: located.own,
    heightFt: floorFt + EAR_HEIGHT_FT,
    isUpstairs: floorFt > 0,
    counted: true,
    rowMemory: null,
  };
}

export function placeSites(
  sites: readonly Site[],
  { footprints, outlines, notes }: Buildings,
  plane: Plane,
): Placement {
  const placed = sites.map((site) =>
    placeSite(site, footprints, plane, site.source === 'buildings' ? outlines.get(site.featureIndex) : undefined),
  );
  return { sites: placed, notes: [...notes, ...supersedeParcels(placed, plane)] };
}

/** Positions among some sites, with neighbours together. They then find each other's buildings at hand. */
export const neighbourlyOrder = (sites: readonly PlacedSite[]): Uint32Array =>
  clumps(
    sites.map(({ outline }) => outline?.rings[0][0] ?? null),
    64,
  ).order;
