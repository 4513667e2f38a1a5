import { useState, type ReactNode } from 'react';
import type { Inspection } from '../../server/import/types.ts';
import type { LayerSpec } from '../../server/study/schema.ts';
import type { LayerSource } from '../api/uploads.ts';
import { Select, type Option } from '../ui/inputs.tsx';
import { CrsPicker } from './CrsPicker.tsx';
import { specWith, specWithField } from './slots.ts';

const ENCODINGS: Option[] = [
  ['utf-8', 'UTF-8'],
  ['windows-1252', 'Windows-1252'],
  ['utf-16le', 'UTF-16'],
  ['cp437', 'DOS 437'],
  ['cp850', 'DOS 850'],
];
const COORDINATE_FIELDS = { x: 'X or longitude', y: 'Y or latitude', wkt: 'Or WKT shapes' };

interface ReadSettingsProps {
  spec: LayerSpec;
  source: LayerSource;
  inspection: Inspection;
  /** Whether the layer cannot be read as things stand. */
  isNeeded: boolean;
  onChange: (spec: LayerSpec) => void;
}

/** What decides where a file's features fall and how its text reads. */
export function ReadSettings({ spec, source, inspection, isNeeded, onChange }: ReadSettingsProps): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  const parts = [...inspection.layers, ...(inspection.tables ?? [])];
  const part = parts.find(({ name }) => name === spec.layer) ?? parts.at(0);
  const isBareTable = part !== undefined && !('geometryType' in part);
  const { x, y, wkt } = source.read;
  const hasShapes = !isBareTable || Boolean((x && y) ?? wkt);
  return (
    <details open={isOpen || isNeeded} onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary>Coordinates and text</summary>
      {(isOpen || isNeeded) && (
        <div className="stack">
          {(isBareTable || /\.(csv|tsv|txt|xlsx)$/i.test(spec.file)) && (
            <div className="columns three">
              {Object.entries(COORDINATE_FIELDS).map(([field, label]) => (
                <Select
                  key={field}
                  label={label}
                  blank={isBareTable ? 'None' : 'By name'}
                  options={(part?.fields ?? []).map((name) => [name, name])}
                  value={spec.fields?.[field] ?? undefined}
                  onChange={(column) => onChange(specWithField(spec, field, column))}
                />
              ))}
            </div>
          )}
          {hasShapes && (
            <CrsPicker file={spec.file} source={source} onChange={(crs) => onChange(specWith(spec, 'crs', crs))} />
          )}
          <Select
            label="Text encoding"
            blank="As the file says"
            options={ENCODINGS}
            value={spec.encoding}
            onChange={(encoding) => onChange(specWith(spec, 'encoding', encoding))}
          />
        </div>
      )}
    </details>
  );
}
