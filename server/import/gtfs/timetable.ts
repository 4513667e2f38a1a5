import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { count } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import { isZip, listZip } from '../formats/zip.ts';
import { CLIP_REMEDY, MAX_FILE_BYTES } from '../limits.ts';
import { loadFile } from '../load-file.ts';
import type { SourceFile, TrainCounts } from '../types.ts';
import { isoDate, readCalendar, servicesOn, weekdayOf, WEEKDAYS, type Calendar } from './calendar.ts';
import { Feed, isFeed } from './feed.ts';
import { passingsOf, type Passing } from './passings.ts';
import { findRoute, readRoutes, type Route, type Trip } from './routes.ts';

const HOUR_S = 3600;

/** Day is 7:00 to 22:00 in both manuals. */
function isDay(timeS: number): boolean {
  const hour = (timeS / HOUR_S) % 24;
  return hour >= 7 && hour < 22;
}

/** Any 60 minutes, as an hour by the clock would split a rush from 7:30 to 8:30. */
function busiestHour(passings: Passing[]): { trains: number; fromS: number } {
  const times = passings.map(({ atS }) => atS).sort((a, b) => a - b);
  let busiest = { trains: 0, fromS: 0 };
  let first = 0;
  times.forEach((timeS, last) => {
    while (times[first] <= timeS - HOUR_S) first++;
    if (last - first + 1 > busiest.trains) busiest = { trains: last - first + 1, fromS: times[first] };
  });
  return busiest;
}

function tripsOn(subject: string, calendar: Calendar, route: Route, date: string): { trips: Trip[]; notes: Note[] } {
  const { actual, usual } = servicesOn(calendar, date);
  const [trips, usualTrips] = [actual, usual].map((services) =>
    route.trips.filter(({ service }) => services.has(service)),
  );
  const weekday = WEEKDAYS[weekdayOf(date)].replace(/^./, (letter) => letter.toUpperCase());
  const notes: Note[] = [];
  const known = new Set([...calendar.weeks, ...calendar.exceptions].map(({ service }) => service));
  const undated = route.trips.filter(({ service }) => !known.has(service));
  if (undated.length > 0) {
    const message = `${subject}: left out ${count(undated.length, 'trip')} whose service_id, such as ${quoted(undated[0].service)}, is in no calendar.`;
    notes.push(warning('trips-undated', message));
  }
  if (trips.length === 0) {
    notes.push(warning('no-service', `${subject}: no train runs on ${weekday} ${date}. Choose another date.`));
  } else if (usualTrips.length > 0 && trips.length !== usualTrips.length) {
    const message = `${subject}: ${date} has ${count(trips.length, 'trip')} where a usual ${weekday} has ${usualTrips.length}. It may be a holiday.`;
    notes.push(warning('unusual-day', message));
  } else if (/^S/.test(weekday)) {
    notes.push(warning('weekend', `${subject}: ${date} is a ${weekday}. A weekday usually has more trains.`));
  }
  return { trips, notes };
}

function placeNotes(subject: string, passings: Passing[], elsewhere: number, stop?: string): Note[] {
  if (stop !== undefined) {
    const message = `${subject}: left out ${count(elsewhere, 'train')} with no call at ${quoted(stop)}. Add any that pass without stopping.`;
    return elsewhere > 0 ? [warning('trains-elsewhere', message)] : [];
  }
  const straddling = passings.filter(({ startS, endS }) => isDay(startS) !== isDay(endS) || endS - startS > 9 * HOUR_S);
  if (straddling.length === 0) return [];
  const message =
    `${subject}: the runs of ${count(straddling.length, 'train')} cross 7:00 or 22:00, and count as day or night by ` +
    'their half-way time. Near an end of the route the split may differ.';
  return [warning('day-or-night', message)];
}

/**
 * A route's trains on one service day of a GTFS feed, both directions together. `route` is an id or a name.
 * Each train is timed at `stop`, or else half way through its run.
 */
export async function readTimetable(
  file: SourceFile,
  route: string,
  date: string,
  stop?: string,
): Promise<TrainCounts> {
  const day = isoDate(date);
  if (!day) throw new InputError(`${file.name}: ${quoted(date)} is not a date. Write it as 2027-03-15.`);
  const { bytes } = await loadFile(file, MAX_FILE_BYTES, CLIP_REMEDY);
  const entries = isZip(bytes) ? await listZip(file.name, bytes) : [];
  if (!isFeed(entries))
    throw new InputError(`${file.name}: this is not a GTFS feed. Give the zip that holds routes.txt and trips.txt.`);
  const feed = new Feed(file.name, entries);
  const calendar = await readCalendar(feed);
  if (day < calendar.firstDate || day > calendar.lastDate) {
    throw new InputError(
      `${file.name}: the feed covers ${calendar.firstDate} to ${calendar.lastDate}, but not ${day}. Choose a date within that.`,
    );
  }
  const found = findRoute(file.name, await readRoutes(feed), route);
  const subject = `${file.name}, route ${quoted(found.name)}`;
  const { trips, notes } = tripsOn(subject, calendar, found, day);
  const { passings, elsewhere } = await passingsOf(feed, trips, stop);
  const dayTrains = passings.filter(({ atS }) => isDay(atS)).length;
  const peak = busiestHour(passings);
  const clock = new Date(peak.fromS * 1000).toISOString().slice(11, 16);
  if (peak.trains > 0) notes.push(info('peak-hour', `${subject}: the busiest hour begins at ${clock}.`));
  if (!found.isRail) notes.push(warning('not-rail', `${subject}: the feed does not list it as a rail route.`));
  const scope = `${subject}: the counts are of its scheduled trips, on any branch. Add empty moves and other routes on the same track.`;
  return {
    dayTrains,
    nightTrains: passings.length - dayTrains,
    peakHourTrains: peak.trains,
    notes: [...feed.notes, ...notes, ...placeNotes(subject, passings, elsewhere, stop), info('timetable-scope', scope)],
  };
}
