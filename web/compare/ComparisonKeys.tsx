import type { ReactNode } from 'react';
import { CHANGE_WORDS } from '../../server/compare/change.ts';
import { THEME_WORDS } from '../../server/compare/side.ts';
import { COLORS } from '../../server/display/colors.ts';
import { LineSwatch } from '../ui/Swatch.tsx';
import { ChangeMark } from './ChangeMark.tsx';
import { useComparedTheme, useComparison } from './comparing.ts';

/** The legend of a comparison. */
export function ComparisonKeys(): ReactNode {
  const theme = useComparedTheme();
  const { data: comparison } = useComparison();
  if (!comparison) return null;
  const [before, after] = comparison.sides;
  const rows = comparison.changes.filter((row) => row.theme === theme);
  const shown = rows.filter(({ change, bySide }) => !change.startsWith('only') || bySide[1]?.sites);
  const oneSided = shown.find(({ change }) => change.startsWith('only'));
  const isOneLayout = before.run === after.run && before.alternative === after.alternative;
  return (
    <>
      <p>
        <b>{THEME_WORDS[theme].title}, before to after</b>
      </p>
      <ul className="keys comparison-keys">
        {shown.map(({ change }) => (
          <li key={change} title={CHANGE_WORDS[change].meaning}>
            <ChangeMark change={change} /> {CHANGE_WORDS[change].title}
          </li>
        ))}
        {oneSided && (
          <li>
            <ChangeMark change={oneSided.change} hasImpact /> Filled: with an impact
          </li>
        )}
        <li>
          <LineSwatch color={COLORS.wall} width={4} /> Noise walls
        </li>
        <li>
          <LineSwatch color={COLORS.ink} width={3} /> Track
        </li>
        {!isOneLayout && (
          <li>
            <LineSwatch color={COLORS.level} width={3} dashes="3 3" /> Dotted: only before
          </li>
        )}
      </ul>
    </>
  );
}
