import type { ReactNode } from 'react';
import { AutoField } from '../../ui/schema-fields.tsx';

export function MeasuresPanel(): ReactNode {
  return <AutoField path={['catalogue', 'horizonYears']} placeholder="35" />;
}
