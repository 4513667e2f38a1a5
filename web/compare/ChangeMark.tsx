import type { ReactNode } from 'react';
import type { Change } from '../../server/compare/change.ts';
import { CHANGE_LOOKS } from './looks.ts';

/** A parcel as the map draws it. */
export function ChangeMark({ change, hasImpact = false }: { change: Change; hasImpact?: boolean }): ReactNode {
  const { color, path, ink, isSolid } = CHANGE_LOOKS[change];
  return (
    <svg className="change-mark" viewBox="-4 -4 24 24" aria-hidden style={{ background: color }}>
      <path d={path} fill={isSolid || hasImpact ? ink : '#fff'} stroke={ink} strokeWidth={1.5} strokeLinejoin="round" />
    </svg>
  );
}
