import { z } from 'zod';
import type { Keys, LayerKind } from '../building-blocks.ts';

export const KEYS = {
  alternative: {
    shieldedContours: z
      .boolean()
      .optional()
      .meta({ title: 'Shielded contours' })
      .describe(
        'Also draws contours with the shadows of buildings, walls and terrain, which takes longer. By default only for the Detailed Analysis.',
      ),
  },
} satisfies Keys;

export const KINDS = {} satisfies Record<string, LayerKind>;

export const wantsShieldedContours = (alternative: { method?: string; shieldedContours?: boolean }): boolean =>
  alternative.shieldedContours ?? alternative.method === 'detailed';
