import { z } from 'zod';
import { LEQ_PERIODS } from '../../acoustics/existing-estimate.ts';
import { existingDba, layerOf, text, trainCount, type Keys, type LayerKind } from '../building-blocks.ts';

export const ROAD_CLASSES = ['interstate', 'major', 'minor'] as const;
export type RoadClass = (typeof ROAD_CLASSES)[number];
export const CRITERIA_FORMS = ['curves', 'table', 'cumulative'] as const;
export type CriteriaForm = (typeof CRITERIA_FORMS)[number];

export const SITE_RADIUS_FT = 250;
export const STB_DEFAULTS = { levelDba: 65, increaseDb: 3 };

const level = (title: string, about: string): typeof existingDba => existingDba.meta({ title }).describe(about);
const radiusFt = z.number().positive().max(10_000);
const name = text.meta({ title: 'Name' });

export const measurementFields = z.strictObject({
  id: text.meta({ title: 'Site' }),
  ldnDba: level('Ldn over 24 hours', 'Measured over a whole weekday.'),
  leqDba: level('Leq of one hour', 'Serves schools, parks and the like. With its start time it also gives an Ldn.'),
  startTime: text.meta({ title: 'Start of that hour' }).describe('Local time, such as 14:30 or 2:30 pm.'),
  secondLeqDba: level('Leq on a second day', 'The same hour on another day. The two are averaged by energy.'),
  peakLeqDba: level('Peak-hour Leq', 'With the midday and late-night hours it gives an Ldn.'),
  middayLeqDba: level('Midday Leq', 'An hour between the peaks of traffic.'),
  lateNightLeqDba: level('Late-night Leq', 'An hour between midnight and 05:00.'),
  radiusFt: radiusFt.meta({ title: 'Radius' }).describe('It stands for receivers this near.'),
  scaleFrom: text
    .meta({ title: 'Scale with distance from' })
    .describe('The source that dominates it: "road", "railroad", or the name of a road, a railroad or a zone.'),
});

export const noiseZoneFields = z.strictObject({
  name,
  ldnDba: level('Ldn', 'For homes, hotels and hospitals.'),
  leqDba: level('Leq', 'For schools, parks and the like.'),
  measurement: text.meta({ title: 'Measurement site' }).describe('The site that stands for the zone.'),
});

export const airportContourFields = z.strictObject({
  name,
  ldnDba: level('Ldn (DNL)', 'The level on the contour. Of a band, its lower edge.'),
});

export const roadFields = z.strictObject({
  name,
  roadClass: text
    .meta({ title: 'Class' })
    .describe('interstate, major or minor, or a value that `existingNoise.roadClasses` maps.'),
  lanes: z.int().min(1).max(30).meta({ title: 'Lanes' }).describe('By default 4 on an interstate, and otherwise 2.'),
  gradeSeparated: z
    .boolean()
    .meta({ title: 'Grade-separated' })
    .describe('A bridge or an underpass: it makes no crossing where it meets a track.'),
});

export const railroadFields = z.strictObject({
  name,
  trainsPerDay: trainCount.meta({ title: 'Trains a day' }).describe('A line with one or fewer is left out.'),
});

export const populationFields = z.strictObject({
  name,
  peoplePerSqMi: z.number().min(0).max(1e8).meta({ title: 'People per square mile' }),
  population: z.number().min(0).max(1e8).meta({ title: 'Population' }).describe('Used where there is no density.'),
  landAreaSqM: z
    .number()
    .positive()
    .meta({ title: 'Land area, square meters' })
    .describe("Divides the population. By default, the polygon's area."),
});

const existingNoise = z.strictObject({
  ldnDba: existingDba.optional().describe('Where nothing else gives a level.'),
  leqDba: existingDba.optional(),
  siteRadiusFt: radiusFt
    .optional()
    .meta({ title: 'A site stands for receivers within' })
    .describe(`Of a measurement site that has none. By default ${SITE_RADIUS_FT}.`),
  roadClasses: z
    .record(text, z.enum(ROAD_CLASSES))
    .optional()
    .describe("A value of the roads' `roadClass`, or its beginning and a *, to a class."),
  builtUp: z
    .boolean()
    .optional()
    .describe('Whether a row of buildings is assumed for each 100 ft from a road or railroad. By default true.'),
  leqPeriod: z
    .enum(LEQ_PERIODS)
    .optional()
    .meta({ title: 'Hours of the estimated Leq' })
    .describe('The hours for which Leq is estimated. By default day.'),
});

const limitDba = z.number().min(40).max(100);

const criteria = z.strictObject({
  form: z.enum(CRITERIA_FORMS).optional().describe('By default curves, or cumulative with `replaces`.'),
  replaces: text
    .optional()
    .meta({ title: "Today's service" })
    .describe("The id or name of the alternative that models today's service."),
  existingIncludesLine: z
    .boolean()
    .optional()
    .describe("False if the existing levels were found without today's service. By default true."),
  stb: z
    .strictObject({
      levelDba: limitDba
        .optional()
        .meta({ title: 'Project DNL from' })
        .describe(`DNL. By default ${STB_DEFAULTS.levelDba}.`),
      increaseDb: z
        .number()
        .min(0.5)
        .max(20)
        .optional()
        .meta({ title: 'Increase from' })
        .describe(`By default ${STB_DEFAULTS.increaseDb}.`),
    })
    .optional()
    .describe("Counts receptors by STB's tests. An alternative with an STB train does so unasked."),
  fhwa: z
    .strictObject({
      approachDb: z
        .number()
        .min(0)
        .max(5)
        .meta({ title: 'Approach' })
        .describe('How far under a limit the state takes to approach it.'),
      substantialDb: z
        .number()
        .min(3)
        .max(20)
        .meta({ title: 'Substantial increase' })
        .describe('The increase that the state takes as substantial.'),
      limitsDba: z
        .strictObject({
          A: limitDba.optional().meta({ title: 'A: places of quiet' }),
          B: limitDba.optional().meta({ title: 'B: homes, schools and parks' }),
          C: limitDba.optional().meta({ title: 'C: businesses' }),
        })
        .optional()
        .describe('Leq(h) by activity. By default 57, 67 and 72.'),
    })
    .optional()
    .describe("Judges by FHWA's criteria as well."),
});

export const KEYS = {
  study: { existingNoise: existingNoise.optional() },
  layers: {
    measurements: layerOf(measurementFields).optional().describe('Points at which existing noise was measured.'),
    noiseZones: layerOf(noiseZoneFields).optional().describe('Areas of one existing level.'),
    airportContours: layerOf(airportContourFields).optional().describe('Published contours of aircraft noise.'),
    roads: layerOf(roadFields).optional().describe('Centerlines.'),
    railroads: layerOf(railroadFields).optional().describe('Main lines that are in use today.'),
    population: layerOf(populationFields).optional().describe('Census blocks or tracts.'),
  },
  alternative: { criteria: criteria.optional() },
} satisfies Keys;

export const KINDS = {
  measurements: {
    title: 'Noise measurements',
    thing: 'measurement site',
    at: ['layers', 'measurements'],
    fields: measurementFields,
    main: ['id', 'ldnDba', 'leqDba', 'startTime'],
    draws: ['Point'],
  },
  noiseZones: {
    title: 'Existing-noise zones',
    thing: 'zone',
    at: ['layers', 'noiseZones'],
    fields: noiseZoneFields,
    main: ['name', 'ldnDba', 'leqDba', 'measurement'],
    draws: ['Polygon'],
  },
  airportContours: {
    title: 'Airport contours',
    thing: 'contour',
    at: ['layers', 'airportContours'],
    fields: airportContourFields,
    main: ['ldnDba', 'name'],
    draws: ['Polygon'],
    neededFor: () => ['ldnDba'],
  },
  roads: {
    title: 'Roads',
    thing: 'road',
    at: ['layers', 'roads'],
    fields: roadFields,
    main: ['name', 'roadClass', 'lanes'],
    draws: ['LineString'],
  },
  railroads: {
    title: 'Existing railroads',
    thing: 'railroad',
    at: ['layers', 'railroads'],
    fields: railroadFields,
    main: ['name', 'trainsPerDay'],
    draws: ['LineString'],
  },
  population: {
    title: 'Population',
    thing: 'census area',
    at: ['layers', 'population'],
    fields: populationFields,
    main: ['peoplePerSqMi', 'population', 'landAreaSqM', 'name'],
    draws: ['Polygon'],
  },
} satisfies Record<string, LayerKind>;
