import type { Plane } from '../corridor/plane.ts';
import type { Note } from '../note.ts';
import { assessedRoles } from '../study/layer-uses.ts';
import type { Study } from '../study/schema.ts';
import { footprintsOf, placeSites, type Buildings, type Placement } from './placement.ts';
import { dropStrayShapes } from './site-layers.ts';
import { describeSites, type Site, type SiteLayer } from './sites.ts';

/** A study's sites and buildings, in its plane. Nothing here depends on the tracks or the trains. */
export class Land {
  readonly sites: Site[];
  readonly notes: Note[];
  /** The positions in the buildings layer that the study's filter accepts. Null without that layer. */
  readonly usedBuildings: number[] | null;
  readonly #plane: Plane;
  #buildingLayer?: SiteLayer;
  #buildings?: Buildings;
  #placement?: Placement;

  constructor(study: Study, layers: readonly SiteLayer[], plane: Plane) {
    this.#plane = plane;
    this.#buildingLayer = layers.find(({ role }) => role === 'buildings');
    this.usedBuildings = this.#buildingLayer?.records.map(({ index }) => index) ?? null;
    const strayNotes = layers.flatMap((layer) => dropStrayShapes(layer, plane));
    const assessed = layers.filter(({ role }) => assessedRoles(study).includes(role));
    const { sites, notes } = describeSites(study, assessed, { plane, footprints: () => this.buildings().footprints });
    this.sites = sites;
    this.notes = [...strayNotes, ...notes];
  }

  /** Slow the first time, so checking a study avoids it. */
  buildings(): Buildings {
    this.#buildings ??= footprintsOf(this.#buildingLayer, this.#plane);
    this.#buildingLayer = undefined;
    return this.#buildings;
  }

  /** Slow the first time. */
  placement(): Placement {
    return (this.#placement ??= placeSites(this.sites, this.buildings(), this.#plane));
  }

  /** Places the sites, and lets go of their shapes in degrees, a third of a run's memory. It cannot be prepared again. */
  settle(): Placement {
    const placement = this.placement();
    for (const [i, site] of placement.sites.entries()) {
      site.geometry = null;
      this.sites[i] = site;
    }
    return placement;
  }
}
