import type { ReactNode } from 'react';
import { LAYER_KINDS, type LayerRole } from '../../server/study/layer-uses.ts';
import { LandUseSelect } from '../land-use/LandUseSelect.tsx';
import { SchemaInput } from '../ui/schema-fields.tsx';

export type FeatureValues = Record<string, string | number | boolean | undefined>;

interface FeatureFormProps {
  role: LayerRole;
  values: FeatureValues;
  write: (field: string, value: unknown) => void;
  errors: Record<string, string>;
}

export const fieldsShown = (role: LayerRole, values: FeatureValues): readonly string[] =>
  LAYER_KINDS[role].fieldsFor?.(values) ?? Object.keys(LAYER_KINDS[role].fields.shape);

/** The fields of one drawn feature. */
export function FeatureForm({ role, values, write, errors }: FeatureFormProps): ReactNode {
  return (
    <div className="columns">
      {fieldsShown(role, values).map((name) => {
        const bound = { error: errors[name], onChange: (value: unknown) => write(name, value) };
        return name === 'landUse' ? (
          <LandUseSelect key={name} label="Land use" value={values[name]?.toString()} {...bound} />
        ) : (
          <SchemaInput
            key={name}
            name={name}
            label={name === 'heightFt' ? 'Height' : undefined}
            schema={LAYER_KINDS[role].fields.shape[name]}
            value={values[name]}
            {...bound}
          />
        );
      })}
    </div>
  );
}
