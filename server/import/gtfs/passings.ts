import { InputError } from '../../input-error.ts';
import { looseName } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import type { Feed } from './feed.ts';
import type { Trip } from './routes.ts';

/** One run of a train, in seconds from the start of its service day, which may go past 24:00. */
export interface Passing {
  startS: number;
  endS: number;
  /** When it is counted: at the chosen stop, or half way through its run. */
  atS: number;
}

const A_TIME = 'a time such as 25:10:00';
/** One every 4 seconds, all day. */
const MAX_TRAINS = 20_000;

function seconds(text: string): number | undefined {
  const [, hours, minutes, rest = '0'] = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/.exec(text) ?? [];
  return hours === undefined ? undefined : Number(hours) * 3600 + Number(minutes) * 60 + Number(rest);
}

/** A stop by its id or name, with the other platforms of its station: each direction often has its own. */
async function platformsOf(feed: Feed, wanted: string): Promise<Set<string>> {
  const stops: { id: string; name: string; station: string }[] = [];
  await feed.each('stops', ['stop_id', 'stop_name?', 'parent_station?'], (row) => {
    const id = row.text('stop_id');
    stops.push({ id, name: looseName(row.text('stop_name')), station: row.text('parent_station') || id });
  });
  const name = stops.find(({ id }) => id === wanted)?.name ?? looseName(wanted);
  const matches = stops.filter((stop) => stop.id === wanted || (name !== '' && stop.name === name));
  if (matches.length === 0)
    throw new InputError(`${feed.name}: there is no stop ${quoted(wanted)}. Give a stop_id or stop_name of stops.txt.`);
  const stations = new Set(matches.map(({ station }) => station));
  return new Set(stops.filter(({ station }) => stations.has(station)).map(({ id }) => id));
}

interface Times {
  startS: number;
  endS: number;
  /** Its calls at the chosen stop; null where the feed gives no time. */
  callsS: (number | null)[];
}

async function timesOf(feed: Feed, trips: Trip[], platforms?: Set<string>): Promise<Map<string, Times>> {
  const times = new Map(
    trips.map(({ id }): [string, Times] => [id, { startS: Infinity, endS: -Infinity, callsS: [] }]),
  );
  await feed.each('stop_times', ['trip_id', 'departure_time', 'arrival_time?', 'stop_id?'], (row) => {
    const trip = times.get(row.text('trip_id'));
    if (!trip) return;
    const given = (['arrival_time', 'departure_time'] as const)
      .filter((column) => row.text(column) !== '')
      .map((column) => row.value(column, seconds, A_TIME));
    // A run lasts from its first departure to its last arrival.
    trip.startS = Math.min(trip.startS, given.at(-1) ?? Infinity);
    trip.endS = Math.max(trip.endS, given.at(0) ?? -Infinity);
    if (platforms?.has(row.text('stop_id'))) trip.callsS.push(given.at(-1) ?? null);
  });
  for (const [id, { startS }] of times)
    if (startS === Infinity) throw feed.fault(`the trip ${quoted(id)} has no times in stop_times.txt`);
  return times;
}

/** When each trip that stands for a headway leaves its first stop. The end of a period is not part of it. */
async function repeatsOf(feed: Feed, trips: Map<string, Times>): Promise<Map<string, number[]>> {
  const repeats = new Map<string, number[]>();
  if (!feed.has('frequencies')) return repeats;
  let total = 0;
  await feed.each('frequencies', ['trip_id', 'start_time', 'end_time', 'headway_secs'], (row) => {
    const id = row.text('trip_id');
    if (!trips.has(id)) return;
    const fromS = row.value('start_time', seconds, A_TIME);
    const later = (text: string): number | undefined => ((seconds(text) ?? -1) >= fromS ? seconds(text) : undefined);
    const toS = row.value('end_time', later, `${A_TIME}, after start_time`);
    const stepS = row.value('headway_secs', (text) => (Number(text) >= 1 ? Number(text) : undefined), '1 or more');
    total += (toS - fromS) / stepS;
    if (total > MAX_TRAINS) throw feed.fault(`frequencies.txt gives the route over ${MAX_TRAINS} trains in a day`);
    const starts = repeats.get(id) ?? [];
    for (let startS = fromS; startS < toS; startS += stepS) starts.push(startS);
    repeats.set(id, starts);
  });
  return repeats;
}

/** Every run of the trips. With `stop`, only those that call there; `elsewhere` counts the others. */
export async function passingsOf(
  feed: Feed,
  trips: Trip[],
  stop?: string,
): Promise<{ passings: Passing[]; elsewhere: number }> {
  const platforms = stop === undefined ? undefined : await platformsOf(feed, stop);
  const times = await timesOf(feed, trips, platforms);
  const repeats = await repeatsOf(feed, times);
  let elsewhere = 0;
  const passings = [...times].flatMap(([id, { startS, endS, callsS }]) =>
    (repeats.get(id) ?? [startS]).flatMap((leavesS) => {
      const shiftS = leavesS - startS;
      if (platforms && callsS.length === 0) elsewhere++;
      return (platforms ? callsS : [null]).map((callS) => ({
        startS: leavesS,
        endS: endS + shiftS,
        atS: (callS ?? (startS + endS) / 2) + shiftS,
      }));
    }),
  );
  return { passings, elsewhere };
}
