import type { ReactNode } from 'react';
import { WALL_STATUSES } from '../../server/acoustics/walls.ts';
import { capitalized } from '../format/labels.ts';
import { useUnits } from '../format/units.ts';
import { LandUseSelect } from '../land-use/LandUseSelect.tsx';
import { NumberInput, Select, TextInput, type ValueProps } from '../ui/inputs.tsx';

interface FeatureFormProps {
  role: 'receivers' | 'barriers';
  read: (field: string) => string | number | undefined;
  write: (field: string, value: unknown) => void;
  errorOf: (field: string) => string | undefined;
}

/** The fields of one drawn receiver or wall. */
export function FeatureForm({ role, read, write, errorOf }: FeatureFormProps): ReactNode {
  const { length } = useUnits();
  const bound = <T,>(field: string, label: string, as: (cell: string | number) => T): ValueProps<T> => {
    const cell = read(field);
    return {
      label,
      value: cell === undefined ? undefined : as(cell),
      error: errorOf(field),
      onChange: (value) => write(field, value),
    };
  };
  return (
    <div className="columns">
      <TextInput {...bound('id', 'Id', String)} />
      {role === 'receivers' ? (
        <>
          <TextInput {...bound('address', 'Address', String)} />
          <LandUseSelect {...bound('landUse', 'Land use', String)} />
          <NumberInput {...bound('units', 'Dwelling units', Number)} />
        </>
      ) : (
        <>
          <NumberInput {...bound('heightFt', 'Height', Number)} unit={length} />
          <Select
            {...bound('status', 'Status', String)}
            blank="Proposed by default"
            options={WALL_STATUSES.map((status) => [status, capitalized(status)])}
          />
        </>
      )}
    </div>
  );
}
