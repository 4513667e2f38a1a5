import { formatStation } from '../../corridor/station-text.ts';
import type { Problem } from '../building-blocks.ts';
import type { Study } from '../schema.ts';

export function* problems(study: Study): Iterable<Problem> {
  for (const [a, { tracks }] of study.alternatives.entries()) {
    for (const [t, { railElevations = [] }] of tracks.entries()) {
      const path = ['alternatives', a, 'tracks', t, 'railElevations'];
      if (railElevations.length === 1) yield { path, message: 'Give two points at least, to draw a grade between.' };
      const seen = new Map<number, number>();
      for (const [i, { stationFt, elevationFt }] of railElevations.entries()) {
        if (!Number.isFinite(stationFt + elevationFt)) continue;
        if ((seen.get(stationFt) ?? elevationFt) !== elevationFt) {
          const message = `It gives station ${formatStation(stationFt)} a second elevation. Keep one.`;
          yield { path: [...path, i, 'stationFt'], message };
        }
        seen.set(stationFt, elevationFt);
      }
    }
  }
}
