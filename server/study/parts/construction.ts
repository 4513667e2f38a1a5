import { z } from 'zod';
import { EQUIPMENT_TYPES } from '../../acoustics/construction/equipment.ts';
import { NOISE_CLASSES } from '../../acoustics/construction/noise-limits.ts';
import { CONSTRUCTION_METHODS, MONTH_DAYS } from '../../acoustics/construction/noise.ts';
import { DAMAGE_CLASS_NAMES } from '../../acoustics/construction/vibration.ts';
import { DAY_HOURS, NIGHT_HOURS } from '../../acoustics/exposure.ts';
import { EVENT_CLASSES } from '../../acoustics/vibration/criteria.ts';
import { layerOf, stationFt, text, type Keys, type LayerKind } from '../building-blocks.ts';

export const constructionSiteFields = z.strictObject({
  name: text.meta({ title: 'Name' }).describe('Features with one name make one site.'),
});

/** A feature with no name goes by its place in the layer. */
export const siteNameOf = (name: string | undefined, position: number): string => name ?? `Site ${position + 1}`;

const share = z.number().min(0).max(1);
const limitDba = z.number().min(40).max(130).optional();

const machine = z.strictObject({
  type: z.enum(EQUIPMENT_TYPES).optional().describe("A machine of the manual's tables."),
  name: text.optional().describe('Needed for a machine of your own, which has no `type`.'),
  count: z.int().min(1).max(1000).optional().describe('By default 1.'),
  noiseDba: z.number().min(40).max(130).optional().describe("At 50 ft and full power. It replaces the manual's."),
  ppvInPerS: z.number().positive().max(20).optional().describe("At 25 ft. It replaces the manual's."),
  vibrationVdb: z.number().min(20).max(140).optional().describe('At 25 ft. By default it follows from `ppvInPerS`.'),
  shieldingDb: z.number().min(0).max(30).optional().describe('The noise that an enclosure or a screen takes away.'),
  usage: share.optional().describe('The share of its working hours at full power, from 0 to 1. By default 1.'),
  nightUsage: share.optional().describe('The same at night; 0 if it stands idle then. By default `usage`.'),
  site: text.optional().describe("Keeps it to one of the phase's sites. Detailed method only."),
});

const phase = z.strictObject({
  name: text,
  sites: z.array(text).min(1).max(2000).optional().describe('Names of sites and stretches. By default, all.'),
  dayHours: z.number().min(0).max(DAY_HOURS).optional().describe('Worked from 07:00 to 22:00. By default 8.'),
  nightHours: z.number().min(0).max(NIGHT_HOURS).optional().describe('Worked from 22:00 to 07:00. By default 0.'),
  days: z.number().min(1).max(MONTH_DAYS).optional().describe('Worked in the busiest 30 days. By default 30.'),
  equipment: z.array(machine).min(1).max(100).describe('All that works at one time.'),
});

const stretch = z.strictObject({
  name: text,
  track: text.describe("The name of one of the alternative's tracks."),
  fromFt: stationFt.optional().describe("By default the track's first station."),
  toFt: stationFt.optional().describe('By default its last.'),
});

const construction = z.strictObject({
  manual: z
    .enum(['FRA 2012', 'FTA 2006'])
    .optional()
    .describe('Whose equipment table and criteria. By default FRA if an FRA train runs, and otherwise FTA.'),
  method: z.enum(CONSTRUCTION_METHODS).optional().describe('For noise. By default general.'),
  sites: layerOf(constructionSiteFields).optional().describe('Points, lines and areas.'),
  stretches: z.array(stretch).max(1000).optional().describe('Sites along a track.'),
  phases: z.array(phase).max(100).optional(),
  noiseFrom: z
    .enum(['center', 'nearest'])
    .optional()
    .describe('Where in an area the machines sound. By default its center if general, its nearest point if detailed.'),
  groundFactor: z.number().min(0).max(0.66).optional().describe('G, for the detailed method. By default 0.'),
  limits: z
    .partialRecord(
      z.enum(NOISE_CLASSES),
      z.strictObject({ dayDba: limitDba, nightDba: limitDba, thirtyDayDba: limitDba }),
    )
    .optional()
    .describe("The project's own noise limits, in place of the manual's guidelines."),
  events: z.enum(EVENT_CLASSES).optional().describe('Picks the limits of annoyance. By default frequent.'),
  buildingAdjustments: z
    .boolean()
    .optional()
    .describe('Adds coupling, floors and resonance to annoyance, as for trains. By default false.'),
});

export type Construction = z.infer<typeof construction>;
export type Phase = z.infer<typeof phase>;
export type Machine = z.infer<typeof machine>;
export type ConstructionStretch = z.infer<typeof stretch>;

const damageClass = z
  .enum(DAMAGE_CLASS_NAMES)
  .meta({
    title: 'Damage class',
    labels: { I: 'I, reinforced', II: 'II, engineered', III: 'III, not engineered', IV: 'IV, extremely fragile' },
  })
  .describe('Against construction vibration, from I (reinforced) to IV (extremely fragile). By default III.');

export const KEYS = {
  alternative: { construction: construction.optional() },
  site: { damageClass },
  override: { damageClass: damageClass.optional() },
} satisfies Keys;

export const KINDS = {
  construction: {
    title: 'Construction sites',
    thing: 'construction site',
    at: ['alternatives', '*', 'construction', 'sites'],
    fields: constructionSiteFields,
    main: ['name'],
    draws: ['Polygon', 'Point', 'LineString'],
    neededFor: () => ['name'],
  },
} satisfies Record<string, LayerKind>;
