// FTA 2006, sections 5.2.3 and 6.2.3: sources that stay in one place.
import { eventExposure, type Counts } from './event-exposure.ts';
import type { Exposure, Metric } from './exposure.ts';
import { CLOSEST_FT, REFERENCE_FT } from './propagation.ts';
import { SOURCE_SCREENING, type ScreeningRow } from './source-screening.ts';
import { adjust, shown, start, type Term } from './term.ts';

export const COUNTED = ['Trains', 'Buses', 'Serviced', 'Autos', 'Landings', 'Events'] as const;
export type Counted = (typeof COUNTED)[number];

export interface StationaryKind {
  title: string;
  /** Null where the manual has none, so that it must be measured. */
  selRefDba: number | null;
  /** Table 5-5 has whole facilities and is the General Assessment's. Table 6-7 has single activities. */
  tables: readonly ('5-5' | '6-7')[];
  /** What is counted, and how many an hour the reference SEL stands for. */
  counted: Partial<Record<Counted, number>>;
  /** Whether the reference SEL is for an hour's sounding, so that an event's length matters. */
  isTimed: boolean;
  /** Whether it runs all day and night unless events are given. */
  isSteady?: true;
  usualSeconds?: number;
  /** Above the ground. The manual gives none: these are Figure 6-5's for the vehicle that makes the noise, else 5. */
  heightFt: number;
  screening?: ScreeningRow;
  /** Where the manual has no row of this name, the row that stands in. */
  standIn?: string;
}

type More = Partial<StationaryKind> & Pick<StationaryKind, 'heightFt'>;

const facility = (
  title: string,
  selRefDba: number,
  counted: StationaryKind['counted'],
  more: More,
): StationaryKind => ({
  title,
  selRefDba,
  tables: ['5-5'],
  counted,
  isTimed: false,
  ...more,
});

const activity = (title: string, selRefDba: number | null, counted: Counted, more: More): StationaryKind => ({
  title,
  selRefDba,
  tables: selRefDba === null ? [] : ['6-7'],
  counted: { [counted]: 1 },
  isTimed: true,
  ...more,
});

const S = SOURCE_SCREENING;
const BOTH = ['5-5', '6-7'] as const;
const FERRY = { heightFt: 8, screening: S['ferry-terminal'] };
export const HOUR_SECONDS = 3600;

const KINDS = {
  'rail-yard': facility('Rail yard and shops', 118, { Trains: 20 }, { heightFt: 8, screening: S.yard }),
  'layover-track': facility(
    'Layover track',
    109,
    { Trains: 1 },
    { heightFt: 8, isTimed: true, usualSeconds: HOUR_SECONDS, screening: S.yard },
  ),
  'commuter-station': activity('Commuter rail station', 109, 'Trains', {
    heightFt: 8,
    screening: S['commuter-station'],
    standIn: 'Locomotive idling',
  }),
  'transit-station': activity('Rail transit station', 106, 'Trains', {
    heightFt: 2,
    screening: S['transit-station'],
    standIn: 'Rail transit idling',
  }),
  crossover: activity('Crossover', 100, 'Trains', { heightFt: 2, isTimed: false, tables: BOTH }),
  'curve-squeal': activity('Curve squeal', 136, 'Trains', { heightFt: 2 }),
  'crossing-signal': activity('Crossing signal', 109, 'Trains', { heightFt: 5, usualSeconds: 20, tables: BOTH }),
  'locomotive-idling': activity('Locomotive idling', 109, 'Trains', { heightFt: 8 }),
  'transit-idling': activity('Rail transit idling', 106, 'Trains', { heightFt: 2 }),
  'bus-storage-yard': facility('Bus storage yard', 111, { Buses: 100 }, { heightFt: 3, screening: S['bus-storage'] }),
  'bus-operating-facility': facility(
    'Bus operating facility',
    114,
    { Buses: 200, Serviced: 60 },
    { heightFt: 3, screening: S['bus-storage'] },
  ),
  'transit-center': facility('Transit center', 101, { Buses: 20 }, { heightFt: 3, screening: S['transit-center'] }),
  'bus-idling': activity('Bus idling', 111, 'Buses', { heightFt: 3 }),
  'park-and-ride': facility(
    'Park-and-ride lot',
    101,
    { Autos: 2000, Buses: 24 },
    { heightFt: 3, screening: S['park-and-ride'] },
  ),
  'parking-garage': facility('Parking garage', 92, { Autos: 1000 }, { heightFt: 0, screening: S.parking }),
  'ferry-terminal': facility('Ferry terminal', 97, { Landings: 4 }, FERRY),
  'ferry-terminal-with-horn': facility('Ferry terminal with fog horn', 100, { Landings: 4 }, FERRY),
  'ferry-landing': activity('Ferry landing, idling and departing', 91, 'Landings', { ...FERRY, isTimed: false }),
  'fog-horn': activity('Ferry fog horn', 90, 'Events', { ...FERRY, isTimed: false }),
  substation: activity('Substation', 99, 'Events', { heightFt: 5, isSteady: true, screening: S.substation }),
  'auxiliary-equipment': activity('Auxiliary equipment', 101, 'Events', { heightFt: 5, isSteady: true }),
  'car-wash': activity('Car wash', 111, 'Events', { heightFt: 5 }),
  'ventilation-shaft': activity('Ventilation shaft', null, 'Events', {
    heightFt: 5,
    isSteady: true,
    screening: S['ventilation-shaft'],
  }),
  other: activity('Other source', null, 'Events', { heightFt: 5, isSteady: true }),
} satisfies Record<string, StationaryKind>;

export type StationaryKindName = keyof typeof KINDS;
export const STATIONARY_KINDS: Record<StationaryKindName, StationaryKind> = KINDS;
export const STATIONARY_KIND_NAMES = Object.keys(KINDS) as [StationaryKindName, ...StationaryKindName[]];

/** What a steady source does: one event of an hour, every hour. */
export const ALL_HOURS = { counts: { Events: { day: 15, night: 9, peakHour: 1 } }, eventSeconds: HOUR_SECONDS };

export interface StationaryUse {
  counts: Partial<Record<Counted, Counts>>;
  /** Of one event. A timed kind needs it. */
  eventSeconds?: number;
  /** Terms that add up to a reference SEL of the user's own. */
  reference?: Term[];
}

const THINGS: Partial<Record<Counted, string>> = { Serviced: 'buses serviced' };

/** Ldn and Leq(h) at 50 ft. Where both tables list a source, their equations agree. */
export function stationaryExposure(name: StationaryKindName, use: StationaryUse): Record<Metric, Exposure> {
  const { title, selRefDba, tables, counted, isTimed, standIn } = STATIONARY_KINDS[name];
  const equations = tables.length === 2 ? 'Tables 5-6 and 6-8' : tables[0] === '5-5' ? 'Table 5-6' : 'Table 6-8';
  const source = `FTA 2006, ${equations}`;
  const terms = [...(use.reference ?? [])];
  if (!use.reference) {
    if (selRefDba === null) throw new Error(`${title} needs a reference SEL.`);
    const what = standIn ? `${standIn}, for the time that a train stands` : title;
    terms.push(start('Reference SEL', selRefDba, what, `FTA 2006, Table ${tables.join(' and Table ')}`));
  }
  const tallies = COUNTED.flatMap((things) => {
    const [counts, perReference] = [use.counts[things], counted[things]];
    return counts && perReference ? { things: THINGS[things] ?? things.toLowerCase(), counts, perReference } : [];
  });
  if (!isTimed) return eventExposure(terms, tallies, source);

  const { eventSeconds } = use;
  if (!eventSeconds) throw new Error(`${title} needs the length of an event.`);
  const lasting = (seconds: number): Record<Metric, Exposure> => {
    const cut = seconds < eventSeconds ? `, as one hour holds no more of its ${shown(eventSeconds)} s` : '';
    const detail = `10 log(${shown(seconds)} s / ${HOUR_SECONDS})${cut}`;
    const length = adjust('Length of an event', 10 * Math.log10(seconds / HOUR_SECONDS), detail, source);
    return eventExposure([...terms, length], tallies, source);
  };
  return { Ldn: lasting(eventSeconds).Ldn, Leq: lasting(Math.min(eventSeconds, HOUR_SECONDS)).Leq };
}

/** Figure 5-2's curve for stationary sources, in dB for each tenfold distance. It fits Table 4-1; Example 5-4 fits 20. */
export const STATIONARY_SLOPE_DB = 25;

export const stationaryLossDb = (distanceFt: number, slopeDb: number): number =>
  slopeDb * Math.log10(Math.max(CLOSEST_FT, distanceFt) / REFERENCE_FT);

export const stationaryReachFt = (levelAt50FtDba: number, targetDba: number, slopeDb: number): number =>
  REFERENCE_FT * 10 ** ((levelAt50FtDba - targetDba) / slopeDb);

export function stationaryDistanceTerm(distanceFt: number, slopeDb: number): Term {
  const held = distanceFt < CLOSEST_FT ? `, held at ${CLOSEST_FT} ft` : '';
  const origin = slopeDb === STATIONARY_SLOPE_DB ? 'reconstructed, and not checked against it' : "the study's own";
  return adjust(
    'Distance',
    -stationaryLossDb(distanceFt, slopeDb),
    `−${shown(slopeDb)} log(${shown(Math.max(CLOSEST_FT, distanceFt))} / ${REFERENCE_FT})${held}`,
    `FTA 2006, Figure 5-2 (slope ${origin})`,
  );
}
