import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { WallRow } from '../../server/assessment/mitigation/wall-table.ts';
import type { Design } from '../../server/design/result.ts';
import { headline } from '../../server/design/wording.ts';
import { count } from '../../server/words.ts';
import { measure, number, useUnits } from '../format/units.ts';
import { setView } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { CostCurve } from './CostCurve.tsx';
import type { FinishedJob } from './designs.ts';
import { DESIGN_TAB, saveFile } from './DesignTables.tsx';
import { showWall } from './preview.ts';

const FIRST_SHOWN = 8;

function Impacts({ design: { before, after } }: { design: Design }): ReactNode {
  return (
    <table className="plain-table figures" aria-label="Impacts before and after the design">
      <thead>
        <tr>
          <th className="wide">Sites (dwelling units)</th>
          <th>Without</th>
          <th>With these walls</th>
        </tr>
      </thead>
      <tbody>
        {(['severe', 'moderate'] as const).map((impact) => (
          <tr key={impact}>
            <th scope="row">{impact === 'severe' ? 'Severe' : 'Moderate'}</th>
            {[before[impact], after[impact]].map(({ sites, units }, i) => (
              <td key={i}>
                <strong>{number(sites)}</strong> ({number(units)})
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Remaining({ design: { reasons, insulationUsd } }: { design: Design }): ReactNode {
  if (reasons.length === 0) return null;
  return (
    <section className="stack tight">
      <h3>Short of the target</h3>
      <table className="plain-table figures" aria-label="Why impacts remain">
        <tbody>
          {reasons.map(({ reason, title, sites }) => (
            <tr key={reason}>
              <th scope="row">{title}</th>
              <td>{count(sites, 'site')}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">
        {insulationUsd > 0 && `Insulating their dwellings would cost $${number(insulationUsd)}. `}
        <button
          type="button"
          className="link"
          onClick={() => setView({ dock: DESIGN_TAB, table: 'remaining-impacts' })}
        >
          List each with its reason
        </button>
      </p>
    </section>
  );
}

function Walls({ design }: { design: Design }): ReactNode {
  const { length } = useUnits();
  const [showsAll, setShowsAll] = useState(false);
  const walls = design.tables[0].rows as WallRow[];
  if (walls.length === 0) return null;
  const heights = ({ minHeightFt, maxHeightFt }: WallRow): string =>
    [...new Set([minHeightFt, maxHeightFt])].map((ft) => Number((ft * length.factor).toFixed(1))).join(' to ');
  return (
    <section className="stack tight">
      <h3>Walls</h3>
      <table className="plain-table figures" aria-label="Designed walls">
        <thead>
          <tr>
            <th>Wall</th>
            <th>Cost</th>
            <th>Benefited</th>
            <th>A unit</th>
          </tr>
        </thead>
        <tbody>
          {walls.slice(0, showsAll ? undefined : FIRST_SHOWN).map((wall) => (
            <tr key={wall.wall}>
              <th scope="row">
                <button type="button" className="link" onClick={() => showWall(design, wall.wall)}>
                  {wall.wall}
                </button>
                <div className="hint">
                  {measure(wall.lengthFt, length)} by {heights(wall)}&nbsp;{length.symbol}
                </div>
              </th>
              <td>${number(wall.costUsd)}</td>
              <td>{number(wall.benefitedUnits)}</td>
              <td>{wall.costPerUnitUsd === null ? '–' : `$${number(wall.costPerUnitUsd)}`}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="row">
        {!showsAll && walls.length > FIRST_SHOWN && (
          <button type="button" className="link" onClick={() => setShowsAll(true)}>
            Show all {walls.length}
          </button>
        )}
        <button type="button" className="link" onClick={() => setView({ dock: DESIGN_TAB, table: 'walls' })}>
          Stations and impacts removed
        </button>
      </div>
    </section>
  );
}

export function DesignResult({ job }: { job: FinishedJob }): ReactNode {
  const design = job.result;
  const { length } = useUnits();
  return (
    <>
      <p className="design-headline">{headline(design, measure(design.lengthFt, length))}</p>
      <Impacts design={design} />
      {design.curve.length > 1 && <CostCurve design={design} />}
      <Remaining design={design} />
      <Walls design={design} />
      {design.notes.map(({ code, severity, message }) => (
        <Notice key={code} kind={severity}>
          {message}
        </Notice>
      ))}
      {design.wallCount > 0 && (
        <div className="row">
          <Button icon={Download} onClick={() => saveFile(job, 'barriers.geojson')}>
            Download as GeoJSON
          </Button>
        </div>
      )}
    </>
  );
}
