import { useQueries } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Study } from '../../../server/study/schema.ts';
import { sourceOf, valuesQuery } from '../../api/uploads.ts';
import { useDraft } from '../../state/draft.ts';
import { AutoField } from '../../ui/schema-fields.tsx';

const LABELS: Record<string, string> = { ft: 'Feet', m: 'Meters' };

export function ElevationUnit({ spec }: { spec: NonNullable<Study['layers']['terrain']> }): ReactNode {
  const source = sourceOf(
    { spec, role: 'terrain' },
    useDraft(({ draft }) => draft.uploads),
  );
  const units = useQueries({ queries: [source ?? []].flat().map((each) => valuesQuery(each, 'unit')) }).at(0)?.data;
  const declared = units?.values.flatMap(({ value }) => LABELS[String(value)] ?? []) ?? [];
  const isSilent = units !== undefined && declared.length === 0;
  return (
    <AutoField
      path={['layers', 'terrain', 'elevationUnit']}
      label="Its elevations are in"
      labels={LABELS}
      blank={isSilent ? 'Choose…' : `${declared.join(' and ') || 'The unit'}, as the file declares`}
      hint={isSilent && 'The file does not say. USGS models are in meters; state and county ones are often in feet.'}
    />
  );
}
