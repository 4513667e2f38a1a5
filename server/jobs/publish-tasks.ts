import { fromPages, unpageLayer, type PagedLayer } from '../../db/pages.ts';
import type { AlternativeSummary } from '../assessment/results.ts';
import { buildPublicData, type PublicData } from '../publish/build-data.ts';
import type { PublicationSettings } from '../publish/settings.ts';
import type { PublishSource, SourceAlternative } from '../publish/source.ts';

/** A `PublishSource` whose bulk is still the database's JSON text. */
export interface StoredPublishSource extends Pick<PublishSource, 'study' | 'date'> {
  alternatives: { summary: AlternativeSummary; drawnParts: string; receiverPages: string[] }[];
  layers: Record<string, PagedLayer>;
}

export const PUBLISH_TASKS = {
  publicData({ source, settings }: { source: StoredPublishSource; settings: PublicationSettings }): PublicData {
    const alternatives = source.alternatives.map(({ summary, drawnParts, receiverPages }): SourceAlternative => {
      const { contours, drawing } = JSON.parse(drawnParts) as SourceAlternative;
      return { summary, contours, drawing, receivers: fromPages(receiverPages) };
    });
    const layers = Object.fromEntries(Object.entries(source.layers).map(([role, layer]) => [role, unpageLayer(layer)]));
    return buildPublicData({ ...source, alternatives, layers }, settings);
  },
};
