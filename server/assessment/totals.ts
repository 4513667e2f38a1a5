import { warning, type Note } from '../note.ts';
import { count, someOf } from '../words.ts';
import { flagged, type Assessed } from './assessed.ts';
import { GROUND_IMPACTS, IMPACTS, type Receiver, type Tally, type Totals } from './results.ts';

const emptyTallies = <Key extends string>(keys: readonly Key[]): Record<Key, Tally> =>
  Object.fromEntries(keys.map((key) => [key, { sites: 0, units: 0 }])) as Record<Key, Tally>;
const emptyByImpact = (): Totals['byImpact'] => emptyTallies(IMPACTS);

/** The counted sites that pass a test, and their dwelling units. */
export function tallyOf(results: readonly Assessed[], test: (result: Assessed) => boolean): Tally {
  const found = results.filter((result) => result.receiver.counted && test(result));
  return { sites: found.length, units: found.reduce((sum, { receiver }) => sum + receiver.units, 0) };
}

function add(tally: Tally, { units }: Pick<Receiver, 'units'>): void {
  tally.sites++;
  tally.units += units;
}

/** What totals take from a site's row. */
export type Verdicts = Pick<
  Receiver,
  | 'counted'
  | 'landUse'
  | 'category'
  | 'units'
  | 'impact'
  | 'vibrationImpact'
  | 'groundborneImpact'
  | 'startle'
  | 'wildlife'
>;

export function totalsOf(results: Iterable<{ receiver: Verdicts; site: Assessed['site'] }>): Totals {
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
    add(totals.byImpact[impact], receiver);
    add((totals.byLandUse[receiver.landUse ?? 'unknown'] ??= emptyByImpact())[impact], receiver);
    add(totals.vibration[receiver.vibrationImpact], receiver);
    add(totals.groundborne[receiver.groundborneImpact], receiver);
    if (receiver.startle && receiver.category) add(totals.startle, receiver);
    if (site.unitsAssumed) add(totals.assumedUnits[impact], receiver);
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
