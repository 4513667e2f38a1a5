import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { inspectFile, readLayer, readTimetable } from '../../server/import/index.ts';
import { wayside } from '../support/cli.ts';
import { column, coordinates, noteOf, refusal, upload, zip } from './fixtures.ts';

const MONDAY = '2027-03-15';
const clock = (minutes) => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:00`;
const lines = (...rows) => `${rows.join('\n')}\n`;

/** A trip is [service, departure in minutes, direction]. Each takes 20 minutes between Alder and Birch. */
function feed(trips, tables = {}) {
  const ends = (direction) => (direction ? ['B1', 'A1'] : ['A0', 'B0']);
  const files = {
    routes: lines('route_id,route_short_name,route_long_name,route_type', 'R1,Red,Peña Line,2', 'B9,9,Crosstown,3'),
    calendar: lines(
      'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date',
      'week,1,1,1,1,1,0,0,20270101,20270630',
      'end,0,0,0,0,0,1,1,20270101,20270630',
    ),
    calendar_dates: lines('service_id,date,exception_type', 'week,20270531,2', 'end,20270531,1'),
    stops: lines('stop_id,stop_name', 'A0,Alder', 'A1,Alder', 'B0,Birch', 'B1,Birch'),
    trips: lines(
      'route_id,service_id,trip_id,shape_id',
      'B9,week,bus,',
      ...trips.map(([service, , direction], i) => `R1,${service},t${i},${direction ? 'back' : 'out'}`),
    ),
    stop_times: lines(
      'trip_id,arrival_time,departure_time,stop_id,stop_sequence',
      'bus,8:00:00,8:00:00,A0,1',
      ...trips.flatMap(([, start, direction], i) =>
        ends(direction).map((stop, k) => `t${i},${clock(start + 20 * k)},${clock(start + 20 * k)},${stop},${k + 1}`),
      ),
    ),
    shapes: lines(
      'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence',
      ...['out,42.1,-71,10', 'out,42,-71,1', 'out,42.05,-71,2', 'back,42.09,-71.0001,1', 'back,42,-71.0001,2'],
    ),
    ...tables,
  };
  return Object.fromEntries(Object.entries(files).flatMap(([name, text]) => (text ? [[`${name}.txt`, text]] : [])));
}

const fileOf = (files) => upload('feed.zip', zip(files));
const at = (hours, minutes = 0) => hours * 60 + minutes;
const TRIPS = [
  ['week', at(5, 30), 0],
  ['week', at(7, 30), 0],
  ['week', at(7, 45), 1],
  ['week', at(8, 15), 0],
  ['week', at(8, 30), 1],
  ['week', at(23), 1],
  ['week', at(25, 10), 0],
  ['end', at(12), 0],
];

async function counts(files, date = MONDAY, stop = undefined) {
  const { dayTrains, nightTrains, peakHourTrains, notes } = await readTimetable(fileOf(files), 'R1', date, stop);
  const warnings = notes.filter(({ severity }) => severity === 'warning').map(({ code }) => code);
  return [dayTrains, nightTrains, peakHourTrains, ...warnings];
}

describe("a GTFS route's trains", () => {
  it('are counted in both directions, past midnight, and in any 60 minutes', async () => {
    expect(await counts(feed(TRIPS))).toEqual([4, 3, 3]);
    expect(noteOf(await readTimetable(fileOf(feed(TRIPS)), 'R1', MONDAY), 'peak-hour').message).toMatch(/at 07:40/);
  });

  it('are printed by the command line', async () => {
    const { code, stdout } = await wayside(['timetable', fileOf(feed(TRIPS)).path, '--route', 'Red', '--date', MONDAY]);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/dayTrains +4 .*\nnightTrains +3\npeakHourTrains +3\n/)]);
  });

  it('follow the weekday, and the exceptions to it', async () => {
    expect(await counts(feed(TRIPS), '2027-03-13')).toEqual([1, 0, 1, 'weekend']);
    expect(await counts(feed(TRIPS), '2027-05-31')).toEqual([1, 0, 1, 'unusual-day']);
    expect(await counts(feed(TRIPS), '20270630')).toEqual([4, 3, 3]);
    expect(await counts(feed(TRIPS.slice(0, 2)), '2027-03-14')).toEqual([0, 0, 0, 'no-service']);
  });

  it('leave out a trip that has no calendar, and say so', async () => {
    expect(await counts(feed([...TRIPS, ['WEEK', at(12), 0]]))).toEqual([4, 3, 3, 'trips-undated']);
  });

  it('may have only listed dates', async () => {
    const calendar_dates = lines('service_id,date,exception_type', 'week,20270315,1', 'end,20270320,1');
    expect(await counts(feed(TRIPS, { calendar: null, calendar_dates }))).toEqual([4, 3, 3]);
  });

  it('are repeated by a headway, up to but not at its end', async () => {
    const frequencies = lines(
      'trip_id,start_time,end_time,headway_secs',
      't0,07:00:00,09:00:00,600',
      't0,23:00:00,25:00:00,1800',
    );
    expect(await counts(feed([['week', at(3), 0]], { frequencies }))).toEqual([12, 4, 6]);
  });

  it('count by their half-way time, or by their time at a stop', async () => {
    const files = feed([
      ['week', at(6, 50), 0],
      ['week', at(21, 45), 0],
      ['week', at(21, 55), 1],
    ]);
    expect(await counts(files)).toEqual([2, 1, 2, 'day-or-night']);
    expect(await counts(files, MONDAY, 'alder')).toEqual([1, 2, 2]);
    expect(await counts(files, MONDAY, 'B0')).toEqual([2, 1, 2]);
  });

  it('agree with a count made minute by minute', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(at(28)), { minLength: 1, maxLength: 40 }), async (starts) => {
        const middles = starts.map((start) => start + 10);
        const day = middles.filter((minute) => minute % 1440 >= 420 && minute % 1440 < 1320).length;
        const hours = Array.from(
          { length: at(29) },
          (_, from) => middles.filter((m) => m >= from && m < from + 60).length,
        );
        const found = await counts(feed(starts.map((start, i) => ['week', start, i % 2])));
        expect(found.slice(0, 3)).toEqual([day, starts.length - day, Math.max(...hours)]);
      }),
      { seed: 5, numRuns: 25 },
    );
  });

  it.each([
    ['a mark and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', (text) => iconv.encode(text, 'utf-16le', { addBOM: true })],
    [
      'spaces and a header in capitals',
      (text) => text.replace(/.*/, (top) => top.toUpperCase()).replaceAll(',', ' , '),
    ],
  ])('are the same from a folder of tables with %s', async (_, rewrite) => {
    const files = Object.entries(feed(TRIPS)).map(([name, text]) => [`gtfs/${name.toUpperCase()}`, rewrite(text)]);
    expect(await counts(Object.fromEntries(files))).toEqual([4, 3, 3]);
  });

  it.each([
    [{}, 'R1', '2028-01-03', /covers 2027-01-01 to 2027-06-30/],
    [{}, 'R1', '2027-02-30', /not a date/],
    [{}, 'Rde', MONDAY, /no route "Rde".*"R1" \(Red Peña Line\)/],
    [{ stop_times: null }, 'Red', MONDAY, /no stop_times.txt/],
    [
      { stop_times: lines('trip_id,departure_time', 't0,7:30 PM') },
      'R1',
      MONDAY,
      /stop_times.txt, line 2: .*"7:30 PM"/,
    ],
    [{ stop_times: lines('trip_id,departure_time', 't0,7:30:00') }, 'R1', MONDAY, /"t1" has no times/],
    [{ trips: lines('route_id,trip_id', 'R1,t0') }, 'R1', MONDAY, /no column "service_id"/],
    [{ trips: lines('route_id,trip_id,service_id', 'R1,t,week', 'R1,t,week') }, 'R1', MONDAY, /line 3: trip_id/],
    [
      { frequencies: lines('trip_id,start_time,end_time,headway_secs', 't0,7:00:00,8:00:00,0') },
      'R1',
      MONDAY,
      /headway_secs/,
    ],
    [
      { frequencies: lines('trip_id,start_time,end_time,headway_secs', 't0,0:00:00,999:00:00,1') },
      'R1',
      MONDAY,
      /over 20000/,
    ],
  ])('are refused with the cause: %j %s %s', async (tables, route, date, cause) => {
    expect(await refusal(readTimetable(fileOf(feed(TRIPS, tables)), route, date))).toMatch(cause);
  });
});

describe("a GTFS route's alignment", () => {
  const LINE = [42, 42.05, 42.1].map((latitude) => [-71, latitude]);

  it('is listed for rail routes, with the dates of the feed', async () => {
    expect(await inspectFile(fileOf(feed(TRIPS)))).toMatchObject({
      layers: [{ name: 'R1', geometryType: 'LineString', bbox: [-71, 42, -71, 42.1] }],
      gtfs: {
        routes: [{ id: 'R1', name: 'Red Peña Line', layer: 'R1' }],
        firstDate: '2027-01-01',
        lastDate: '2027-06-30',
      },
    });
  });

  it('is one line in the order of its sequence, though trains run both ways', async () => {
    expect(coordinates(await readLayer(fileOf(feed(TRIPS)), { layer: 'peña line' }))).toEqual([LINE]);
  });

  it('keeps a branch from its junction on, and says so', async () => {
    const shapes = lines(
      'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence',
      ...['out,42,-71,1', 'out,0,0,2', 'out,42.1,-71,3', 'back,42.06,-71.02,1', 'back,42.05,-71,2', 'back,42,-71,3'],
    );
    const layer = await readLayer(fileOf(feed(TRIPS, { shapes })));
    expect(column(layer, 'part')).toEqual(['main', 'branch']);
    const [main, branch] = coordinates(layer);
    expect([main, branch[0], branch.at(-1)]).toEqual([
      [LINE[0], LINE[2]],
      [-71.02, 42.06],
      [expect.closeTo(-71, 3), expect.closeTo(42.05, 3)],
    ]);
    expect([noteOf(layer, 'route-branches').features, noteOf(layer, 'zero-coordinates').features]).toEqual([[1], [0]]);
  });

  it('is never invented from stops', async () => {
    const file = fileOf(feed(TRIPS, { shapes: null }));
    expect(await refusal(readLayer(file))).toMatch(/no line for 8 of its 8 trips.*another file/);
    expect((await inspectFile(file)).gtfs.routes).toHaveLength(1);
  });
});
