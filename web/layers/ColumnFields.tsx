import type { ReactNode } from 'react';
import type { Column } from '../../server/guess/schemas.ts';
import { assessedRoles, LAYER_KINDS, type LayerRole } from '../../server/study/layer-uses.ts';
import type { LayerSpec } from '../../server/study/schema.ts';
import { fieldLabel } from '../../server/display/labels.ts';
import { LandUseSelect } from '../land-use/LandUseSelect.tsx';
import { useStudy } from '../state/draft.ts';
import { Select, type Option } from '../ui/inputs.tsx';
import { SchemaInput } from '../ui/schema-fields.tsx';
import { columnFor, specWith, specWithField, withEntry } from './slots.ts';

const SITE_FIELDS = LAYER_KINDS.parcels.main;
/** A column's numbers are in these units, whatever the page shows. */
const STORED_UNITS = { Ft: 'feet', Mph: 'mph' };

function columnLabel(role: LayerRole, field: string): string {
  const label = fieldLabel(field, LAYER_KINDS[role].fields.shape[field]);
  const unit = Object.entries(STORED_UNITS).find(([ending]) => field.endsWith(ending))?.[1];
  return unit && !label.includes(unit) ? `${label} in ${unit}` : label;
}

export interface LayerEditProps {
  role: LayerRole;
  spec: LayerSpec;
  onChange: (spec: LayerSpec) => void;
}

/** Which column holds each of our fields, and what stands in for a blank. */
export function ColumnFields({ role, spec, columns, onChange }: LayerEditProps & { columns: Column[] }): ReactNode {
  const study = useStudy();
  const names = columns.map(({ name }) => name);
  const { fields, main } = LAYER_KINDS[role];
  const areSites = role === 'buildings' ? assessedRoles(study).includes(role) : main === SITE_FIELDS;
  const all = role === 'buildings' && !areSites ? main : Object.keys(fields.shape);
  const isMain = (field: string): boolean => main.includes(field) || (areSites && SITE_FIELDS.includes(field));
  // A site's blank has a meaning of its own, and a track's is the track's setting.
  const defaultable =
    areSites || role === 'buildings' || role === 'alignment' ? [] : all.filter((field) => !/^(id|name)$/.test(field));
  const rest = all.filter((field) => !isMain(field));
  const setDefault = (field: string, value: unknown): void =>
    onChange(specWith(spec, 'defaults', withEntry(spec.defaults, field, value)));

  const select = (field: string): ReactNode => {
    const byName = columnFor({ file: spec.file }, role, field, names);
    const column = columnFor(spec, role, field, names);
    return (
      <Select
        key={field}
        label={columnLabel(role, field)}
        blank="None"
        options={names.map((name): Option => [name, name])}
        value={column}
        hint={<span className="one-line">{columns.find(({ name }) => name === column)?.examples.join(' · ')}</span>}
        onChange={(name) => onChange(specWithField(spec, field, name ?? (byName ? null : undefined)))}
      />
    );
  };

  if (all.length === 0) return null;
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
      {defaultable.length > 0 && (
        <details
          open={
            spec.defaults !== undefined ||
            LAYER_KINDS[role].neededFor?.({}).some((field) => !columnFor(spec, role, field, names))
          }
        >
          <summary>Where a feature gives none</summary>
          <div className="columns">
            {defaultable.map((field) => (
              <SchemaInput
                key={field}
                name={field}
                schema={fields.shape[field]}
                label={`${fieldLabel(field, fields.shape[field])}, by default`}
                value={spec.defaults?.[field] as string | undefined}
                onChange={(value) => setDefault(field, value)}
              />
            ))}
          </div>
        </details>
      )}
    </>
  );
}
