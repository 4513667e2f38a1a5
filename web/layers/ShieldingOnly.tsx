import type { ReactNode } from 'react';
import type { LayerRole } from '../../server/study/layer-uses.ts';
import { useStudy } from '../state/draft.ts';
import { Notice } from '../ui/Notice.tsx';

/** Warns where receivers, which the study has or is `adding`, stop its buildings from being assessed. */
export function ShieldingOnly({ adding }: { adding?: LayerRole }): ReactNode {
  const { buildings, parcels, receivers } = useStudy().layers;
  if (!buildings || parcels || (adding ? adding !== 'receivers' || receivers : !receivers)) return null;
  return (
    <Notice kind="warning">
      <strong>With receivers, the buildings are not assessed.</strong> They then only shield, and the totals count the
      receivers alone. To assess every building, use no receivers, and override the building that differs.
    </Notice>
  );
}
