import type { ReactNode } from 'react';
import { AutoField } from '../ui/schema-fields.tsx';
import { useShown } from '../workbench/shown.ts';

export function MitigatePanel(): ReactNode {
  const { position } = useShown();
  return <AutoField path={['alternatives', position, 'wallDesign', 'costUsdPerSqFt']} />;
}
