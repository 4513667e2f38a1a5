// Sorts assessed sites into clusters. Every site has levels of its own, so the manuals' limits are met exactly.
import type { ClusterRules } from '../../acoustics/clustering.ts';
import { neighbourhoods, type Neighbourhood } from '../../corridor/neighbours.ts';
import type { Plane, Xy } from '../../corridor/plane.ts';
import type { Assessed } from '../assessed.ts';

export interface Member {
  result: Assessed;
  at: Xy;
  /** To the loudest track or source. */
  distanceFt: number;
}

export interface Cluster extends Neighbourhood<Member> {
  representative: Member;
}

/** A home farther than this from any like one is isolated. It spans a street and two lots. */
export const NEIGHBOUR_FT = 300;
/** Homes this nearly equal in distance are a tie. */
const TIE_FT = 1;

/** Hotels, hospitals, schools and parks are receivers of their own (FTA 2006, Table 6-1). */
const isHome = ({ receiver: { landUse } }: Assessed): boolean =>
  landUse === 'single-family' || landUse === 'multi-family';

function loudestPath({ working: { paths } }: Assessed): Assessed['working']['paths'][number] | undefined {
  return paths.reduce((loudest, path) => ((path.levelDba ?? 0) > (loudest.levelDba ?? 0) ? path : loudest), paths[0]);
}

function distanceOf({ receiver, working }: Assessed): number {
  const source = working.sources?.heard.at(0);
  return source && source.name === receiver.loudestSource ? source.distanceFt : (receiver.distanceFt ?? 0);
}

/** What no cluster may mix. Its impact is among these, so that a representative's verdict is that of every member. */
function kindOf({ result, distanceFt }: Member, rules: ClusterRules): string {
  const { receiver, site } = result;
  const path = loudestPath(result);
  const band = (value: number, cuts: readonly number[]): number => cuts.filter((cut) => value >= cut).length;
  return [
    receiver.impact,
    receiver.projectDba === null,
    receiver.loudestSource,
    receiver.side,
    path?.track,
    path?.section,
    band(distanceFt, rules.distancesFt),
    band(receiver.rows ?? 0, rules.rows),
    receiver.withoutHornsImpact !== null,
    Boolean(path?.wallsDb),
    Boolean(path?.trees?.length),
    site.isUpstairs,
  ].join();
}

/** From the loudest down, as many at a time as stay within a spread. */
function levelBands(members: readonly Member[], key: 'projectDba' | 'existingDba', spreadDb: number): Member[][] {
  const levelDba = ({ result }: Member): number => result.receiver[key] ?? 0;
  const bands: Member[][] = [];
  for (const member of members.toSorted((a, b) => levelDba(b) - levelDba(a))) {
    const open = bands.at(-1);
    if (open && levelDba(open[0]) - levelDba(member) <= spreadDb) open.push(member);
    else bands.push([member]);
  }
  return bands;
}

function representativeOf(members: readonly Member[], { existingRank }: ClusterRules): Member {
  const nearestFt = members.reduce((least, { distanceFt }) => Math.min(least, distanceFt), Infinity);
  const existingDba = ({ result }: Member): number => result.receiver.existingDba ?? 0;
  const tied = members
    .filter(({ distanceFt }) => distanceFt <= nearestFt + TIE_FT)
    .sort((a, b) => existingDba(a) - existingDba(b) || a.distanceFt - b.distanceFt);
  const wantedDba = existingDba(tied[Math.floor((tied.length - 1) * existingRank)]);
  return tied.find((member) => existingDba(member) === wantedDba) as Member;
}

/** In the order of their representatives along the line. Each site must have a place and a verdict. */
export function groupSites(results: readonly Assessed[], rules: ClusterRules, plane: Plane): Cluster[] {
  const kinds = new Map<string, Member[]>();
  for (const [i, result] of results.entries()) {
    const { lon, lat } = result.receiver;
    const member = { result, at: plane.toXy([lon as number, lat as number]), distanceFt: distanceOf(result) };
    const kind = isHome(result) ? kindOf(member, rules) : String(i);
    if (!kinds.has(kind)) kinds.set(kind, []);
    kinds.get(kind)?.push(member);
  }
  const parted = (members: Member[]): Neighbourhood<Member>[] =>
    members.length === 1 ? [{ members, links: [] }] : neighbourhoods(members, NEIGHBOUR_FT);
  const stationFt = ({ representative }: Cluster): number => representative.result.stationFt ?? 0;
  return [...kinds.values()]
    .flatMap(parted)
    .flatMap((whole) => {
      const bands = levelBands(whole.members, 'projectDba', rules.projectSpreadDb).flatMap((members) =>
        levelBands(members, 'existingDba', rules.existingSpreadDb),
      );
      return bands.length === 1 ? [{ members: bands[0], links: whole.links }] : bands.flatMap(parted);
    })
    .map(({ members, links }) => ({ representative: representativeOf(members, rules), members, links }))
    .sort((a, b) => stationFt(a) - stationFt(b) || a.representative.distanceFt - b.representative.distanceFt);
}
