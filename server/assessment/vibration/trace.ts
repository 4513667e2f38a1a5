import type { Block } from '../term-schema.ts';
import type { Recorded } from '../trace.ts';

export const TRACE_KEYS = {};

export const traceParts: (recorded: Recorded) => { blocks: Block[] } = () => ({ blocks: [] });
