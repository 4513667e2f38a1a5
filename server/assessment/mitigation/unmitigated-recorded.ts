import type { Impact } from '../results.ts';

/** What the proposed walls do for one site. Everything else is as in the alternative, its measures included. */
export interface WallEffect {
  /** The wall, or run of panels, that hides the most of the nearest track or source. */
  wall: string;
  reductionDb: number;
  impactWithout: Impact;
}

export interface Working {
  /** The onsets without mitigation, which differ if another wall of the building is then the loudest. */
  unmitigatedOnsetsDba?: [moderate: number | null, severe: number | null];
  wallEffect?: WallEffect;
}
