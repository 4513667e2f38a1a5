import { useState, type ReactNode } from 'react';
import type { Verdict } from '../../server/passby/schemas.ts';
import {
  allowancesOf,
  BASIS_TEXT,
  levelText,
  marginText,
  measureText,
  OUTCOMES,
  qualifiersOf,
} from '../../server/passby/wording.ts';
import { DBA, number } from '../format/units.ts';
import { Terms } from '../results/Terms.tsx';
import { Button } from '../ui/Button.tsx';
import { NumberInput } from '../ui/inputs.tsx';
import { inLabels } from './labels.ts';
import { checkSettings, setSettings, usePassby } from './state.ts';

const TABLE_SPEEDS_KMH = [80, 160, 200, 250, 300, 350, 400];

function TrainsBySpeed({ bySpeed }: Pick<Verdict, 'bySpeed'>): ReactNode {
  const columns = bySpeed.filter(
    ({ speedKmh, mostTrains }) => mostTrains !== null && TABLE_SPEEDS_KMH.includes(speedKmh),
  );
  if (columns.length === 0) return null;
  return (
    <table className="plain-table figures">
      <thead>
        <tr>
          <th>km/h</th>
          {columns.map(({ speedKmh }) => (
            <th key={speedKmh}>{speedKmh}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        <tr>
          <th scope="row">Most trains</th>
          {columns.map(({ speedKmh, mostTrains }) => (
            <td key={speedKmh}>{number(mostTrains ?? 0)}</td>
          ))}
        </tr>
      </tbody>
    </table>
  );
}

/** It waits for Apply, since half a number would take the verdicts away, and this field with them. */
function GivenLimit({ limit }: Pick<Verdict, 'limit'>): ReactNode {
  const { settings } = usePassby();
  const [typed, setTyped] = useState(settings.limitsDba?.[limit]);
  const limitsDba = { ...settings.limitsDba, [limit]: typed };
  const error = checkSettings({ limitsDba }).faults[`limitsDba.${limit}`];
  const commit = (): void => (error ? undefined : setSettings({ limitsDba }));
  return (
    <form className="row top" onSubmit={(event) => (event.preventDefault(), commit())}>
      <NumberInput label="Confirm or replace the limit" unit={DBA} value={typed} error={error} onChange={setTyped} />
      <Button type="submit">Apply</Button>
    </form>
  );
}

function VerdictRow({ verdict }: { verdict: Verdict }): ReactNode {
  const { region, title, rule, outcome, levelDba, limitDba, basis, percentOfLimit, remarks, terms } = verdict;
  return (
    <details className="passby-verdict">
      <summary>
        <span>
          <strong>{region}</strong> {title}
          <span className="hint">{measureText(verdict)}</span>
        </span>
        <span className="figure">
          {levelDba === null ? (
            'Limit'
          ) : (
            <>
              <strong>{levelText(levelDba)}</strong> against
            </>
          )}{' '}
          {limitDba} dBA
          <span className="hint">{outcome === 'not-assessed' ? inLabels(remarks[0]) : marginText(verdict)}</span>
        </span>
        <span>
          <span className={`tag ${outcome}`}>{OUTCOMES[outcome]}</span>
          <span className="hint">{qualifiersOf(verdict).join(', ')}</span>
        </span>
        <span className="hint">{allowancesOf(verdict).join('; ')}</span>
      </summary>
      <div className="passby-working">
        <div className="stack tight">
          <p>
            <strong>{rule}.</strong> {BASIS_TEXT[basis]}
          </p>
          {remarks.map((remark) => (
            <p key={remark}>{inLabels(remark)}</p>
          ))}
          {percentOfLimit !== null && <p>The sound pressure is {number(percentOfLimit)}% of the limit's.</p>}
          <GivenLimit limit={verdict.limit} />
        </div>
        <div className="stack tight">
          <Terms terms={terms} />
          <TrainsBySpeed bySpeed={verdict.bySpeed} />
        </div>
      </div>
    </details>
  );
}

export function Verdicts({ verdicts }: { verdicts: Verdict[] }): ReactNode {
  return (
    <section className="card stack tight" aria-label="Verdicts">
      <h2>Verdicts</h2>
      <div>
        {verdicts.map((verdict) => (
          <VerdictRow key={verdict.limit + verdict.metric} verdict={verdict} />
        ))}
      </div>
      <p className="hint">
        An estimate was moved from another position or speed. An indicative result is not from the test that the rule
        asks for. Open a row for the reasons and the arithmetic.
      </p>
    </section>
  );
}
