import { z } from 'zod';
import { layerOf, source, stationFt, type Keys, type LayerKind } from '../building-blocks.ts';
import { trackFields } from './tracks.ts';

export const elevationUnit = z.enum(['ft', 'm']);

export const railElevation = z.strictObject({ stationFt, elevationFt: z.number().min(-1000).max(30_000) });

export const KEYS = {
  layers: {
    terrain: z
      .strictObject({
        file: source.file,
        layer: source.layer,
        crs: source.crs,
        elevationUnit: elevationUnit.optional().describe('Needed unless the file declares the unit of its elevations.'),
      })
      .optional()
      .describe('A bare-earth elevation model: a GeoTIFF, or a zip of them.'),
  },
  track: {
    alignment: layerOf(trackFields).extend({
      zUnit: elevationUnit.optional().describe("Says that the lines' Z is the top of rail, and in this unit."),
    }),
    railElevations: z
      .array(railElevation)
      .max(100_000)
      .optional()
      .describe("The top of rail on the terrain's datum, straight from point to point. It beats the alignment's Z."),
  },
} satisfies Keys;

export const KINDS = {
  alignment: {
    title: 'Alignment',
    thing: 'line',
    at: ['alternatives', '*', 'tracks', '*', 'alignment'],
    fields: trackFields,
    main: ['speedMph', 'profile'],
    draws: ['LineString'],
    fieldsFor: () => [],
    read: (spec) => ('zUnit' in spec && spec.zUnit ? { z: true } : {}),
  },
  terrain: { title: 'Terrain', thing: 'tile', at: ['layers', 'terrain'], fields: z.strictObject({}), main: [] },
} satisfies Record<string, LayerKind>;
