import { STARTLE_FT_PER_MPH, STARTLE_SOURCE, WILDLIFE_SEL_DBA, WILDLIFE_SOURCE } from '../acoustics/passby-zones.ts';
import { shown, type Term } from '../acoustics/term.ts';
import type { Outline } from '../corridor/outline.ts';
import type { Plane } from '../corridor/plane.ts';
import type { Setting } from './setting.ts';
import { measure } from './sound-paths.ts';
import type { TrackModel } from './track-model.ts';

type Kind = 'startleFt' | 'wildlifeFt';
type Wording = Record<'label' | 'rule' | 'source', string>;

function wordingOf(kind: Kind, { study }: Setting): Wording {
  const startleFtPerMph = study.constants?.startleFtPerMph;
  if (kind === 'wildlifeFt') {
    const rule = `Where one passby falls to SEL ${WILDLIFE_SEL_DBA} dBA`;
    return { label: 'Wildlife distance', rule, source: WILDLIFE_SOURCE };
  }
  return {
    label: 'Startle distance',
    rule: `${startleFtPerMph ?? STARTLE_FT_PER_MPH} ft for each mph`,
    source: startleFtPerMph ? `The study's "constants.startleFtPerMph"` : STARTLE_SOURCE,
  };
}

/** Tests sites against the startle or the wildlife zone of an alternative. */
export class Zone {
  readonly #kind: Kind;
  readonly #wording: Wording;
  readonly #tracks: readonly TrackModel[];
  readonly #plane: Plane;
  readonly widestFt: number;

  constructor(kind: Kind, alternative: Setting) {
    const { tracks, plane } = alternative;
    this.#wording = wordingOf(kind, alternative);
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
      const { label, rule, source } = this.#wording;
      const detail = `${rule}. The site is ${shown(distanceFt)} ft from the track; this adds no decibels`;
      return { label, value, unit: 'ft', role: 'given', detail, source };
    }
    return null;
  }
}
