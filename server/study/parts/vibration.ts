import type { Keys, LayerKind } from '../building-blocks.ts';

export const KEYS = {} satisfies Keys;

export const KINDS = {} satisfies Record<string, LayerKind>;
