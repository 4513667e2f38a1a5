import { z } from 'zod';
import { existingDba, type Keys, type LayerKind } from '../building-blocks.ts';

export const KEYS = {
  study: {
    existingNoise: z.strictObject({ ldnDba: existingDba.optional(), leqDba: existingDba.optional() }).optional(),
  },
} satisfies Keys;

export const KINDS = {} satisfies Record<string, LayerKind>;
