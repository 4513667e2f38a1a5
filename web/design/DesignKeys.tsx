import type { ReactNode } from 'react';
import { COLORS } from '../../server/display/colors.ts';
import { LineSwatch } from '../ui/Swatch.tsx';
import { useProposal } from './designs.ts';

/** What the legend says of a design that is on the map. */
export function DesignKeys(): ReactNode {
  const design = useProposal()?.result;
  if (!design) return null;
  return (
    <ul className="keys">
      {design.wallCount > 0 && (
        <li>
          <LineSwatch color={COLORS.design} width={4} /> Designed wall, not yet run
        </li>
      )}
      {design.reasons.length > 0 && (
        <li>
          <span className="missed-mark" /> Short of the target
        </li>
      )}
    </ul>
  );
}
