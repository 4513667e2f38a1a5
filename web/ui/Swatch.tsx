import type { ReactNode } from 'react';
import type { Verdict } from '../../server/assessment/themes.ts';
import { IMPACT_COLORS } from '../../server/display/colors.ts';
import { IMPACT_LABELS } from '../../server/display/labels.ts';

export function Swatch({ color, faint }: { color: string; faint?: boolean }): ReactNode {
  return <span className="swatch" style={{ background: color, opacity: faint ? 0.5 : 1 }} />;
}

interface LineSwatchProps {
  color: string;
  width?: number;
  dashes?: string;
  doubled?: boolean;
}

export function LineSwatch({ color, width = 2, dashes, doubled }: LineSwatchProps): ReactNode {
  return (
    <svg width="20" height="12" aria-hidden>
      <path d={doubled ? 'M0 4h20M0 8h20' : 'M0 6h20'} stroke={color} strokeWidth={width} strokeDasharray={dashes} />
    </svg>
  );
}

export function ImpactName({ impact }: { impact: Verdict }): ReactNode {
  return (
    <span className="impact-name">
      <Swatch color={IMPACT_COLORS[impact]} /> {IMPACT_LABELS[impact]}
    </span>
  );
}
