import { fromPages } from '../../db/pages.ts';
import type { AlternativeResult } from '../assessment/results.ts';
import type { ExportSource } from '../export/source.ts';
import { writeExport, type ExportRequest } from '../export/write-export.ts';
import type { SiteRole } from '../study/layer-uses.ts';

/** An `ExportSource` whose bulk is still the database's JSON text. */
interface StoredSource extends Pick<ExportSource, 'study' | 'run' | 'runNumber'> {
  alternative: Pick<AlternativeResult, 'summary' | 'tracks'>;
  drawnParts: string;
  receiverPages: string[];
  sitePages: Partial<Record<SiteRole, string[]>>;
}

export const EXPORT_TASKS = {
  exportFile({ source, request }: { source: StoredSource; request: ExportRequest }): Promise<void> {
    const { drawnParts, receiverPages, sitePages, ...head } = source;
    const drawn = JSON.parse(drawnParts) as Pick<AlternativeResult, 'contours' | 'drawing'>;
    const alternative: ExportSource['alternative'] = {
      ...head.alternative,
      ...drawn,
      receivers: fromPages(receiverPages),
    };
    const sites = Object.fromEntries(Object.entries(sitePages).map(([role, pages]) => [role, fromPages(pages)]));
    return writeExport({ ...head, alternative, sites }, request);
  },
};
