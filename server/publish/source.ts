import type { Feature } from 'geojson';
import type { AlternativeResult, ReceiverResult, Working } from '../assessment/results.ts';
import type { ImportedLayer, Shape } from '../import/types.ts';
import { assessedRoles, layerUses, type LayerRole, type LayerUse } from '../study/layer-uses.ts';
import type { Study } from '../study/schema.ts';

export interface SourceReceiver extends Pick<ReceiverResult, 'receiver' | 'featureIndex'> {
  /** The database gives null for a part that is absent. */
  working: Pick<Working, 'place' | 'heightFt'> & {
    cumulative?: Working['cumulative'] | null;
    unmitigatedOnsetsDba?: Working['unmitigatedOnsetsDba'] | null;
    existing?: { from: NonNullable<Working['existing']>['from'] | null };
    building?: { isInsulated: boolean | null };
    bands?: { decides: { vibration: boolean } | null };
  };
}

export interface SourceAlternative extends Pick<AlternativeResult, 'summary' | 'contours' | 'drawing'> {
  /** Every alternative has the same sites, in the same order. */
  receivers: SourceReceiver[];
}

/** A run to publish, whether it was just assessed or comes from the database. */
export interface PublishSource {
  study: Study;
  /** The day of the run, as 2027-03-15. */
  date: string;
  /** Only those to publish, in the page's order. */
  alternatives: SourceAlternative[];
  layers: Partial<Record<LayerRole, ImportedLayer>>;
}

/** The layers that a publication draws. */
export const drawnLayers = (study: Study): LayerUse[] =>
  layerUses(study).filter(({ role }) => [...assessedRoles(study), 'buildings', 'roads'].includes(role));

export const shapeOf = (
  { layers }: PublishSource,
  { receiver, featureIndex }: SourceReceiver,
): Feature<Shape | null>['geometry'] => layers[receiver.source]?.features[featureIndex].geometry ?? null;
