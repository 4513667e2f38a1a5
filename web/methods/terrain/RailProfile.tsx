import type { ReactNode } from 'react';
import { formatStation, parseStation } from '../../../server/corridor/station-text.ts';
import { useResultTable } from '../../api/results.ts';
import '../../cross-section/cross-section.css';
import { ticks } from '../../cross-section/layout.ts';
import { number, useUnits } from '../../format/units.ts';

const PLOT = { left: 4, right: 296, top: 18, bottom: 110 };

/** The ground and the rail along a track, as the shown run found them. */
export function RailProfile({ track }: { track: string }): ReactNode {
  const { symbol, factor } = useUnits().length;
  const rows = (useResultTable('rail-profile').data?.rows ?? [])
    .filter((row) => row.track === track)
    .map(({ station, groundFt, railFt }) => ({ stationFt: parseStation(String(station)) ?? 0, groundFt, railFt }));
  const elevationsFt = rows.flatMap(({ groundFt, railFt }) => [groundFt, railFt]).filter((z) => typeof z === 'number');
  if (rows.length < 2 || elevationsFt.length === 0) return null;

  const [fromFt, toFt] = [rows[0].stationFt, rows[rows.length - 1].stationFt];
  const [lowFt, highFt] = [Math.min(...elevationsFt) - 3, Math.max(...elevationsFt) + 3];
  const x = (stationFt: number): number =>
    PLOT.left + ((PLOT.right - PLOT.left) * (stationFt - fromFt)) / (toFt - fromFt || 1);
  const y = (z: number): number => PLOT.bottom - ((PLOT.bottom - PLOT.top) * (z - lowFt)) / (highFt - lowFt);
  const lineOf = (key: 'groundFt' | 'railFt'): string =>
    rows
      .map((row, i) => {
        const [z, isJoined] = [row[key], typeof rows[i - 1]?.[key] === 'number'];
        return typeof z === 'number' ? `${isJoined ? 'L' : 'M'}${x(row.stationFt).toFixed(1)},${y(z).toFixed(1)}` : '';
      })
      .join('');
  return (
    <svg
      className="section-plot"
      role="img"
      aria-label={`The ground and the rail along ${track}`}
      viewBox="0 0 332 128"
    >
      <g className="axes">
        {ticks(lowFt * factor, highFt * factor, 4).map((value) => (
          <g key={value} transform={`translate(0 ${y(value / factor)})`}>
            <line x1={PLOT.left} x2={PLOT.right} />
            <text x={PLOT.right + 4} dy="0.35em">
              {number(value)}
            </text>
          </g>
        ))}
        <text x={PLOT.left} y={10}>
          Ground (brown) and rail (black) in the shown run, {symbol}
        </text>
        <text x={PLOT.left} y={124}>
          {formatStation(fromFt)}
        </text>
        <text x={PLOT.right} y={124} textAnchor="end">
          {formatStation(toFt)}
        </text>
      </g>
      <path className="surface" fill="none" d={lineOf('groundFt')} />
      <path fill="none" stroke="black" d={lineOf('railFt')} />
    </svg>
  );
}
