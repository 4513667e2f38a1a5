import { layerOf, type Keys, type LayerKind } from '../building-blocks.ts';
import { trackFields } from './tracks.ts';

export const KEYS = { track: { alignment: layerOf(trackFields) } } satisfies Keys;

export const KINDS = {
  alignment: {
    title: 'Alignment',
    thing: 'line',
    at: ['alternatives', '*', 'tracks', '*', 'alignment'],
    fields: trackFields,
    main: ['speedMph', 'profile'],
    draws: ['LineString'],
    fieldsFor: () => [],
  },
} satisfies Record<string, LayerKind>;
