// The shortlist of FRA 2022, "High Speed Rail: Cost of Compliance for Noise Mitigation Procedures", Tables 53 to 56 and 63.
import type { TrackType } from '../passby.ts';

export const GROUPS = ['source', 'path', 'receiver'] as const;
export type Group = (typeof GROUPS)[number];

/** A mile is a mile of route with two tracks. */
export const PRICE_UNITS = ['trainset', 'mile', 'tunnel', 'bridge', 'household'] as const;
export type PriceUnit = (typeof PRICE_UNITS)[number];

export const TRAIN_PARTS = ['wheel-rail', 'pantograph', 'car-body', 'nose', 'propulsion'] as const;
export type TrainPart = (typeof TRAIN_PARTS)[number];

/** Only a part of the train and `indoors` change a level. The others are priced, and earn nothing. */
export const EFFECTS = [...TRAIN_PARTS, 'indoors', 'as-new', 'one-spot', 'vibration', 'geometry'] as const;
export type Effect = (typeof EFFECTS)[number];

export const EFFECT_TITLES: Record<Effect, string> = {
  'wheel-rail': 'Wheel and rail noise',
  pantograph: 'Pantograph noise',
  'car-body': 'Airflow along the cars',
  nose: 'Airflow at the nose',
  propulsion: 'Propulsion noise',
  indoors: 'Indoor levels only',
  'as-new': 'Keeps the as-new level',
  'one-spot': 'One spot only',
  vibration: 'Ground vibration',
  geometry: 'Through the geometry',
};

export type NoCredit = Exclude<Effect, TrainPart | 'indoors'>;

/** Why a method changes no level. */
export const NO_CREDIT: Record<NoCredit, string> = {
  'as-new': "The manuals' levels presume good wheels, rails and ballast already",
  'one-spot': 'It treats a noise of one spot, which the levels of trains leave out',
  vibration: "It treats ground vibration, which only the track's vibration treatments lower here",
  geometry: 'Its effect comes from the alignment and the profile as they are drawn',
};

export const isTrainPart = (effect: Effect): effect is TrainPart => TRAIN_PARTS.includes(effect as TrainPart);

/** Noise reduction, readiness, practicality, acceptance and cost, each from 1 to 3. Higher is better. */
export type Scores = [number, number, number, number, number];

export interface Method {
  title: string;
  group: Group;
  unit: PriceUnit;
  affects: Effect;
  /** A best case, with the method alone. */
  reductionDb: number;
  /** Null where the report gives no price that can be used. */
  initialUsd: number | null;
  /** Null if it is bought once. */
  lifeYears: number | null;
  annualUsd: number;
  priceYear: number;
  /** The track that it is laid on. Its price goes by the number of tracks. */
  fits?: TrackType[];
  scores?: Scores;
  /** Its place in its group in Table 63. */
  shortlisted?: number;
  /** What a user should know of its price or its effect. */
  remark?: string;
  /** What to do instead, where it cannot be applied as a measure. */
  instead?: string;
}

/** The report names none. Its worksheet is of February 2019, and some of its quotes date from 1997. */
export const REPORT_PRICE_YEAR = 2019;

type Price = [initialUsd: number | null, lifeYears: number | null, annualUsd?: number];
type Rating = [shortlisted: number, scores?: Scores];

const rowOf =
  (group: Group, unit: PriceUnit) =>
  (
    title: string,
    affects: Effect,
    reductionDb: number,
    [initialUsd, lifeYears, annualUsd = 0]: Price,
    [shortlisted, scores]: Rating,
    more: Partial<Method> = {},
  ): Method => ({
    ...{ title, group, unit, affects, reductionDb, initialUsd, lifeYears, annualUsd },
    ...{ priceYear: REPORT_PRICE_YEAR, shortlisted, scores, ...more },
  });

const onTrain = rowOf('source', 'trainset');
const onTrack = rowOf('source', 'mile');
const onPath = rowOf('path', 'mile');
const atHome = rowOf('receiver', 'household');

const NEW_TRAIN = "The report's figure looks like a share of a whole new train, and is not used.";
const DRAW_WALL =
  'A wall earns what its geometry gives at each receiver. Draw it in the "barriers" layer, or have it designed.';
const NEW_BUILDINGS = 'It is priced for new buildings only.';
const BORROWED = 'Its price is borrowed from other works.';

const ROWS = {
  diskBrakes: onTrain('Composite disk brakes', 'as-new', 10, [null, null], [1, [3, 2, 3, 2, 2]], {
    remark: `Most modern trains have them already. ${NEW_TRAIN}`,
  }),
  pantographFairings: onTrain('Pantograph fairings', 'pantograph', 7, [18_000, 30], [2, [2, 2, 3, 3, 3]], {
    remark: 'FRA 2012, Table 5-6, gives 5 dB.',
  }),
  skirts: onTrain('Skirts', 'wheel-rail', 8, [68_000, 30], [3, [2, 3, 3, 2, 3]], {
    remark: 'The manuals give 6 to 10 dB.',
  }),
  spinSlide: onTrain('Wheel slip control', 'as-new', 6, [80_000, 30, 3200], [4, [2, 3, 3, 3, 2]]),
  smoothBodyAndWindows: onTrain('Smooth body and flush windows', 'car-body', 15, [null, null], [5, [3, 2, 2, 3, 2]], {
    remark: `FRA 2012, Table 5-6, gives 3 to 6 dB. ${NEW_TRAIN}`,
  }),
  bolsterlessBogies: onTrain('Bolsterless bogies', 'wheel-rail', 2, [null, 25], [7, [1, 3, 3, 3, 2]], {
    remark: NEW_TRAIN,
  }),
  speedRestriction: onTrack('Speed restriction, 350 to 250 km/h', 'geometry', 8, [null, null], [8, [2, 3, 2, 2, 3]], {
    instead: 'Lower "speedMph" in a section of the track. FTA does not count on speed restrictions as mitigation.',
  }),
  // Table 53 prints 706,000, but Table 56 and both routes use this.
  railDampers: onTrack('Tuned rail dampers', 'wheel-rail', 6, [780_000, 30], [9, [2, 3, 2, 3, 1]], {
    fits: ['ballast', 'slab'],
  }),
  undercarAbsorption: onTrain('Under-car absorption', 'wheel-rail', 5, [81_000, 30], [10, [2, 2, 2, 3, 2]]),
  turnRadii: onTrack('Wider curves', 'one-spot', 10, [50_000_000, null, 90_000], [11, [3, 3, 1, 2, 1]], {
    remark: 'It treats squeal, which the levels of trains leave out.',
  }),
  gapSeals: onTrain('Seals between cars', 'car-body', 4.5, [330_000, 15], [12, [1, 3, 2, 2, 3]]),
  wheelDampers: onTrain('Wheel dampers', 'wheel-rail', 3, [294_400, 20, 29_440], [13, [1, 2, 3, 2, 2]], {
    remark: "The manuals give 2 dB. Upkeep is $460 for each of 64 wheels, where the report's table has $3,200.",
  }),

  barrierAbsorption: onPath('Absorptive wall face, both sides', 'geometry', 8.5, [680_000, 30], [1, [2, 2, 3, 3, 3]], {
    remark: 'FRA 2012 allows 5 dB at most, and only for close or parallel walls.',
    instead: 'It needs a wall to sit on. Mark the wall "absorptive" in the "barriers" layer.',
  }),
  barriers: onPath('Walls 2 m high, both sides', 'geometry', 10, [3_680_000, 30], [2], { instead: DRAW_WALL }),
  tunnelHoods: onPath('Tunnel hoods', 'one-spot', 8, [3_000_000, null, 2000], [3, [2, 2, 2, 3, 2]], {
    unit: 'tunnel',
    remark: `It treats the boom at a portal, which the manuals do not predict. ${BORROWED}`,
  }),
  ballast: onPath('Top layer of ballast', 'as-new', 3, [150_000, 1], [4, [1, 3, 2, 2, 3]], {
    fits: ['ballast'],
    remark: 'A life of one year is 2,500 trains, or seven a day. To credit ballast over slab, change "trackType".',
  }),
  slabDamping: onPath('Damping on top of the slab', 'wheel-rail', 2, [528_000, 20], [5, [1, 3, 2, 3, 2]], {
    fits: ['slab'],
  }),
  trackTrench: onPath('Track in a trench', 'geometry', 6, [210_000, null], [6, [2, 3, 2, 2, 1]], {
    remark: 'The price is for digging 23 by 12 ft, without utilities or retaining walls.',
  }),
  bufferZone: onPath('Buffer zone, 100 ft each side', 'geometry', 5, [83_000, null, 15_000], [7, [2, 3, 1, 2, 2]], {
    remark: "The report's price is for pasture at $3,420 an acre, so a study gives its own land value.",
  }),
  bridgeSupports: onPath('Bridge beam supports', 'one-spot', 6, [100_000, null], [8, [2, 1, 1, 3, 2]], {
    unit: 'bridge',
    remark: `It treats the rumble of a steel bridge. ${BORROWED}`,
  }),
  moveTrack: onPath('Moving the track', 'geometry', 4.5, [50_000_000, null, 90_000], [9, [1, 3, 1, 3, 2]], {
    remark: 'The reduction is for twice the distance.',
  }),
  slabPadding: onPath('Padding under the slab', 'vibration', 3.5, [133_120, 40], [10, [1, 3, 1, 3, 2]], {
    fits: ['slab'],
  }),

  windows: atHome('Windows with a 3 inch air gap', 'indoors', 17.5, [6400, 30], [1, [3, 3, 2, 3, 2]], {
    remark: 'The price is for eight windows. FRA 2012 gives 5 to 15 dB.',
  }),
  foundation: atHome('Isolated foundation', 'vibration', 15, [14_000, null], [2, [3, 3, 1, 3, 2]], {
    remark: NEW_BUILDINGS,
  }),
  boundaryBarrier: atHome('Wall 2 m high at the property line', 'geometry', 8, [1_840_000, 30], [3, [2, 3, 2, 2, 2]], {
    unit: 'mile',
    instead: DRAW_WALL,
  }),
  caulking: atHome('Caulking and sealing', 'indoors', 6.5, [500, 20], [4, [2, 3, 1, 3, 2]]),
  facade: atHome('Facade insulation', 'indoors', 15.5, [17_000, null, 500], [5, [3, 2, 1, 2, 1]], {
    remark: 'Its life is unknown, so it is bought once.',
  }),
  layeredWalls: atHome('Layered walls', 'indoors', 3.5, [2800, null], [6, [1, 3, 1, 3, 2]], { remark: NEW_BUILDINGS }),
  vibrationTrench: atHome('Trench 1.5 m deep', 'vibration', 4, [57_000, null], [7, [1, 2, 1, 2, 2]]),

  insulation: {
    title: 'Whole-house sound insulation',
    group: 'receiver',
    unit: 'household',
    affects: 'indoors',
    reductionDb: 10,
    initialUsd: 37_500,
    lifeYears: null,
    annualUsd: 0,
    priceYear: 2006,
    remark: "From the manuals: the middle of FTA's $25,000 to $50,000 a house, and of FRA's 5 to 15 dB.",
  },
} satisfies Record<string, Method>;

export type MethodId = keyof typeof ROWS;
export const METHODS: Record<MethodId, Method> = ROWS;
export const isBuiltIn = (id: string): id is MethodId => Object.hasOwn(METHODS, id);

/** The report prices a wall of this height. */
export const PRICED_WALL_FT = 6.56;
/** Both sides of the track together. */
export const BUFFER_WIDTH_FT = 200;
export const FT_PER_MILE = 5280;
export const bufferUsdPerMile = (usdPerAcre: number): number => (usdPerAcre * BUFFER_WIDTH_FT * FT_PER_MILE) / 43_560;
