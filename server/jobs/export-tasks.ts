import { fromPages, pageLayer, pageResults, type PagedLayer, type PagedResults } from '../../db/pages.ts';
import type { AlternativeResult } from '../assessment/results.ts';
import { compare } from '../compare/compare.ts';
import { matchStored, type StoredSides } from '../compare/stored-sides.ts';
import { writeComparison } from '../compare/workbook.ts';
import type { BundledRun, Manifest } from '../export/bundle/format.ts';
import {
  readBundledAlternative,
  readBundledLayer,
  readBundledRun,
  readManifest,
  unpackUpload,
} from '../export/bundle/read.ts';
import type { ExportSource } from '../export/source.ts';
import { writeExport, type ExportRequest } from '../export/write-export.ts';
import type { SourceFile } from '../import/types.ts';
import type { SiteRole } from '../study/layer-uses.ts';

/** An `ExportSource` whose bulk is still the database's JSON text. */
interface StoredSource extends Pick<ExportSource, 'study' | 'run' | 'runNumber'> {
  alternative: Pick<AlternativeResult, 'summary' | 'tracks' | 'shared'>;
  drawnParts: string;
  receiverPages: string[];
  sitePages: Partial<Record<SiteRole, string[]>>;
}

type InBundle<Part> = Part & { file: SourceFile };

export const EXPORT_TASKS = {
  exportFile({ source, request }: { source: StoredSource; request: ExportRequest }): Promise<void> {
    const { drawnParts, receiverPages, sitePages, ...head } = source;
    const drawn = JSON.parse(drawnParts) as Pick<AlternativeResult, 'contours' | 'drawing' | 'features' | 'tables'>;
    const alternative: ExportSource['alternative'] = {
      ...head.alternative,
      ...drawn,
      receivers: fromPages(receiverPages),
    };
    const sites = Object.fromEntries(Object.entries(sitePages).map(([role, pages]) => [role, fromPages(pages)]));
    return writeExport({ ...head, alternative, sites }, request);
  },

  comparisonWorkbook(input: { stored: StoredSides; studyName: string; filePath: string }): Promise<void> {
    const { sides, matches } = matchStored(input.stored);
    return writeComparison(input.filePath, input.studyName, compare(sides, matches), matches);
  },

  bundleManifest: readManifest,

  unpackUpload: ({ file, upload, path }: InBundle<{ upload: number; path: string }>): Promise<void> =>
    unpackUpload(file, upload, path),

  bundledLayer: async ({
    file,
    manifest,
    layer,
  }: InBundle<{ manifest: Manifest; layer: number }>): Promise<PagedLayer> =>
    pageLayer(await readBundledLayer(file, manifest, layer)),

  bundledRun: ({ file, number }: InBundle<{ number: number }>): Promise<BundledRun> => readBundledRun(file, number),

  bundledResults: async ({
    file,
    number,
    run,
    alternative,
  }: InBundle<{ number: number; run: BundledRun; alternative: number }>): Promise<PagedResults> =>
    pageResults(await readBundledAlternative(file, number, run, alternative)),
};
