import type { Upload } from '../../server/http/upload-schemas.ts';
import { info, type Note } from '../../server/note.ts';
import { count } from '../../server/words.ts';
import { tableQuery } from '../api/uploads.ts';
import { setValue } from '../state/draft.ts';
import type { Path } from '../state/paths.ts';
import { readSections } from './section-rows.ts';

/** Replaces the sections at `path` with a table's, and says what it did. */
export async function importSections({ id, name }: Upload, path: Path, sheet?: string): Promise<Note[]> {
  const table = await tableQuery({ uploadId: id, read: { layer: sheet } }).queryFn();
  const { sections, ignored } = readSections(table, name);
  setValue(path, sections);
  const unused = ignored.length > 0 ? ` These columns were not used: ${ignored.join(', ')}.` : '';
  return [
    info('sections-read', `${count(sections.length, 'section')} from ${name} replaced the list.${unused}`),
    ...table.notes,
  ];
}
