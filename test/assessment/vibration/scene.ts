import { assess } from '../../../server/assessment/assess.ts';
import { traceOf } from '../../../server/assessment/trace.ts';
import { vibrationPart } from '../../../server/assessment/vibration/part.ts';
import { COMMUTER, EXPRESS, point, prepared } from '../scene.ts';

const log = Math.log10;
// The base curves, written out apart from the product's.
export const transitVdb = (ft) => 85.88 - 1.06 * log(ft) - 2.32 * log(ft) ** 2 - 0.87 * log(ft) ** 3;
export const locomotiveVdb = (ft) => 92.28 + 14.81 * log(ft) - 14.17 * log(ft) ** 2 + 1.65 * log(ft) ** 3;
/** A wood-frame ground floor: -5 + 6. */
export const HOUSE_DB = 1;

export const TRAINS = {
  express: EXPRESS,
  commuter: COMMUTER,
  tram: { model: 'fta-transit', cars: 2 },
  freight: { model: 'fta-diesel', powerUnits: 2, cars: 80, vibration: { freight: true } },
  maglev: { model: 'fra-maglev', cars: 4, carLengthFt: 80 },
};

export const service = (train, dayTrains, rest = {}) => ({ train, dayTrains, nightTrains: 0, ...rest });

/** A scene with 100 trams a day at 50 mph, but for what is given. Homes are [x, y, fields]. */
export const transit = ({
  homes = [[0, 100]],
  track = {},
  tracks = [track],
  vibration,
  trains = {},
  ...rest
} = {}) => ({
  receivers: homes.map(([x, y, fields]) => point(x, y, fields)),
  trains: { ...TRAINS, ...trains },
  tracks: tracks.map((each) => ({ speedMph: 50, services: [service('tram', 100)], ...each })),
  alternative: { vibration },
  ...rest,
});

/** Runs vibration alone, as the contours of airborne noise would take most of the time. */
export function shake(settings) {
  const ready = prepared(transit(settings));
  // Preparing has already left the part's notes.
  const models = ready.alternatives.map((model) => ({ ...model, parts: [vibrationPart({ ...model, notes: [] })] }));
  const { summary, alternatives } = assess({ ...ready, alternatives: models });
  const [found] = alternatives;
  const rows = found.receivers.map(({ receiver }) => receiver);
  const context = { ...found, criteria: found.summary.criteria };
  return {
    ...found,
    rows,
    row: rows[0],
    note: (code) => [...summary.notes, ...found.summary.notes].find((note) => note.code === code),
    table: (id) => found.tables.find((table) => table.id === id)?.rows,
    blocks: (position = 0) =>
      traceOf(found.receivers[position], context).blocks.filter(({ topic }) => topic === 'vibration'),
  };
}
