import type { ReactNode } from 'react';
import type { Count } from '../../server/assessment/findings.ts';
import type { AlternativeSummary } from '../../server/assessment/results.ts';
import { number } from '../format/units.ts';
import { setView } from '../state/view.ts';
import { showTheme, THEME_LABELS } from './themes.ts';

type Line = Pick<Count, 'sites' | 'units'> & { label: ReactNode };

function CountTable({ caption, lines }: { caption: string; lines: Line[] }): ReactNode {
  return (
    <table className="plain-table figures">
      <thead>
        <tr>
          <th>{caption}</th>
          <th>Sites</th>
          <th>Units</th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({ label, sites, units }, i) => (
          <tr key={i}>
            <th scope="row" className="wide">
              {label}
            </th>
            <td>{number(sites)}</td>
            <td>{number(units)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function listImpacts(theme: string): void {
  showTheme(theme, 'impact');
  setView({ dock: 'receivers' });
}

/** The totals of vibration, and those that the other methods give. */
export function OtherTotals({ result: { totals, counts } }: { result: AlternativeSummary }): ReactNode {
  const assessed = (['vibration', 'groundborne'] as const).filter(
    (theme) => totals[theme].impact.sites + totals[theme].none.sites > 0,
  );
  const ground = assessed.map((theme) => ({
    ...totals[theme].impact,
    label: (
      <button type="button" className="link" onClick={() => listImpacts(theme)}>
        {THEME_LABELS[theme]}
      </button>
    ),
  }));
  return (
    <>
      {ground.length > 0 && <CountTable caption="Impacts through the ground" lines={ground} />}
      {[...new Set(counts.map(({ group }) => group))].map((caption) => (
        <CountTable key={caption} caption={caption} lines={counts.filter(({ group }) => group === caption)} />
      ))}
    </>
  );
}
