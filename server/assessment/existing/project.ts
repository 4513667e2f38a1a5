// What the criteria need to know of an alternative's sound.
import type { Level } from '../../acoustics/decibels.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Xy } from '../../corridor/plane.ts';
import type { SoundModel } from '../alternative.ts';
import type { Listener } from '../placement.ts';

export const levelAt = (model: SoundModel, at: Xy, metric: Metric, listener: Listener | null): Level =>
  model.paths.levelAt(at, metric, listener);

/** The lines and points from which sound comes. */
export const linesOf = ({ tracks }: SoundModel): Xy[][] =>
  tracks.flatMap(({ sections }) => sections.map(({ line }) => line));

export const reachFt = (model: SoundModel, metric: Metric, levelDba: number): number =>
  model.paths.reachFt(metric, levelDba, 'any');
