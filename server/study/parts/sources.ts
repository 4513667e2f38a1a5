import { z } from 'zod';
import { HORN_DEVICES, STB_HORN_SHAPES, type HornDevice } from '../../acoustics/horns.ts';
import { BUS_TYPES, PAVEMENTS } from '../../acoustics/road-vehicles.ts';
import { STATIONARY_KIND_NAMES, STATIONARY_KINDS, type Counted } from '../../acoustics/stationary.ts';
import { layerOf, text, type Keys, type LayerKind } from '../building-blocks.ts';
import { roadwayFieldsFor, roadwayNeeds, stationaryFieldsFor, stationaryNeeds } from '../source-fields.ts';

export const HORN_TITLES: Record<HornDevice, string> = {
  locomotive: 'Locomotive horn',
  'transit-horn': 'Transit horn',
  'transit-whistle': 'Transit whistle',
  none: 'None',
};

const KIND_TITLES = Object.fromEntries(STATIONARY_KIND_NAMES.map((name) => [name, STATIONARY_KINDS[name].title]));
const OWN_LEVELS = {
  Leq: 'Measured Leq',
  Lmax: 'Measured Lmax',
  SEL: 'Measured SEL',
  SELref: 'Reference SEL',
};

const crossingSettings = {
  quietZone: z.boolean().meta({ title: 'Quiet zone' }).describe('No horn sounds for it. Its bell still rings.'),
  gradeSeparated: z
    .boolean()
    .meta({ title: 'Grade separated' })
    .describe('A bridge, an underpass or a closed road: neither horn nor bell.'),
  bellSeconds: z
    .number()
    .min(0)
    .max(600)
    .meta({ title: 'Bell, seconds a train' })
    .describe('By default 20. With 0 it has no bell.'),
  hornZoneFt: z
    .number()
    .min(50)
    .max(1320)
    .meta({ title: 'Horn zone' })
    .describe('How far before the crossing horns begin. By default 1,320 ft, and 660 ft at most for transit.'),
};

const id = text.meta({ title: 'Name' });

export const crossingFields = z.strictObject({ id, ...crossingSettings });

const crossings = z.strictObject({
  points: layerOf(crossingFields).optional().describe('Crossings, as points within 100 ft of a track.'),
  findOnRoads: z.boolean().optional().describe('Adds a crossing wherever `layers.roads` meets at-grade track.'),
  quietZone: z.boolean().optional().describe('True silences every horn, whatever each crossing says.'),
  bellSeconds: crossingSettings.bellSeconds.optional(),
  hornZoneFt: crossingSettings.hornZoneFt.optional(),
  stbHornShape: z
    .enum(STB_HORN_SHAPES)
    .meta({ title: "STB's horn", labels: { ramp: 'Ramp: 110 falling to 107', step: 'Step: 110, then 107' } })
    .optional()
    .describe("How STB's 110 dBA falls to 107. By default ramp."),
  stbHornTrains: z
    .enum(['all', 'approaching'])
    .meta({ title: 'STB trains that sound on each side', labels: { approaching: 'The approaching half' } })
    .optional()
    .describe('Which STB trains sound on each side: all, the default, or the half that is approaching.'),
  overrides: z
    .record(text, z.strictObject(crossingSettings).partial())
    .optional()
    .describe("Settings of single crossings, by their names in the results. They beat the layer's columns."),
});

type CountFields<Things extends Counted> = Record<`${'day' | 'night' | 'peakHour'}${Things}`, z.ZodNumber>;

function countFields<Things extends Counted>(things: Things, title: string): CountFields<Things> {
  const field = (when: string, about: string): z.ZodNumber =>
    z
      .number()
      .min(0)
      .max(1_000_000)
      .meta({ title: `${title} ${when}` })
      .describe(about);
  return {
    [`day${things}`]: field('by day', 'In all, from 07:00 to 22:00.'),
    [`night${things}`]: field('by night', 'In all, from 22:00 to 07:00.'),
    [`peakHour${things}`]: field('in the peak hour', 'By default, the average daytime hour.'),
  } as CountFields<Things>;
}

const seconds = z.number().min(0.1).max(54_000);
const speedMph = z.number().min(5).max(90);
const measured = {
  measuredDba: z.number().min(20).max(160).meta({ title: 'Level' }),
  measuredAtFt: z.number().min(1).max(2000).meta({ title: 'Measured at' }).describe('The closest distance.'),
};

export const stationaryFields = z.strictObject({
  id,
  kind: z.enum(STATIONARY_KIND_NAMES).meta({ title: 'Kind', labels: KIND_TITLES }),
  ...countFields('Trains', 'Trains'),
  ...countFields('Buses', 'Buses'),
  ...countFields('Serviced', 'Buses serviced'),
  ...countFields('Autos', 'Autos'),
  ...countFields('Landings', 'Landings'),
  ...countFields('Events', 'Events'),
  eventSeconds: seconds.meta({ title: 'Seconds each' }).describe('How long one train, bus or event sounds.'),
  heightFt: z.number().min(0).max(300).meta({ title: 'Source height' }).describe('Above the ground.'),
  heardFrom: z
    .enum(['center', 'nearest-point'])
    .meta({ title: 'Heard from' })
    .describe('For an area or a line. By default, the center of a facility and the nearest point of an activity.'),
  measuredMetric: z
    .enum(['Leq', 'SEL', 'SELref'])
    .meta({ title: 'Own level', labels: OWN_LEVELS })
    .describe("In place of the manual's: the Leq while it runs, the SEL of one event, or a reference SEL."),
  ...measured,
  measuredSeconds: seconds.meta({ title: 'Seconds measured' }).describe('The length of the event that was measured.'),
});

export const ROADWAY_KINDS = ['busway', 'brt', 'transit-mall', 'access-road'] as const;

export const roadwayFields = z.strictObject({
  route: text
    .meta({ title: 'Route' })
    .describe('The lines of a route carry the same vehicles, and routes add. Unnamed lines that touch are one route.'),
  speedMph: speedMph.meta({ title: 'Speed' }),
  busType: z.enum(BUS_TYPES).meta({ title: 'Bus type' }).describe('By default diesel.'),
  ...countFields('Buses', 'Buses'),
  ...countFields('Autos', 'Autos'),
  pavement: z.enum(PAVEMENTS).meta({ title: 'Pavement' }).describe('For autos, in a Detailed Analysis.'),
  kind: z
    .enum(ROADWAY_KINDS)
    .meta({ title: 'Kind, for screening', labels: { brt: 'Bus rapid transit' } })
    .describe('By default a busway or, with no buses, an access road.'),
  measuredMetric: z
    .enum(['Lmax', 'SEL', 'SELref'])
    .meta({ title: 'Own level', labels: OWN_LEVELS })
    .describe("In place of the manual's: the Lmax or SEL of one passby, or a reference SEL."),
  measuredVehicle: z.enum(['bus', 'auto']).meta({ title: 'Vehicle measured' }).describe('By default the bus.'),
  ...measured,
  measuredMph: speedMph.meta({ title: 'Speed measured' }),
});

export type CrossingSettings = Partial<Omit<z.infer<typeof crossingFields>, 'id'>>;
export type StationaryValues = Partial<z.infer<typeof stationaryFields>>;
export type RoadwayValues = Partial<z.infer<typeof roadwayFields>>;

export const KEYS = {
  train: {
    horn: z
      .enum(HORN_DEVICES)
      .meta({ title: 'Horn', labels: HORN_TITLES })
      .optional()
      .describe('What it sounds before a crossing. By default, the horn of its model.'),
  },
  alternative: {
    crossings: crossings.optional().describe('Grade crossings, with their horns and bells.'),
    stationarySources: layerOf(stationaryFields)
      .optional()
      .describe('Yards, stations, parking and the like, as points, areas or lines.'),
    roadways: layerOf(roadwayFields).optional().describe("The project's buses and autos, as centerlines."),
  },
  constants: {
    stationarySlopeDb: z
      .number()
      .min(15)
      .max(30)
      .meta({ title: 'Loss for each tenfold distance' })
      .optional()
      .describe('What a stationary source loses for each tenfold distance in a General Assessment. By default 25.'),
  },
} satisfies Keys;

export const KINDS = {
  crossings: {
    title: 'Crossings',
    thing: 'crossing',
    at: ['alternatives', '*', 'crossings', 'points'],
    fields: crossingFields,
    main: ['id', 'quietZone', 'gradeSeparated'],
    draws: ['Point'],
  },
  stationarySources: {
    title: 'Stationary sources',
    thing: 'source',
    at: ['alternatives', '*', 'stationarySources'],
    fields: stationaryFields,
    main: ['id', 'kind'],
    draws: ['Point', 'Polygon', 'LineString'],
    fieldsFor: stationaryFieldsFor,
    neededFor: stationaryNeeds,
  },
  roadways: {
    title: 'Bus and auto routes',
    thing: 'route',
    at: ['alternatives', '*', 'roadways'],
    fields: roadwayFields,
    main: ['route', 'speedMph', 'busType', 'dayBuses', 'nightBuses', 'peakHourBuses'],
    draws: ['LineString'],
    fieldsFor: roadwayFieldsFor,
    neededFor: roadwayNeeds,
  },
} satisfies Record<string, LayerKind>;
