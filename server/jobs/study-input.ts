import { unpageLayer, type PagedLayer } from '../../db/pages.ts';
import { prepare, type Prepared } from '../assessment/prepare.ts';
import type { Study } from '../study/schema.ts';

/** A study as it is sent to a thread. */
export interface StudyInput {
  study: Study;
  /** By `layerKey`. */
  layers: Map<string, PagedLayer>;
}

export const prepared = ({ study, layers }: StudyInput): Prepared =>
  prepare(study, new Map([...layers].map(([key, layer]) => [key, unpageLayer(layer)])));
