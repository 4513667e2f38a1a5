import { BoxIndex } from '../corridor/box-index.ts';
import type { Footprints } from '../corridor/footprints.ts';
import { spanToOutlineFt } from '../corridor/line-index.ts';
import { outlineOf, type Outline } from '../corridor/outline.ts';
import { boxAt, type Plane, type Xy } from '../corridor/plane.ts';
import { info, warning, type Note } from '../note.ts';
import type { Override } from '../study/schema.ts';
import { count, someOf } from '../words.ts';
import type { Site } from './sites.ts';

/** Files carry a receiver's place to about 0.4 ft. */
const SAME_PLACE_FT = 1;
/** A site that was only redrawn stays this near to where it was. */
const REDRAWN_FT = 50;

/** The ground that sites stand on. Footprints are slow to index and seldom needed here, so they come on demand. */
export interface Ground {
  plane: Plane;
  footprints: () => Footprints;
}

/** Tells whether an id still names the site that stood at a place. */
class Whereabouts {
  readonly #sites: readonly Site[];
  readonly #ground: Ground;
  #index?: BoxIndex<{ site: Site; shape: Outline }>;

  constructor(sites: readonly Site[], ground: Ground) {
    this.#sites = sites;
    this.#ground = ground;
  }

  /** Why the site is not the one that was at a place, or null if it is. */
  doubt(site: Site, at: Xy): string | null {
    const shape = site.geometry && outlineOf(site.geometry, this.#ground.plane);
    if (!shape) return 'it has no shape now';
    const gapFt = spanToOutlineFt(at, shape);
    if (gapFt <= SAME_PLACE_FT) return null;
    // A parcel is assessed at a wall, which may stand a little over its line.
    const walls = site.source === 'parcels' && this.#ground.footprints().onParcel(shape)?.walls;
    if (walls && spanToOutlineFt(at, walls) <= SAME_PLACE_FT) return null;

    const other = this.#sitesAt(at).find(({ source }) => source === site.source);
    if (!other && gapFt <= REDRAWN_FT) return null;
    const distance = `it is now ${Math.round(gapFt).toLocaleString('en-US')} ft away`;
    return other ? `${distance}, and "${other.id}" is in its place` : distance;
  }

  #sitesAt(at: Xy): Site[] {
    this.#index ??= new BoxIndex(
      this.#sites.flatMap((site) => {
        const shape = site.geometry && outlineOf(site.geometry, this.#ground.plane);
        return shape ? [{ site, shape }] : [];
      }),
      ({ shape }) => shape.box,
    );
    return this.#index
      .within(boxAt(at), SAME_PLACE_FT)
      .flatMap(({ site, shape }) => (spanToOutlineFt(at, shape) <= SAME_PLACE_FT ? [site] : []));
  }
}

/** Pairs overrides with sites, by position among the sites. One that may have passed to another site is not applied. */
export function matchOverrides(
  overrides: readonly Override[],
  sites: readonly Site[],
  ground: Ground,
): { matched: Map<number, Override>; notes: Note[] } {
  const matched = new Map<number, Override>();
  if (overrides.length === 0) return { matched, notes: [] };
  const positions = new Map(sites.map(({ id }, position) => [id, position]));
  const whereabouts = new Whereabouts(sites, ground);
  const gone: string[] = [];
  const moved: string[] = [];
  for (const override of overrides) {
    const position = positions.get(override.id);
    if (position === undefined) {
      gone.push(`"${override.id}"`);
      continue;
    }
    const doubt = override.at && whereabouts.doubt(sites[position], ground.plane.toXy(override.at));
    if (doubt) moved.push(`"${override.id}" (${doubt})`);
    else matched.set(position, override);
  }

  const notes: Note[] = [];
  const unapplied = (code: string, list: string[], cause: string): void => {
    if (list.length === 0) return;
    const which = count(list.length, 'override was', 'overrides were');
    const remedy = 'Make each again on the right receiver, or remove it.';
    notes.push(warning(code, `${which} not applied, because ${cause}: ${someOf(list, 20)}. ${remedy}`));
  };
  unapplied('override-gone', gone, 'no receiver has the id');
  unapplied('override-moved', moved, 'the id has moved since');
  if (matched.size > 0)
    notes.push(
      info('overrides', `The analyst has overridden ${count(matched.size, 'receiver')}, as each one's note says.`),
    );
  return { matched, notes };
}

type OverriddenFields = Omit<Override, 'id' | 'at' | 'landUse' | 'reason'>;

/** The fields of its site that an override replaces. */
export const overriddenFields = ({ id, at, landUse, reason, ...fields }: Override): OverriddenFields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

/** What an override sets, and why, as a sentence. */
export function overrideText(override: Override): string {
  const { landUse, reason } = override;
  const { units, rows, existingLdnDba, existingLeqDba, ...others } = overriddenFields(override);
  const settings = [
    landUse && `land use ${landUse}`,
    units !== undefined && count(units, 'dwelling unit'),
    rows !== undefined && `${count(rows, 'row')} of buildings`,
    existingLdnDba && `existing Ldn ${existingLdnDba} dBA`,
    existingLeqDba && `existing Leq ${existingLeqDba} dBA`,
    ...Object.entries(others).map(([field, value]) => `${field} ${String(value)}`),
  ];
  const stop = /[.!?]$/.test(reason.trim()) ? '' : '.';
  return `Overridden by the analyst (${settings.filter(Boolean).join(', ')}): ${reason.trim()}${stop}`;
}

/** The settings of an override that a site of its category has no use for. */
export function idleSettings(override: Override, { category }: Pick<Site, 'category'>): string[] {
  const applies = {
    units: category === 2,
    rows: category !== null,
    existingLdnDba: category === 2,
    existingLeqDba: category === 1 || category === 3,
  };
  return (Object.keys(applies) as (keyof typeof applies)[]).filter((key) => override[key] && !applies[key]);
}
