import type { Feature } from 'geojson';
import type { SoundPath } from '../assessment/recorded-paths.ts';
import type { AlternativeResult, ReceiverResult, Summary } from '../assessment/results.ts';
import type { Shape } from '../import/types.ts';
import type { SiteRole } from '../study/layer-uses.ts';
import type { Study } from '../study/schema.ts';

export interface ExportedReceiver extends Pick<ReceiverResult, 'receiver' | 'featureIndex'> {
  /** Needed only where there is an impact, to place it in the inventory. */
  working: { paths: Pick<SoundPath, 'track' | 'section' | 'levelDba'>[] };
}

/** One alternative of a run, whether it was just assessed or comes from the database. */
export interface ExportSource {
  study: Study;
  run: Summary;
  /** Only a stored run has one. */
  runNumber?: number;
  alternative: Omit<AlternativeResult, 'receivers'> & { receivers: ExportedReceiver[] };
  /** Each assessed layer's features, in its own order. */
  sites: Partial<Record<SiteRole, Pick<Feature<Shape | null>, 'geometry'>[]>>;
}
