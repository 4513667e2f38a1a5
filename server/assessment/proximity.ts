import { boxGapFt } from '../corridor/box-index.ts';
import { boxOf, type Plane } from '../corridor/plane.ts';
import type { Shape } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import type { AlternativeModel } from './prepare.ts';
import type { SiteLayer } from './sites.ts';

const FARTHEST_LAYER_MI = 50;

function firstPosition({ coordinates }: Shape): number[] {
  let nested: unknown[] = coordinates;
  while (Array.isArray(nested[0])) nested = nested[0];
  return nested as number[];
}

/** A layer in the wrong coordinate system lands far away, and would otherwise give a clean report of no impact. */
export function requireSitesNearTracks(
  layers: readonly SiteLayer[],
  alternatives: readonly AlternativeModel[],
  plane: Plane,
): void {
  const trackBoxes = alternatives.flatMap(({ tracks }) => tracks.map(({ wholeLine }) => wholeLine.box));
  for (const { file, records } of layers) {
    let nearestMi = Infinity;
    for (const { geometry } of records) {
      if (!geometry) continue;
      const at = boxOf([plane.toXy(firstPosition(geometry))]);
      nearestMi = Math.min(nearestMi, ...trackBoxes.map((box) => boxGapFt(box, at) / 5280));
      if (nearestMi <= FARTHEST_LAYER_MI) break;
    }
    if (!(nearestMi <= FARTHEST_LAYER_MI)) {
      const distance = `${Math.round(nearestMi).toLocaleString('en-US')} miles`;
      const remedy =
        'Check the coordinate system ("crs") of this layer and of the alignment, and the order of longitude and latitude.';
      throw new InputError(`${file} lies ${distance} from the nearest track. ${remedy}`);
    }
  }
}
