import { REFERENCE_FT } from '../acoustics/propagation.ts';
import { info, warning, type Note } from '../note.ts';
import { count, someOf } from '../words.ts';
import type { Assessed, Flag } from './receiver.ts';
import { IMPACTS, type Totals } from './results.ts';
import type { Wall } from './walls.ts';

type ByImpact = Totals['byImpact'];

const emptyByImpact = (): ByImpact =>
  Object.fromEntries(IMPACTS.map((impact) => [impact, { sites: 0, units: 0 }])) as ByImpact;

export function totalsOf(results: readonly Assessed[]): Totals {
  const totals: Totals = {
    byImpact: emptyByImpact(),
    byLandUse: {},
    startle: { sites: 0, units: 0 },
    wildlifeSites: 0,
    assumedUnits: emptyByImpact(),
  };
  for (const { receiver, site } of results) {
    if (!receiver.counted) continue;
    const { impact } = receiver;
    const tallies = [
      totals.byImpact[impact],
      (totals.byLandUse[receiver.landUse ?? 'unknown'] ??= emptyByImpact())[impact],
    ];
    if (receiver.startle && receiver.category) tallies.push(totals.startle);
    if (site.unitsAssumed) tallies.push(totals.assumedUnits[impact]);
    for (const tally of tallies) {
      tally.sites++;
      tally.units += receiver.units;
    }
    if (receiver.wildlife) totals.wildlifeSites++;
  }
  return totals;
}

/** A wall in the wrong place, or too low for its place, would otherwise pass for mitigation. */
export function idleWallNotes(results: readonly Assessed[], walls: readonly Wall[]): Note[] {
  const idle = new Set(walls.map(({ id }) => id));
  for (const { working } of idle.size > 0 ? results : []) {
    for (const path of working.paths)
      if (path.services.some(({ walls }) => walls?.value)) for (const { id } of path.walls ?? []) idle.delete(id);
  }
  const which = `${count(idle.size, 'wall shields', 'walls shield')} no assessed site (${someOf([...idle])})`;
  const why = 'A wall must stand between the track and the site, and break the line of sight.';
  return idle.size > 0 ? [warning('idle-walls', `${which}. ${why}`)] : [];
}

/** What a reader of the totals should know about the receivers behind them. */
export function receiverNotes(results: readonly Assessed[], totals: Totals, hasBuildings: boolean): Note[] {
  const flagged = (flag: Flag): string[] =>
    results.filter(({ flags }) => flags.includes(flag)).map(({ site }) => site.id);
  const notes: Note[] = [];
  const about = (flag: Flag, note: (sites: string, examples: string) => Note): void => {
    const ids = flagged(flag);
    if (ids.length > 0) notes.push(note(count(ids.length, 'site'), someOf(ids, 3)));
  };

  if (flagged('in-area').length === 0) {
    notes.push(
      warning(
        'nothing-in-area',
        'No site lies in the study area, so none was assessed. Check that the layers cover this alignment.',
      ),
    );
  }
  if (!hasBuildings) {
    notes.push(
      warning(
        'no-buildings',
        'There is no buildings layer, so no rows of buildings are counted and parcels are assessed at their edges. That overstates impact.',
      ),
    );
  } else {
    const assessed = results.filter(({ receiver }) => receiver.impact !== 'not-assessed').length;
    const impacted = results.filter(
      ({ flags, receiver }) => flags.includes('no-footprint') && receiver.impact !== 'none',
    ).length;
    about('no-footprint', (sites) =>
      warning(
        'buildings-do-not-cover',
        `The buildings layer has no footprint for ${sites} of the ${assessed.toLocaleString('en-US')} assessed, of which ${count(impacted, 'shows', 'show')} an impact. Each is assessed at its parcel's edge, and missing buildings shield nothing. That overstates impact.`,
      ),
    );
  }
  about('on-track', (sites, ids) =>
    warning('track-through-building', `The track runs through the building of ${sites} (${ids}).`),
  );
  about('close-in', (sites) =>
    info('close-in', `The equations are extrapolated for ${sites} under ${REFERENCE_FT} ft from the track.`),
  );
  about('overlooks', (sites, ids) =>
    info(
      'overlooks',
      `Upper floors see over the cut or embankment at ${sites} (${ids}), and are louder than the contours show.`,
    ),
  );
  about('behind-wall', (sites) =>
    info('behind-walls', `Noise walls shield ${sites}. The contours are for open ground, and leave the walls out.`),
  );
  const { severe, moderate } = totals.assumedUnits;
  if (severe.sites + moderate.sites > 0) {
    const sites = count(severe.sites + moderate.sites, 'impacted multi-family site');
    notes.push(
      warning(
        'assumed-units',
        `2 dwelling units are assumed for ${sites} with no count. Map a "units" column for true totals.`,
      ),
    );
  }
  return notes;
}
