import type { Term } from '../../acoustics/term.ts';
import type { LonLat } from '../../corridor/plane.ts';

export interface Working {
  /** Against the zone that it lies deepest in, or nearest to. `zone` is a position in `Shared.screening`. */
  screening?: {
    zone: number;
    distanceFt: number;
    line: [LonLat, LonLat];
    /** For a site outside every zone at which the General Assessment would find an impact. */
    missed?: { projectDba: number; moderateDba: number };
  };
  cluster?: { sites: number; representative: string; projectDba: [least: number, most: number] | null };
}

export interface Shared {
  screening?: { name: string; terms: Term[] }[];
}
