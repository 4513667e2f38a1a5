import type { ReactNode } from 'react';
import { positionText } from '../../server/acoustics/compliance/positions.ts';
import { shown } from '../../server/acoustics/term.ts';
import type { Analysis } from '../../server/passby/schemas.ts';
import { levelText, METRIC_KEYS, METRICS } from '../../server/passby/wording.ts';

export function MetricsTable({ analysis }: { analysis: Analysis }): ReactNode {
  const { metrics, corrected, speedKmh, serviceSpeedKmh } = analysis;
  return (
    <section className="card stack tight passby-metrics" aria-label="Metrics">
      <h2>Metrics, in dBA</h2>
      <table className="plain-table figures">
        <thead>
          <tr>
            <th>Metric</th>
            <th>
              Measured<span className="hint">{shown(speedKmh)} km/h</span>
            </th>
            {corrected.map(({ position, estimate }) => (
              <th key={position}>
                Position {position}
                {estimate && '*'}
                <span className="hint">{positionText(position)}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {METRIC_KEYS.map((key) => (
            <tr key={key}>
              <th scope="row">
                {METRICS[key].label} <small>{METRICS[key].meaning}</small>
              </th>
              <td>
                <strong>{levelText(metrics[key])}</strong>
              </td>
              {corrected.map((each) => (
                <td key={each.position}>{levelText(each.metrics[key])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">
        The positions are at {shown(serviceSpeedKmh)} km/h. * An estimate, moved from another position or speed.
      </p>
    </section>
  );
}
