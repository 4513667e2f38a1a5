import { writeFile } from 'node:fs/promises';
import { fromPages, unpageLayer, type PagedLayer } from '../../db/pages.ts';
import type { MapBookOptions } from '../report/options.ts';
import type { ReportAlternative, ReportSource } from '../report/source.ts';

/** A `ReportSource` whose bulk is still the database's JSON text. */
export interface StoredReportSource extends Omit<ReportSource, 'alternatives' | 'layers'> {
  alternatives: (Pick<ReportAlternative, 'summary' | 'tracks' | 'shared'> & {
    drawnParts: string;
    receiverPages: string[];
  })[];
  layers: Map<string, PagedLayer>;
}

export const unpageReportSource = (stored: StoredReportSource): ReportSource => ({
  ...stored,
  alternatives: stored.alternatives.map(({ drawnParts, receiverPages, ...head }) => ({
    ...(JSON.parse(drawnParts) as ReportAlternative),
    ...head,
    receivers: fromPages(receiverPages),
  })),
  layers: new Map([...stored.layers].map(([key, layer]) => [key, unpageLayer(layer)])),
});

interface Job {
  source: StoredReportSource;
  filePath: string;
}

// The writers are large, so a thread loads them only when asked.
export const REPORT_TASKS = {
  async report({ source, filePath }: Job): Promise<void> {
    const [{ composeReport }, { writeDocx }] = [
      await import('../report/compose.ts'),
      await import('../report/docx.ts'),
    ];
    await writeFile(filePath, await writeDocx(composeReport(unpageReportSource(source))));
  },

  /** Of the source's first alternative. */
  async mapBook({ source, filePath, theme, ftPerInch }: Job & MapBookOptions): Promise<void> {
    const { scenesOf } = await import('../report/maps/scene.ts');
    const { writeMapBook } = await import('../report/maps/map-book.ts');
    await writeFile(filePath, await writeMapBook(scenesOf(unpageReportSource(source))[0], theme, ftPerInch));
  },
};
