import { Fragment, type ReactNode } from 'react';
import { CHANGE_WORDS } from '../../server/compare/change.ts';
import { costBasis, impactRowsOf } from '../../server/compare/rows.ts';
import type { Comparison } from '../../server/compare/schemas.ts';
import { THEME_WORDS, type ComparedTheme } from '../../server/compare/side.ts';
import { landUseLabel } from '../../server/display/labels.ts';
import { number } from '../format/units.ts';
import { listOf, setView, toggled, useView } from '../state/view.ts';
import { ChangeMark } from './ChangeMark.tsx';
import { sideName } from './SidePickers.tsx';

interface Props {
  comparison: Comparison;
  theme: ComparedTheme;
}

/** It scrolls sideways when there are many sides, so the keyboard must reach it. */
const Wide = ({ label, children }: { label: string; children: ReactNode }): ReactNode => (
  <div className="compared-table" role="region" aria-label={label} tabIndex={0}>
    <table className="plain-table figures">
      <caption>{label}</caption>
      {children}
    </table>
  </div>
);

const SideHeadings = ({ comparison, span }: { comparison: Comparison; span: number }): ReactNode =>
  comparison.sides.map(({ label }, s) => (
    <th key={s} scope="col" colSpan={span} title={label}>
      {sideName(s)}
    </th>
  ));

export function ChangeTable({ comparison, theme }: Props): ReactNode {
  const picked = useView((view) => view.change);
  const rows = comparison.changes.filter(
    (row) => row.theme === theme && (row.change === 'better' || row.change === 'worse' || row.bySide[1]?.sites),
  );
  return (
    <table className="plain-table figures changes">
      <caption>From before to after</caption>
      <thead>
        <tr>
          <th>Change</th>
          <th>Sites</th>
          <th>Units</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ change, bySide: [, tally] }) => (
          <tr key={change}>
            <th scope="row" className="wide">
              <button
                type="button"
                title="List and map only these"
                aria-pressed={listOf(picked).includes(change)}
                onClick={() => setView({ change: toggled(picked, change), dock: 'receivers' })}
              >
                <ChangeMark change={change} />
                <span>
                  {CHANGE_WORDS[change].title}
                  <span className="hint">{CHANGE_WORDS[change].meaning}</span>
                </span>
              </button>
            </th>
            <td>{number(tally?.sites ?? 0)}</td>
            <td>{number(tally?.units ?? 0)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ImpactTable({ comparison, theme }: Props): ReactNode {
  return (
    <Wide label={`${THEME_WORDS[theme].title} impacts by land use`}>
      <thead>
        <tr>
          <td rowSpan={2} />
          <SideHeadings comparison={comparison} span={2} />
        </tr>
        <tr className="subheadings">
          {comparison.sides.map((_, s) => (
            <Fragment key={s}>
              <th scope="col">Sites</th>
              <th scope="col">Units</th>
            </Fragment>
          ))}
        </tr>
      </thead>
      <tbody>
        {impactRowsOf(comparison, theme, landUseLabel).map(({ label, isPart, bySide }, i) => (
          <tr key={i} className={isPart ? 'part' : 'whole'}>
            <th scope="row" className="wide">
              {label}
            </th>
            {bySide.map((tally, s) => (
              <Fragment key={s}>
                <td>{tally ? number(tally.sites) : '–'}</td>
                <td className="units">{tally ? number(tally.units) : '–'}</td>
              </Fragment>
            ))}
          </tr>
        ))}
      </tbody>
    </Wide>
  );
}

export function CostTable({ comparison }: { comparison: Comparison }): ReactNode {
  return (
    <>
      <Wide label="Cost">
        <thead>
          <tr>
            <td />
            <SideHeadings comparison={comparison} span={1} />
          </tr>
        </thead>
        <tbody>
          {comparison.costs.map(({ id, label, usdBySide }) => (
            <tr key={id}>
              <th scope="row" className="wide">
                {label}
              </th>
              {usdBySide.map((usd, s) => (
                <td key={s}>{usd === null ? '–' : `$${number(usd)}`}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </Wide>
      <p className="hint">{costBasis(comparison)}</p>
    </>
  );
}
