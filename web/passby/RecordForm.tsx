import { useState, type ReactNode } from 'react';
import type { PassbyRecord } from '../../server/passby/schemas.ts';
import { recordText } from '../../server/passby/wording.ts';
import { FileButton } from '../ui/files.tsx';
import { NumberInput, Select, type Option } from '../ui/inputs.tsx';
import { LABELS } from './labels.ts';
import { useSheets } from './queries.ts';
import { setReading, usePassby } from './state.ts';

const ENCODINGS: Option[] = [
  ['windows-1252', 'Western'],
  ['gb18030', 'Chinese, simplified'],
  ['big5', 'Chinese, traditional'],
  ['shift_jis', 'Japanese'],
  ['euc-kr', 'Korean'],
];

interface RecordFormProps {
  record?: PassbyRecord;
  hasFailed: boolean;
  onFiles: (files: File[]) => void;
}

export function RecordForm({ record, hasFailed, onFiles }: RecordFormProps): ReactNode {
  const { file, reading } = usePassby();
  const [wasOpened, setWasOpened] = useState(false);
  const isOpen = wasOpened || hasFailed;
  const sheets = useSheets(isOpen);
  const sheet = sheets.length === 1 ? sheets[0] : sheets.find(({ name }) => name === (reading.sheet ?? record?.sheet));
  const columns = (sheet?.columns ?? []).map((name, i): Option => [String(i + 1), name]);
  const columnField = (key: 'timeColumn' | 'levelColumn'): ReactNode => (
    <Select
      label={LABELS[key]}
      blank="Automatic"
      options={columns}
      value={reading[key]}
      onChange={(column) => setReading({ [key]: column })}
    />
  );
  return (
    <section className="stack tight">
      <div className="row">
        <h2 className="spacer one-line">{file?.name}</h2>
        <FileButton single onFiles={onFiles}>
          Replace
        </FileButton>
      </div>
      {record && <p className="hint">{recordText(record)}.</p>}
      <details open={isOpen} onToggle={({ currentTarget }) => setWasOpened(currentTarget.open)}>
        <summary>How the file is read</summary>
        <div className="columns">
          {sheets.length > 1 && (
            <Select
              label={LABELS.sheet}
              blank="Automatic"
              options={sheets.map(({ name }) => [name, name])}
              value={reading.sheet}
              onChange={(name) => setReading({ sheet: name, timeColumn: undefined, levelColumn: undefined })}
            />
          )}
          {columnField('timeColumn')}
          {columnField('levelColumn')}
          <NumberInput
            label={LABELS.stepS}
            unit={{ symbol: 's', factor: 1 }}
            placeholder="By the times"
            value={reading.stepS}
            onChange={(stepS) => setReading({ stepS })}
          />
          <Select
            label={LABELS.encoding}
            blank="Automatic"
            options={ENCODINGS}
            value={reading.encoding}
            onChange={(encoding) => setReading({ encoding })}
          />
        </div>
      </details>
    </section>
  );
}
