import equal from 'fast-deep-equal';
import type { LayerInfo, StoredStudy } from '../../server/http/schemas.ts';
import { layerUses } from '../../server/study/layer-uses.ts';
import { inheritPins } from '../../server/study/pins.ts';
import type { Study } from '../../server/study/schema.ts';

/** A study being edited. Unlike a stored one, it may be incomplete or wrong. */
export interface Draft {
  study: Study;
  /** A file's name, to the id of its upload. */
  uploads: Record<string, string>;
}

/** What the service held when the draft began. */
export interface Base extends Draft {
  revision: number;
}

export const draftOf = ({ study, layers }: { study: Study; layers: LayerInfo[] }): Draft => ({
  study,
  uploads: Object.fromEntries(layers.map(({ file, uploadId }) => [file, uploadId])),
});

export const baseOf = (stored: StoredStudy): Base => ({ ...draftOf(stored), revision: stored.revision });

export const filesOf = (study: Study): string[] => [...new Set(layerUses(study).map(({ spec }) => spec.file))];

/** The uploads that the stored study lacks, joined by commas. */
export const freshUploads = ({ study, uploads }: Draft, base: Draft | null): string =>
  filesOf(study)
    .flatMap((file) => (uploads[file] === base?.uploads[file] ? [] : (uploads[file] ?? [])))
    .join();

/** Whether saving `draft` over `other` would change nothing. */
export const isSame = (draft: Draft, other: Draft): boolean =>
  equal(inheritPins(draft.study, other.study), other.study) &&
  filesOf(draft.study).every((file) => draft.uploads[file] === other.uploads[file]);

export const emptyDraft = (name: string): Draft => ({
  study: { version: 1, name, layers: {}, trains: {}, alternatives: [{ name: 'Build', tracks: [] }] },
  uploads: {},
});

/** A study is kept in the browser alone until it is whole enough to save. */
export const UNSAVED_PREFIX = 'draft-';
export const isUnsaved = (id: string): boolean => id.startsWith(UNSAVED_PREFIX);
