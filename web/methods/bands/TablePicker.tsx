import { useMutation, useQuery } from '@tanstack/react-query';
import { FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { bandRange } from '../../../server/acoustics/bands/bands.ts';
import { nameOf, readSpectrumTable, type SpectrumTable } from '../../../server/assessment/bands/spectrum-table.ts';
import type { ImportedTable } from '../../../server/import/types.ts';
import { layerUses } from '../../../server/study/layer-uses.ts';
import type { TableSpec } from '../../../server/study/parts/bands.ts';
import { count } from '../../../server/words.ts';
import { sourceOf, tableQuery, uploadOne, uploadQuery } from '../../api/uploads.ts';
import { stemOf } from '../../layers/slots.ts';
import { filesOf } from '../../state/draft-types.ts';
import { edit, setValue, useDraft } from '../../state/draft.ts';
import { freeName, setAt, type Path } from '../../state/paths.ts';
import { SelectField } from '../../ui/fields.tsx';
import { FileButton } from '../../ui/files.tsx';
import { Select } from '../../ui/inputs.tsx';
import { Failure, Notice } from '../../ui/Notice.tsx';

interface TablePickerProps {
  /** Of the entry that holds the table. */
  path: Path;
  entry: { table?: TableSpec; spectrum?: string };
  /** What more the table holds, for an entry that takes all its spectra. It may throw. */
  describe?: (table: SpectrumTable) => string;
}

/** What a run would make of the table, so that a fault shows at once. */
function reading(
  subject: string,
  { fields, rows }: ImportedTable,
  describe: TablePickerProps['describe'],
): { table?: SpectrumTable; text: string } {
  try {
    const table = readSpectrumTable(
      subject,
      rows.map((row) => fields.map((field) => String(row[field] ?? ''))),
    );
    const more = describe?.(table) ?? count(table.series.length, 'spectrum', 'spectra');
    return { table, text: `${count(table.bandsHz.length, 'band')}, ${bandRange(table.bandsHz)}; ${more}.` };
  } catch (error) {
    return { text: (error as Error).message };
  }
}

/** A file takes the place of the entry's own namesake, and stands beside any other. */
async function upload(file: File, path: Path, own: TableSpec | undefined): Promise<void> {
  const { id, name } = await uploadOne(file);
  edit((study, uploads) => {
    const stem = stemOf(name);
    const isSame = name === own?.file || uploads[name] === id;
    const stored = isSame ? name : freeName(stem, filesOf(study).map(stemOf)) + name.slice(stem.length);
    uploads[stored] = id;
    if (stored === own?.file) return;
    setAt(study, [...path, 'table'], { file: stored });
    setAt(study, [...path, 'spectrum'], undefined);
  });
}

export function TablePicker({ path, entry: { table: spec, spectrum }, describe }: TablePickerProps): ReactNode {
  const { study, uploads } = useDraft(({ draft }) => draft);
  const source = spec && sourceOf({ spec, role: 'spectra' }, uploads);
  const { data: file } = useQuery({ ...uploadQuery(source?.uploadId ?? ''), enabled: source !== undefined });
  const sheets = [...(file?.inspection.tables ?? []), ...(file?.inspection.layers ?? [])].map(({ name }) => name);
  const needsSheet = sheets.length > 1 && !spec?.layer;
  const { data, error } = useQuery({
    ...tableQuery(source ?? { uploadId: '', read: {} }),
    enabled: file !== undefined && !needsSheet,
  });
  const sending = useMutation({ mutationFn: (chosen: File) => upload(chosen, path, spec) });
  const known = new Set(layerUses(study).flatMap(({ role, spec }) => (role === 'spectra' ? spec.file : [])));
  const read = spec && data && reading(spec.file, data, describe);
  const names = read?.table?.series.map(nameOf) ?? [];
  const choose = (table: TableSpec): void =>
    edit((draft) => {
      setAt(draft, [...path, 'table'], table);
      setAt(draft, [...path, 'spectrum'], undefined);
    });
  return (
    <>
      <div className="row bottom">
        {known.size > 0 && (
          <Select
            label="Table"
            options={[...known].map((name) => [name, name])}
            value={spec?.file}
            onChange={(name) => name && choose({ file: name })}
          />
        )}
        <FileButton icon={FileUp} single disabled={sending.isPending} onFiles={([chosen]) => sending.mutate(chosen)}>
          {known.size > 0 ? 'Upload' : 'Upload a CSV or XLSX table'}
        </FileButton>
      </div>
      {spec && (sheets.length > 1 || spec.layer) && (
        <Select
          label="Sheet"
          options={sheets.map((name) => [name, name])}
          value={spec.layer}
          error={needsSheet ? 'Choose one.' : undefined}
          onChange={(layer) => (layer ? choose({ ...spec, layer }) : setValue([...path, 'table', 'layer'], undefined))}
        />
      )}
      {!describe && (names.length > 1 || spectrum) && (
        <SelectField label="Spectrum" path={[...path, 'spectrum']} options={names.map((name) => [name, name])} />
      )}
      <Failure error={sending.error ?? error} />
      {read && (read.table ? <p className="hint">{read.text}</p> : <Notice kind="error">{read.text}</Notice>)}
    </>
  );
}
