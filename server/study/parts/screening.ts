import { z } from 'zod';
import { CORRIDORS, SURROUNDINGS } from '../../acoustics/screening.ts';
import { existingDba, stationFt, type Keys, type LayerKind } from '../building-blocks.ts';

export const screeningSettings = z
  .strictObject({
    corridor: z
      .enum(CORRIDORS)
      .describe("What FRA's high-speed trains run beside. By default new.")
      .meta({ title: 'Corridor', labels: { new: 'New', railroad: 'Beside a railroad', highway: 'Beside a highway' } }),
    surroundings: z
      .enum(SURROUNDINGS)
      .describe("For FRA's high-speed trains. By default quiet.")
      .meta({ title: 'Surroundings', labels: { quiet: 'Quiet suburban or rural', urban: 'Urban or noisy suburban' } }),
    interveningBuildings: z
      .boolean()
      .describe('Buildings stand in the sound paths. FRA allows for them only in urban surroundings.')
      .meta({ title: 'Intervening buildings' }),
    corridorLdnDba: existingDba
      .describe('Of the railroad or highway that is there already, at 50 ft. FRA assumes 65 and 70.')
      .meta({ title: "The corridor's Ldn at 50 ft" }),
    transit: z
      .enum(['rapid-transit', 'light-rail'])
      .describe('What "fta-transit" trains are. By default rapid transit.')
      .meta({ title: 'Transit trains are', labels: { 'rapid-transit': 'Rapid transit', 'light-rail': 'Light rail' } }),
    distances: z
      .enum(['table', 'traffic'])
      .describe("Always the table's, or always computed. By default the table's, unless FRA's traffic differs twofold.")
      .meta({ title: 'Distances', labels: { table: 'Always from the table', traffic: 'Computed for this traffic' } }),
  })
  .partial();
export type ScreeningSettings = z.infer<typeof screeningSettings>;

export const CLUSTERINGS = ['all', 'impacted', 'none'] as const;

export const KEYS = {
  alternative: {
    screening: screeningSettings
      .optional()
      .describe('The setting of the Screening Procedure. With any other method, it adds the screening zones.'),
    clusters: z
      .enum(CLUSTERINGS)
      .optional()
      .describe('Which assessed sites are grouped for report tables. By default all.')
      .meta({
        title: 'Clusters',
        labels: { all: 'Of all assessed sites', impacted: 'Of impacted sites', none: 'None' },
      }),
  },
  track: {
    screeningSections: z
      .array(screeningSettings.extend({ fromFt: stationFt, toFt: stationFt }))
      .max(1000)
      .optional()
      .describe("Where the setting differs from the alternative's. Of two that overlap, the later stands."),
  },
} satisfies Keys;

export const KINDS = {} satisfies Record<string, LayerKind>;
