import { unpageLayer, type PagedLayer } from '../../db/pages.ts';
import { prepare, type Layers, type Prepared } from '../assessment/prepare.ts';
import type { Study } from '../study/schema.ts';

/** A study as it is sent to a thread. */
export interface StudyInput {
  study: Study;
  /** By `layerKey`. */
  layers: Map<string, PagedLayer>;
}

export const unpaged = (layers: StudyInput['layers']): Layers =>
  new Map([...layers].map(([key, layer]) => [key, unpageLayer(layer)]));

export const prepared = ({ study, layers }: StudyInput): Prepared => prepare(study, unpaged(layers));
