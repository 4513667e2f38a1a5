import type { ReactNode } from 'react';
import type { Term } from '../../server/acoustics/term.ts';
import { measure, number, useUnits, type Units } from '../format/units.ts';

function valueText({ value, unit, role }: Term, { length, speed }: Units): string {
  if (value === null) return 'none';
  if (unit === 'ft') return measure(value, length, 1);
  if (unit === 'mph') return measure(value, speed);
  if (unit === 'rows' || unit === 'count') return number(value, Number.isInteger(value) ? 0 : 2);
  if (unit === 'factor') return number(value, 2);
  if (unit === 'in/s') return `${number(value, 3)} ${unit}`;
  return `${role === 'adjust' && value > 0 ? '+' : ''}${number(value, 1)} ${unit}`;
}

/** Lines of a calculation, each with its arithmetic and its source. */
export function Terms({ terms }: { terms: Term[] }): ReactNode {
  const units = useUnits();
  return (
    <dl className="terms">
      {terms.map((term, i) => (
        <div key={i} className={term.role}>
          <dt>{term.label}</dt>
          <dd className="term-value">{valueText(term, units)}</dd>
          <dd className="term-detail">
            {term.detail} <cite>{term.source}</cite>
          </dd>
        </div>
      ))}
    </dl>
  );
}
