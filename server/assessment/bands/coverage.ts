// Which of the trains that reach a site the measurements speak for.
import { shown } from '../../acoustics/term.ts';
import type { Path } from '../vibration/model.ts';
import type { Run } from '../vibration/stretches.ts';
import { isMeasuredAt, type Ground } from './ground.ts';
import { holdsAt, suits, type BandModel, type Force } from './model.ts';
import type { Passby } from './passby.ts';

/** A train on one track, with every stretch of that track in reach, nearest first. */
type Visits = { path: Path; run: Run }[];

export interface Gap {
  visits: Visits;
  /** Ends a sentence that names the train. */
  why: string;
}

function visitsByTrain(paths: readonly Path[]): Visits[] {
  const found = new Map<string, Visits>();
  for (const path of paths.toSorted((a, b) => a.distanceFt - b.distanceFt)) {
    for (const run of path.stretch.runs) {
      const key = `${path.stretch.track} ${run.train}`;
      found.set(key, [...(found.get(key) ?? []), { path, run }]);
    }
  }
  return [...found.values()];
}

/**
 * A train is covered where the nearest point of its track has a force density and a mobility that was measured over
 * that distance. A farther stretch that lacks either borrows it, so that none is left out.
 */
export function coverage(
  paths: readonly Path[],
  { forces }: BandModel,
  grounds: readonly Ground[],
): { passbys: Passby[]; gaps: Gap[] } {
  const [passbys, gaps]: [Passby[], Gap[]] = [[], []];
  const forceFor = ({ path, run }: Visits[number]): Force | undefined =>
    forces.find(({ spec }) => spec.train === run.train && holdsAt(spec, run.trackName, path.stationFt));
  const groundsFor = ({ path, run }: Visits[number], force: Force): Ground[] =>
    grounds.filter((ground) => holdsAt(ground.spec, run.trackName, path.stationFt) && suits(force, ground));

  for (const visits of visitsByTrain(paths)) {
    const nearestFt = visits[0].path.distanceFt;
    const force = forceFor(visits[0]);
    const ground = force && groundsFor(visits[0], force).at(0);
    if (!force || !ground) gaps.push({ visits, why: `has no ${force ? 'transfer mobility' : 'force density'} here` });
    else if (!ground.spec.extrapolate && !isMeasuredAt(ground, nearestFt)) {
      const measured = (ground.rangeFt ?? []).map(shown).join(' to ');
      gaps.push({ visits, why: `passes at ${Math.round(nearestFt)} ft, outside the measured ${measured} ft` });
    } else {
      for (const visit of visits) {
        const own = forceFor(visit) ?? force;
        const ownGround = groundsFor(visit, own).at(0);
        const pair = ownGround || suits(own, ground) ? { force: own, ground: ownGround ?? ground } : { force, ground };
        passbys.push({ ...visit, ...pair, nearestFt });
      }
    }
  }
  return { passbys, gaps };
}
