import { warning, type Note } from '../note.ts';
import { count, someOf } from '../words.ts';
import { flagged, type Assessed } from './assessed.ts';
import { GROUND_IMPACTS, IMPACTS, type Tally, type Totals } from './results.ts';

const emptyTallies = <Key extends string>(keys: readonly Key[]): Record<Key, Tally> =>
  Object.fromEntries(keys.map((key) => [key, { sites: 0, units: 0 }])) as Record<Key, Tally>;
const emptyByImpact = (): Totals['byImpact'] => emptyTallies(IMPACTS);

/** The counted sites that pass a test, and their dwelling units. */
export function tallyOf(results: readonly Assessed[], test: (result: Assessed) => boolean): Tally {
  const found = results.filter((result) => result.receiver.counted && test(result));
  return { sites: found.length, units: found.reduce((sum, { receiver }) => sum + receiver.units, 0) };
}

export function totalsOf(results: readonly Assessed[]): Totals {
  const totals: Totals = {
    byImpact: emptyByImpact(),
    byLandUse: {},
    startle: { sites: 0, units: 0 },
    wildlifeSites: 0,
    assumedUnits: emptyByImpact(),
    vibration: emptyTallies(GROUND_IMPACTS),
    groundborne: emptyTallies(GROUND_IMPACTS),
  };
  for (const { receiver, site } of results) {
    if (!receiver.counted) continue;
    const { impact } = receiver;
    const tallies = [
      totals.byImpact[impact],
      (totals.byLandUse[receiver.landUse ?? 'unknown'] ??= emptyByImpact())[impact],
      totals.vibration[receiver.vibrationImpact],
      totals.groundborne[receiver.groundborneImpact],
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

/** What a reader of the totals should know about the receivers behind them. */
export function receiverNotes(results: readonly Assessed[], totals: Totals, hasBuildings: boolean): Note[] {
  const notes: Note[] = [];
  const about = (flag: string, note: (sites: string, examples: string) => Note): void => {
    const ids = flagged(results, flag);
    if (ids.length > 0) notes.push(note(count(ids.length, 'site'), someOf(ids, 3)));
  };

  if (flagged(results, 'in-area').length === 0) {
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
