import type { Problem } from '../building-blocks.ts';
import type { Study } from '../schema.ts';

export function* problems({ alternatives, layers }: Study): Generator<Problem> {
  for (const [a, { tracks, crossings, stationarySources, roadways }] of alternatives.entries()) {
    const path = ['alternatives', a];
    if (tracks.length === 0 && !stationarySources && !roadways)
      yield { path: [...path, 'tracks'], message: 'Add a track, a bus route or a stationary source.' };
    if (tracks.length === 0 && (crossings?.points ?? crossings?.findOnRoads))
      yield { path: [...path, 'crossings'], message: 'Crossings need a track. Add one, or remove them.' };
    if (crossings?.findOnRoads && !layers.roads) {
      const message = 'There is no roads layer to find crossings on. Add one, or switch this off.';
      yield { path: [...path, 'crossings', 'findOnRoads'], message };
    }
  }
}
