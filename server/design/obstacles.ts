// What keeps a panel from standing at a place.
import type { SoundModel } from '../assessment/alternative.ts';
import type { Buildings } from '../assessment/placement.ts';
import type { Conditions } from '../assessment/recorded-paths.ts';
import type { TrackModel } from '../assessment/track-model.ts';
import { BoxIndex } from '../corridor/box-index.ts';
import { UNKNOWN_HEIGHT_FT } from '../corridor/footprints.ts';
import { LineIndex } from '../corridor/line-index.ts';
import { meetingsWith } from '../corridor/line-meetings.ts';
import type { Outline } from '../corridor/outline.ts';
import { between, boxAt, boxOf, dot, heading, type Xy } from '../corridor/plane.ts';

/** `between-tracks` is no loss: the wall outside the other track stands in for it. */
export type Obstacle = 'crossing' | 'gap' | 'building' | 'track' | 'short' | 'between-tracks';

export interface Obstacles {
  model: SoundModel;
  buildings: BoxIndex<{ outline: Outline; heightFt: number }>;
}

const CLEAR_OF_BUILDINGS_FT = 1;
/** Like tracks this near share the walls outside them. */
const CORRIDOR_FT = 100;
/** Of two tracks this nearly on one line, the first has the wall. */
const SAME_LINE_FT = 0.5;

/** Sheds are in the way too, though they shield nothing. */
export function obstaclesOf(model: SoundModel, { footprints, outlines }: Buildings): Obstacles {
  const heightsFt = new Map(footprints.items.map(({ index, heightFt }) => [index, heightFt]));
  const all = [...outlines].map(([i, outline]) => ({ outline, heightFt: heightsFt.get(i) ?? UNKNOWN_HEIGHT_FT }));
  return { model, buildings: new BoxIndex(all, ({ outline }) => outline.box) };
}

function isInBuilding(line: Xy[], { profile, railHeightFt }: Conditions, { buildings }: Obstacles): boolean {
  const near = buildings
    .within(boxOf(line), CLEAR_OF_BUILDINGS_FT)
    .filter(({ heightFt }) => profile !== 'aerial' || heightFt >= railHeightFt);
  if (near.length === 0) return false;
  const index = new LineIndex([line.map((at) => ({ ...at, stationFt: 0 }))]);
  return near.some(({ outline }) => index.fromOutline(outline).spanFt < CLEAR_OF_BUILDINGS_FT);
}

const profileAt = ({ open }: TrackModel, at: Xy): Conditions['profile'] | undefined =>
  open.within(boxAt(at), 0.01).find(({ index }) => index.isWithin(at, 0.01))?.conditions.profile;

/** `offsetFt` is the line's least distance from its own track. */
export function obstacleAt(
  line: Xy[],
  track: number,
  conditions: Conditions,
  offsetFt: number,
  obstacles: Obstacles,
): Obstacle | null {
  const { tracks } = obstacles.model;
  const middle = between(line[(line.length - 1) >> 1], line[line.length >> 1], 0.5);
  const own = tracks[track].openLine as LineIndex;
  // A branch, or the far leg of a tight bend.
  if (meetingsWith(line, own).length > 0 || [middle, ...line].some((at) => own.isWithin(at, offsetFt / 2)))
    return 'track';
  const outward = heading(own.fromPoint(middle).to, middle);
  for (const [t, other] of tracks.entries()) {
    const { openLine } = other;
    if (t === track || !openLine) continue;
    const { to, spanFt, segment } = openLine.fromPoint(middle);
    const profile = profileAt(other, to);
    if (conditions.profile === 'aerial' && profile !== 'aerial') continue;
    const clearFt = offsetFt + (t < track ? SAME_LINE_FT : -SAME_LINE_FT);
    const isAlongside = Math.abs(dot(heading(segment.a, segment.b), outward)) < 0.3;
    const isBeyond = profile === conditions.profile && spanFt < CORRIDOR_FT && dot(heading(middle, to), outward) > 0.7;
    if (isAlongside && (isBeyond || spanFt < clearFt)) return 'between-tracks';
    if (meetingsWith(line, openLine).length > 0 || line.some((at) => openLine.isWithin(at, offsetFt / 2)))
      return 'track';
  }
  return isInBuilding(line, conditions, obstacles) ? 'building' : null;
}
