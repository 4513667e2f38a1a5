import type { ReactNode } from 'react';
import type { AlternativeSummary, Impact } from '../../server/assessment/results.ts';
import { LAND_USE_NAMES } from '../../server/study/land-uses.ts';
import { METHOD_TITLES } from '../../server/study/schema.ts';
import { count } from '../../server/words.ts';
import { IMPACT_COLORS } from '../../server/display/colors.ts';
import { IMPACT_LABELS, landUseLabel } from '../../server/display/labels.ts';
import { measure, number, useUnits } from '../format/units.ts';
import { ShieldingOnly } from '../layers/ShieldingOnly.tsx';
import { setView, showPanel, useView } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { ImpactName } from '../ui/Swatch.tsx';
import { useShown } from '../workbench/shown.ts';
import { CostTotal } from '../methods/measures/CostTotal.tsx';
import { Checklist } from './Checklist.tsx';
import { useRunNotes } from './NotesPanel.tsx';
import { OtherTotals } from './OtherTotals.tsx';
import { RunPicker } from './RunPicker.tsx';
import { useTheme } from './themes.ts';

const IMPACTED = ['severe', 'moderate'] as const;

function TotalCard({ impact, sites, units }: { impact: Impact; sites: number; units: number }): ReactNode {
  const theme = useTheme();
  const isOn = useView((view) => view.impact) === impact && theme === 'noise';
  return (
    <button
      type="button"
      className={`total ${impact}`}
      style={{ borderTopColor: IMPACT_COLORS[impact] }}
      aria-pressed={isOn}
      title="List only these"
      onClick={() => setView({ theme: 'noise', impact: isOn ? '' : impact, dock: 'receivers' })}
    >
      <span>{IMPACT_LABELS[impact]}</span>
      <span>
        <b>{number(sites)}</b> {sites === 1 ? 'site' : 'sites'}
      </span>
      {impact !== 'not-assessed' && <span className="hint">{count(units, 'dwelling unit')}</span>}
    </button>
  );
}

function Totals({ result }: { result: AlternativeSummary }): ReactNode {
  const { byImpact, byLandUse, startle, wildlifeSites, assumedUnits } = result.totals;
  const uses = LAND_USE_NAMES.flatMap((use) => {
    const tally = byLandUse[use];
    return tally && tally.severe.sites + tally.moderate.sites + tally.none.sites > 0 ? { use, tally } : [];
  });
  const assumed = assumedUnits.severe.sites + assumedUnits.moderate.sites;
  const has = (kind: string): boolean => result.contours.some((contour) => contour.kind === kind);
  return (
    <>
      <h3>Airborne noise</h3>
      <div className="totals" role="group" aria-label="Totals">
        {([...IMPACTED, 'none', 'not-assessed'] as const).map((impact) => (
          <TotalCard key={impact} impact={impact} {...byImpact[impact]} />
        ))}
      </div>
      {assumed > 0 && (
        <p className="hint">
          Dwelling units were assumed for {count(assumed, 'impacted multi-family site')} with no count.
        </p>
      )}
      {has('startle') && (
        <p>
          Startle zone: <b>{count(startle.sites, 'site')}</b>, {count(startle.units, 'dwelling unit')}.
          {wildlifeSites > 0 && ` Wildlife zone: ${count(wildlifeSites, 'site')}.`}
        </p>
      )}
      <table className="plain-table figures">
        <caption>Sites by land use</caption>
        <thead>
          <tr>
            <th>Land use</th>
            <th>Severe</th>
            <th>Moderate</th>
            <th>None</th>
          </tr>
        </thead>
        <tbody>
          {uses.map(({ use, tally }) => (
            <tr key={use}>
              <th scope="row">{landUseLabel(use)}</th>
              <td>{number(tally.severe.sites)}</td>
              <td>{number(tally.moderate.sites)}</td>
              <td>{number(tally.none.sites)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function Comparison({ results }: { results: AlternativeSummary[] }): ReactNode {
  const unitsOf = ({ totals }: AlternativeSummary): number =>
    totals.byImpact.severe.units + totals.byImpact.moderate.units;
  const most = Math.max(1, ...results.map(unitsOf));
  return (
    <table className="plain-table figures">
      <caption>Dwelling units by alternative</caption>
      <thead>
        <tr>
          <th>Alternative</th>
          {IMPACTED.map((impact) => (
            <th key={impact}>
              <ImpactName impact={impact} />
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {results.map(({ id, name, totals: { byImpact } }) => (
          <tr key={id}>
            <th scope="row" className="wide">
              {name}
              <span className="bar" aria-hidden>
                {IMPACTED.map((impact) => (
                  <span
                    key={impact}
                    style={{ width: `${(100 * byImpact[impact].units) / most}%`, background: IMPACT_COLORS[impact] }}
                  />
                ))}
              </span>
            </th>
            {IMPACTED.map((impact) => (
              <td key={impact}>{number(byImpact[impact].units)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ResultsPanel(): ReactNode {
  const { run, result, stale } = useShown();
  const { length, longLength } = useUnits();
  const theme = useTheme();
  const warnings = useRunNotes().filter(({ severity }) => severity === 'warning').length;
  if (!run?.summary || !result) return <Checklist />;
  const judged = run.summary.alternatives.filter(({ method }) => method !== 'screening');
  const trackFt = result.tracks.reduce((sum, { lengthFt }) => sum + lengthFt, 0);

  return (
    <div className="stack">
      <header>
        <h2>
          {result.name} {stale && <span className="tag warning">Stale</span>}
        </h2>
        <p className="hint">
          {[METHOD_TITLES[result.method], result.manuals.join(' and ') || result.criteria].join(', ')}.{' '}
          {trackFt > 0 &&
            `${measure(trackFt, longLength, 1)} of track, assessed to ${measure(result.studyAreaFt, length)} either side.`}
        </p>
      </header>
      <ShieldingOnly />
      {theme !== 'noise' && <OtherTotals result={result} />}
      {result.method !== 'screening' && <Totals result={result} />}
      {theme === 'noise' && <OtherTotals result={result} />}
      <CostTotal costs={result.costs} />
      {judged.length > 1 && <Comparison results={judged} />}
      {warnings > 0 && (
        <Notice kind="warning" action={<Button onClick={() => showPanel('notes')}>Read</Button>}>
          {count(warnings, 'warning')} may bear on these totals.
        </Notice>
      )}
      <RunPicker run={run} />
    </div>
  );
}
