import type { Feed } from './feed.ts';

interface Week {
  service: string;
  /** From Sunday. */
  days: boolean[];
  start: string;
  end: string;
}

/** Dates are ISO text, which sorts as dates do. */
export interface Calendar {
  weeks: Week[];
  exceptions: { service: string; date: string; runs: boolean }[];
  firstDate: string;
  lastDate: string;
}

export const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'] as const;
const A_DATE = 'a date such as 20270315';

/** Takes 20270315 and 2027-03-15. */
export function isoDate(text: string): string | undefined {
  const [, year, month, day] = /^(\d{4})-?(\d\d)-?(\d\d)$/.exec(text.trim()) ?? [];
  const iso = `${year}-${month}-${day}`;
  // The 30th of February would roll over into March.
  return new Date(iso).toJSON()?.startsWith(iso) ? iso : undefined;
}

export const weekdayOf = (date: string): number => new Date(date).getUTCDay();

const choice =
  (yes: string, no: string) =>
  (text: string): boolean | undefined =>
    text === yes || text === no ? text === yes : undefined;

export async function readCalendar(feed: Feed): Promise<Calendar> {
  const weeks: Calendar['weeks'] = [];
  const exceptions: Calendar['exceptions'] = [];
  if (feed.has('calendar')) {
    await feed.each('calendar', ['service_id', 'start_date', 'end_date', ...WEEKDAYS], (row) =>
      weeks.push({
        service: row.text('service_id'),
        days: WEEKDAYS.map((day) => row.value(day, choice('1', '0'), '1 or 0')),
        start: row.value('start_date', isoDate, A_DATE),
        end: row.value('end_date', isoDate, A_DATE),
      }),
    );
  }
  if (feed.has('calendar_dates')) {
    await feed.each('calendar_dates', ['service_id', 'date', 'exception_type'], (row) =>
      exceptions.push({
        service: row.text('service_id'),
        date: row.value('date', isoDate, A_DATE),
        runs: row.value('exception_type', choice('1', '2'), '1 or 2'),
      }),
    );
  }
  const added = exceptions.filter(({ runs }) => runs).map(({ date }) => date);
  const dates = [...weeks.flatMap(({ start, end }) => [start, end]), ...added].sort();
  if (dates.length === 0)
    throw feed.fault('the GTFS feed has no dates of service in calendar.txt or calendar_dates.txt');
  return { weeks, exceptions, firstDate: dates[0], lastDate: dates[dates.length - 1] };
}

/** The services that run on a date, and those that would by the weekly pattern alone. */
export function servicesOn({ weeks, exceptions }: Calendar, date: string): { actual: Set<string>; usual: Set<string> } {
  const running = weeks.filter(({ days, start, end }) => days[weekdayOf(date)] && start <= date && date <= end);
  const usual = new Set(running.map(({ service }) => service));
  const actual = new Set(usual);
  for (const { service, runs } of exceptions.filter((exception) => exception.date === date)) {
    if (runs) actual.add(service);
    else actual.delete(service);
  }
  return { actual, usual };
}
