import type { ReactNode } from 'react';
import type { Term } from '../../server/acoustics/term.ts';
import { number } from '../format/units.ts';
import { Terms } from './Terms.tsx';
import './folded-terms.css';

/** A calculation with no more sums than this is short enough to show whole. */
const MOST_OPEN_SUMS = 2;

/** Runs of lines. A sum goes from its start to its result; the lines between sums make runs of their own. */
function runsOf(terms: readonly Term[]): Term[][] {
  const runs: Term[][] = [[]];
  for (const term of terms) {
    if (term.role === 'start') runs.push([]);
    const run = runs[runs.length - 1];
    run.push(term);
    if (term.role === 'result' && run[0].role === 'start') runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** A calculation of many parts, each folded to its result. */
export function FoldedTerms({ terms }: { terms: Term[] }): ReactNode {
  if (terms.filter(({ role }) => role === 'start').length <= MOST_OPEN_SUMS) return <Terms terms={terms} />;
  return runsOf(terms).map((run, i) => {
    const { label, value, unit, role } = run[run.length - 1];
    if (run[0].role !== 'start' || role !== 'result' || value === null) return <Terms key={i} terms={run} />;
    return (
      <details key={i} className="folded-terms">
        <summary>
          {label}
          <span className="term-value">
            {number(value, 1)} {unit}
          </span>
        </summary>
        <Terms terms={run.slice(0, -1)} />
      </details>
    );
  });
}
