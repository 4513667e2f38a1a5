// Finds the same site on each side. An id alone will not do between runs: one that was made from a row's number passes
// to a neighbour as soon as a row is added above it.
import { groupBy } from '../group-by.ts';
import type { Side, SideSite } from './side.ts';

/** One site, as each side has it. Null on a side that does not count it. */
export type Match = (SideSite | null)[];

/** About 10 ft. */
const LEAST_DRIFT_DEG = 3e-5;
/** A shape that was only redrawn keeps its middle within this share of its size. A neighbour's is farther. */
const DRIFT_SHARE = 0.1;

function isSamePlace({ spot: a }: SideSite, { spot: b }: SideSite): boolean {
  if (!a || !b) return true;
  return Math.hypot(a[0] - b[0], a[1] - b[1]) <= Math.max(LEAST_DRIFT_DEG, DRIFT_SHARE * Math.min(a[2], b[2]));
}

const placeKey = ({ source, spot }: SideSite): string | null =>
  spot && [source, ...spot.map((degrees) => Math.round(degrees * 1e6))].join();

/** The site as the last side that has it gives it. */
export const latestOf = (match: Match): SideSite => match.findLast((site) => site !== null) as SideSite;

export function matchSites(sides: readonly Pick<Side, 'sites'>[]): Match[] {
  const matches: Match[] = [];
  for (const [position, { sites }] of sides.entries()) {
    const byId = groupBy(matches, (match) => latestOf(match).id);
    const isOpen = (match: Match): boolean => match.length === position;
    const strays = sites.filter((site) => {
      const match = byId.get(site.id)?.find((each) => isOpen(each) && isSamePlace(latestOf(each), site));
      match?.push(site);
      return !match;
    });
    // A shape that has not moved is the same site under a new id. Stacked ones pair off in order.
    const byPlace = groupBy(strays.length > 0 ? matches.filter(isOpen) : [], (match) => placeKey(latestOf(match)));
    byPlace.delete(null);
    for (const site of strays) {
      const match = byPlace.size > 0 ? byPlace.get(placeKey(site))?.shift() : undefined;
      if (match) match.push(site);
      else matches.push([...Array<null>(position).fill(null), site]);
    }
    for (const match of matches) if (isOpen(match)) match.push(null);
  }
  return matches;
}
