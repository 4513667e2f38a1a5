// Which words go with which numbers. docs/publishing.md gives the sources.
import type { Answer, Gap, GroundVerdict, NoiseVerdict } from '../../../server/publish/public-data.ts';
import type { IconName } from '../Icon.tsx';
import type { Key } from '../words.tsx';

/** Each key holds from its level up to the next. */
const steps =
  (...list: [from: number, key: Key][]) =>
  (value: number): Key =>
    list.reduce((chosen, each) => (value >= each[0] ? each : chosen))[1];

/** For an average level, in whole decibels. */
export const surroundingsLike = steps(
  [0, 'like.rural'],
  [43, 'like.suburb'],
  [53, 'like.town'],
  [58, 'like.city'],
  [63, 'like.nearFreeway'],
  [68, 'like.byFreeway'],
  [73, 'like.atFreeway'],
  [78, 'like.overFreeway'],
);

/** For the level of one moment, which must not be likened to an average. */
export const passbyLike = steps(
  [0, 'passby.faint'],
  [45, 'passby.dishwasher'],
  [57, 'passby.speech'],
  [68, 'passby.vacuum'],
  [76, 'passby.disposal'],
  [84, 'passby.blender'],
  [92, 'passby.mower'],
  [100, 'passby.overMower'],
);

export const changeLike = steps(
  [-Infinity, 'change.less'],
  [0, 'change.same'],
  [1, 'change.small'],
  [3, 'change.noticeable'],
  [5, 'change.clear'],
  [10, 'change.double'],
);

export const vibrationLike = steps([0, 'vibration.unfelt'], [65, 'vibration.faint'], [75, 'vibration.distinct']);

export type Status = NoiseVerdict | GroundVerdict | 'outside';
export type Look = Extract<IconName, NoiseVerdict | 'unknown'>;

const hasOwnTitle = (gap: Gap): gap is 'outside' | 'screened-in' | 'screened-out' =>
  gap === 'outside' || gap.startsWith('screened');

export const gapTitle = (gap: Gap): Key => (hasOwnTitle(gap) ? `gap.${gap}.title` : 'gap.title');

export const noiseStatus = ({ noise }: Answer): Status =>
  'verdict' in noise ? noise.verdict : hasOwnTitle(noise.gap) ? noise.gap : 'not-assessed';

/** Only a verdict of no impact gets the tick. */
export const lookOf = (status: Status): Look =>
  status === 'impact'
    ? 'moderate'
    : status === 'severe' || status === 'moderate' || status === 'none'
      ? status
      : 'unknown';

export const hasImpact = (answer: Answer): boolean =>
  [noiseStatus(answer), answer.vibration?.verdict, answer.groundborne?.verdict].some(
    (status) => status === 'severe' || status === 'moderate' || status === 'impact',
  );
