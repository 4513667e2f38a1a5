import { STARTLE_SOURCE, WILDLIFE_SEL_DBA, WILDLIFE_SOURCE } from '../acoustics/passby-zones.ts';
import { shown, type Term } from '../acoustics/term.ts';
import type { Outline } from '../corridor/outline.ts';
import type { Plane } from '../corridor/plane.ts';
import { measure } from './sound-paths.ts';
import type { TrackModel } from './track-model.ts';

const ZONES = {
  startleFt: { label: 'Startle distance', rule: '0.21 ft for each mph', source: STARTLE_SOURCE },
  wildlifeFt: {
    label: 'Wildlife distance',
    rule: `Where one passby falls to SEL ${WILDLIFE_SEL_DBA} dBA`,
    source: WILDLIFE_SOURCE,
  },
} as const;

/** Tests sites against the startle or the wildlife zone of an alternative. */
export class Zone {
  readonly #kind: keyof typeof ZONES;
  readonly #tracks: readonly TrackModel[];
  readonly #plane: Plane;
  readonly widestFt: number;

  constructor(kind: keyof typeof ZONES, tracks: readonly TrackModel[], plane: Plane) {
    this.#kind = kind;
    this.#tracks = tracks;
    this.#plane = plane;
    this.widestFt = tracks
      .flatMap(({ sections }) => sections)
      .reduce((most, section) => Math.max(most, section[kind]), 0);
  }

  /** The trace's line for a site that lies in the zone; otherwise null. */
  holding(outline: Outline, nearestTrackFt: number): Term | null {
    if (nearestTrackFt > this.widestFt) return null;
    for (const section of this.#tracks.flatMap(({ open }) => open.within(outline.box, 2 * this.widestFt))) {
      const { distanceFt } = measure(section.index.fromOutline(outline), this.#plane);
      const value = section[this.#kind];
      if (value === 0 || distanceFt > value) continue;
      const { label, rule, source } = ZONES[this.#kind];
      const detail = `${rule}. The site is ${shown(distanceFt)} ft from the track; this adds no decibels`;
      return { label, value, unit: 'ft', role: 'given', detail, source };
    }
    return null;
  }
}
