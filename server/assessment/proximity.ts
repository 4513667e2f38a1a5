import { boxGapFt } from '../corridor/box-index.ts';
import { boxAt, type LonLat, type Plane } from '../corridor/plane.ts';
import type { Shape } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { warning, type Note } from '../note.ts';
import type { SiteLayer } from './sites.ts';
import type { TrackModel } from './track-model.ts';

const DOUBTFUL_LAYER_MI = 1;
const FARTHEST_LAYER_MI = 50;

function firstPosition({ coordinates }: Shape): number[] {
  let nested: unknown[] = coordinates;
  while (Array.isArray(nested[0])) nested = nested[0];
  return nested as number[];
}

/** A place among a layer's features, which a few strays do not move. The layer has at least one shape. */
export function middleOf({ records }: SiteLayer): LonLat {
  const positions = records.flatMap(({ geometry }) => (geometry ? [firstPosition(geometry)] : []));
  return [0, 1].map((axis) => positions.map((at) => at[axis]).sort((a, b) => a - b)[positions.length >> 1]) as LonLat;
}

/** A layer in the wrong coordinate system lands far away, and would otherwise give a clean report of no impact. */
export function checkNearTracks({ file, records }: SiteLayer, tracks: readonly TrackModel[], plane: Plane): Note[] {
  if (tracks.length === 0) return [];
  let nearestMi = Infinity;
  for (const { geometry } of records) {
    if (!geometry) continue;
    const at = plane.toXy(firstPosition(geometry));
    for (const { wholeLine } of tracks) {
      if (boxGapFt(wholeLine.box, boxAt(at)) / 5280 < nearestMi)
        nearestMi = Math.min(nearestMi, wholeLine.fromPoint(at).spanFt / 5280);
    }
    if (nearestMi <= DOUBTFUL_LAYER_MI) return [];
  }
  const miles = nearestMi.toLocaleString('en-US', { maximumFractionDigits: nearestMi < 10 ? 1 : 0 });
  // The plane stretches without limit, so its figure means little on the far side of the world.
  const distance = nearestMi < 2000 ? `${miles} miles` : 'thousands of miles';
  const remedy =
    'Check the coordinate system ("crs") of this layer and of the alignment, and the order of longitude and latitude.';
  const message = `${file} lies ${distance} from the nearest track. ${remedy}`;
  if (nearestMi > FARTHEST_LAYER_MI) throw new InputError(message);
  return [warning('far-layer', message)];
}
