import type { ReactNode } from 'react';
import type { Column } from '../../server/guess/schemas.ts';
import { assessedRoles, type LayerRole } from '../../server/study/layer-uses.ts';
import type { LayerSpec } from '../../server/study/schema.ts';
import { FIELD_LABELS } from '../format/labels.ts';
import { useUnits } from '../format/units.ts';
import { LandUseSelect } from '../land-use/LandUseSelect.tsx';
import { useStudy } from '../state/draft.ts';
import { NumberInput, Select, type Option } from '../ui/inputs.tsx';
import { columnFor, FIELDS_OF, specWith, specWithField, withEntry } from './slots.ts';

const SITE_FIELDS = ['id', 'address', 'landUse', 'units'];
const BUILDING_FIELDS = ['heightFt', 'heightM', 'outbuilding'];
const MAIN_FIELDS: Record<LayerRole, string[]> = {
  parcels: SITE_FIELDS,
  receivers: SITE_FIELDS,
  buildings: BUILDING_FIELDS,
  alignment: ['speedMph', 'profile'],
  barriers: ['id', 'heightFt', 'status'],
};
/** A column's numbers are in these units, whatever the page shows. */
const COLUMN_LABELS: Record<string, string> = {
  ...FIELD_LABELS,
  speedMph: 'Speed in mph',
  railHeightFt: 'Rail height in feet',
};

export interface LayerEditProps {
  role: LayerRole;
  spec: LayerSpec;
  onChange: (spec: LayerSpec) => void;
}

/** Which column holds each of our fields, and what stands in for a blank. */
export function ColumnFields({ role, spec, columns, onChange }: LayerEditProps & { columns: Column[] }): ReactNode {
  const study = useStudy();
  const { length } = useUnits();
  const names = columns.map(({ name }) => name);
  const areSites = role === 'buildings' ? assessedRoles(study).includes(role) : MAIN_FIELDS[role] === SITE_FIELDS;
  const all = role === 'buildings' && !areSites ? BUILDING_FIELDS : Object.keys(FIELDS_OF[role].shape);
  const isMain = (field: string): boolean =>
    MAIN_FIELDS[role].includes(field) || (areSites && SITE_FIELDS.includes(field));
  const rest = all.filter((field) => !isMain(field));
  const setDefault = (field: string, value: unknown): void =>
    onChange(specWith(spec, 'defaults', withEntry(spec.defaults, field, value)));

  const select = (field: string): ReactNode => {
    const byName = columnFor({ file: spec.file }, role, field, names);
    const column = columnFor(spec, role, field, names);
    return (
      <Select
        key={field}
        label={COLUMN_LABELS[field]}
        blank="None"
        options={names.map((name): Option => [name, name])}
        value={column}
        hint={<span className="one-line">{columns.find(({ name }) => name === column)?.examples.join(' · ')}</span>}
        onChange={(name) => onChange(specWithField(spec, field, name ?? (byName ? null : undefined)))}
      />
    );
  };

  return (
    <>
      <fieldset className="stack tight">
        <legend>Columns</legend>
        <div className="columns">{all.filter(isMain).map(select)}</div>
        {rest.length > 0 && (
          <details open={rest.some((field) => columnFor(spec, role, field, names))}>
            <summary>More columns</summary>
            <div className="columns">{rest.map(select)}</div>
          </details>
        )}
      </fieldset>
      {areSites && (
        <LandUseSelect
          label="Land use where none is given"
          blank="Leave it unassessed"
          value={spec.defaults?.landUse as string | undefined}
          onChange={(use) => setDefault('landUse', use)}
        />
      )}
      {role === 'barriers' && (
        <NumberInput
          label="Height where none is given"
          unit={length}
          value={spec.defaults?.heightFt as number | undefined}
          onChange={(heightFt) => setDefault('heightFt', heightFt)}
        />
      )}
    </>
  );
}
