import type { Block } from '../term-schema.ts';

export interface Working {
  /** Absent at a site with no building measure. */
  building?: { isInsulated: boolean; block: Block };
}
