import { randomUUID } from 'node:crypto';
import { boundLayers } from '../../db/layers.ts';
import type { PagedLayer } from '../../db/pages.ts';
import type { StudyRow } from '../../db/studies.ts';
import type { WhatIfAnswer } from '../http/schemas.ts';
import { answering } from '../jobs/calls.ts';
import type { LayerLoader } from '../jobs/what-if-tasks.ts';
import { inheritPins } from '../study/pins.ts';
import type { Study } from '../study/schema.ts';
import { readMatched } from './save-study.ts';
import type { Service } from './service.ts';
import { matchFiles, missingFiles, missingFilesError, type MatchedLayer } from './study-files.ts';
import type { StoredFile } from './uploads.ts';

export interface WhatIfQuestion {
  stored: StudyRow;
  edited: Study;
  uploads: StoredFile[];
  alternativeId?: string;
}

/** Assesses an edit of a stored study, and stores nothing. */
export async function askWhatIf(service: Service, question: WhatIfQuestion): Promise<WhatIfAnswer> {
  const { stored, edited, uploads, alternativeId } = question;
  const study = inheritPins(edited, stored.document);
  const { layers: matched } = matchFiles(study, uploads, await boundLayers(service.db, { studyId: stored.id }));
  const missing = missingFiles(study, matched);
  if (missing.length > 0) throw missingFilesError(missing);

  const loader: LayerLoader = {
    layer: (key): Promise<PagedLayer> => readMatched(service, matched.find((each) => each.key === key) as MatchedLayer),
  };
  const hashes = new Map(matched.map(({ key, file }) => [key, (file as StoredFile).sha256]));
  const input = { studyId: stored.id, id: randomUUID(), study, alternativeId, hashes };
  const stop = new AbortController();
  const alternatives = await answering(loader, stop, (port) =>
    service.threads.whatIfs.run('assess', { ...input, port }, { transferList: [port], signal: stop.signal }),
  );
  return { id: input.id, alternatives };
}
