import type { ReactNode } from 'react';
import { hasCosts, type Costs } from '../../../server/assessment/mitigation/costs-total.ts';
import { dollars } from '../../../server/assessment/vibration/prices.ts';
import { setView } from '../../state/view.ts';

/** What an alternative's mitigation costs in the shown run. Each figure leads to the items. */
export function CostTotal({ costs }: { costs: Costs }): ReactNode {
  if (!hasCosts(costs)) return null;
  const row = (label: string, usd: number): ReactNode => (
    <tr>
      <th scope="row" className="wide">
        {label}
      </th>
      <td>
        <button type="button" className="link" onClick={() => setView({ dock: 'tables', table: 'mitigation-costs' })}>
          {dollars(usd)}
        </button>
      </td>
    </tr>
  );
  return (
    <table className="plain-table figures" aria-label="Cost of mitigation">
      <thead>
        <tr>
          <th>Walls, measures and treatments</th>
          <th>{costs.priceYear} dollars</th>
        </tr>
      </thead>
      <tbody>
        {row('Initial cost', costs.initialUsd)}
        {row(`Lifecycle, ${costs.horizonYears} years`, costs.lifecycleUsd)}
      </tbody>
    </table>
  );
}
