import { bandIndexOf } from '../../acoustics/bands/bands.ts';
import { FLAT_TO_HZ } from '../../acoustics/bands/curves.ts';
import { didYouMean } from '../../words.ts';
import type { Problem } from '../building-blocks.ts';
import { BAND_LISTS, type Extent, type VibrationBands } from '../parts/bands.ts';
import type { Alternative, Study } from '../schema.ts';
import { extentProblems } from './named-tracks.ts';

type Path = Problem['path'];

/** The more narrowly an entry is placed, the higher. Where several hold, the highest is used. */
export const narrowness = ({ track, fromFt, toFt, sites }: Extent & { sites?: string[] }): number =>
  (sites ? 4 : 0) + ((fromFt ?? toFt) !== undefined ? 2 : 0) + (track !== undefined ? 1 : 0);

function clash(a: Extent & { sites?: string[] }, b: Extent & { sites?: string[] }): boolean {
  const ids = new Set(b.sites);
  return (
    narrowness(a) === narrowness(b) &&
    a.track === b.track &&
    (a.fromFt ?? -Infinity) < (b.toFt ?? Infinity) &&
    (b.fromFt ?? -Infinity) < (a.toFt ?? Infinity) &&
    (a.sites?.some((id) => ids.has(id)) ?? true)
  );
}

function* rangeProblems({ fromHz, toHz }: VibrationBands, path: Path): Generator<Problem> {
  for (const [key, bandHz] of Object.entries({ fromHz, toHz })) {
    if (bandHz && bandIndexOf(bandHz) === null)
      yield { path: [...path, key], message: 'Must be the centre of a one-third-octave band, such as 8, 10 or 12.5.' };
  }
  if (fromHz && toHz && toHz <= fromHz) yield { path: [...path, 'toHz'], message: 'Must be above "fromHz".' };
  if (fromHz && fromHz > FLAT_TO_HZ)
    yield { path: [...path, 'fromHz'], message: `Must be ${FLAT_TO_HZ} or less, where the criteria apply.` };
}

function* bandProblems(
  bands: VibrationBands,
  alternative: Alternative,
  trains: string[],
  path: Path,
): Generator<Problem> {
  const { forceDensities = [], mobilities = [], buildings = [], treatments = [] } = bands;
  const at = (rest: Path, message: string): Problem => ({ path: [...path, ...rest], message });
  if (BAND_LISTS.some((list) => bands[list]?.length)) {
    if (forceDensities.length === 0) yield at(['forceDensities'], 'The analysis needs a force density. Add one.');
    if (mobilities.length === 0) yield at(['mobilities'], 'The analysis needs a transfer mobility. Add one.');
  }
  for (const [i, force] of forceDensities.entries()) {
    const { train } = force;
    if (train !== undefined && !trains.includes(train)) {
      const remedy = `Use one of "trains" (${trains.join(', ') || 'none'}).${didYouMean(train, trains)}`;
      yield at(['forceDensities', i, 'train'], `Names an unknown train, "${train}". ${remedy}`);
    } else if (forceDensities.slice(0, i).some((other) => other.train === train && clash(other, force))) {
      const remedy = 'Remove one, or give each its own track or stations.';
      yield at(['forceDensities', i, 'train'], `The train has another force density for the same place. ${remedy}`);
    }
    yield* extentProblems(force, alternative, [...path, 'forceDensities', i]);
  }
  for (const [i, mobility] of mobilities.entries()) {
    if (mobilities.slice(0, i).some((other) => clash(other, mobility))) {
      const remedy = 'Remove one, or give each its own stations or receivers.';
      yield at(['mobilities', i, 'fromFt'], `Another transfer mobility holds for the same place. ${remedy}`);
    }
    if (!mobility.sites && (mobility.indoors || mobility.kind === 'impact-line')) {
      const what = mobility.indoors ? 'A measurement indoors' : 'A line of impacts';
      yield at(['mobilities', i, 'sites'], `${what} holds for one building alone. Give the receiver's id.`);
    }
    yield* extentProblems(mobility, alternative, [...path, 'mobilities', i]);
  }
  for (const [i, { buildingType }] of buildings.entries()) {
    if (buildings.findIndex((other) => other.buildingType === buildingType) < i)
      yield at(['buildings', i, 'buildingType'], 'This type of building has a spectrum already. Keep one.');
  }
  for (const [i, { treatment }] of treatments.entries()) {
    if (treatments.findIndex((other) => other.treatment === treatment) < i)
      yield at(['treatments', i, 'treatment'], 'This treatment has a spectrum already. Keep one.');
  }
  yield* rangeProblems(bands, path);
}

export function* problems({ alternatives, trains }: Study): Generator<Problem> {
  for (const [a, alternative] of alternatives.entries()) {
    const path = ['alternatives', a, 'vibrationBands'];
    if (alternative.vibrationBands)
      yield* bandProblems(alternative.vibrationBands, alternative, Object.keys(trains), path);
  }
}
