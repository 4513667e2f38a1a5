import { useState, type PointerEvent, type ReactNode } from 'react';
import type { CurvePoint, Design } from '../../server/design/result.ts';
import { kneeText } from '../../server/design/wording.ts';
import { COLORS, IMPACT_COLORS } from '../../server/display/colors.ts';
import { number } from '../format/units.ts';

const [WIDTH, HEIGHT] = [360, 210];
const PLOT = { left: 50, right: WIDTH - 18, top: 10, bottom: HEIGHT - 36 };

const SERIES = [
  { key: 'severe', title: 'No longer severe', color: IMPACT_COLORS.severe, dashes: undefined },
  { key: 'cleared', title: 'Cleared of impact', color: COLORS.moderateLine, dashes: '6 3' },
] as const;

const shortUsd = (usd: number): string =>
  usd.toLocaleString('en-US', { style: 'currency', currency: 'USD', notation: 'compact', maximumSignificantDigits: 3 });

/** Round whole numbers from 0 to a value or past it. */
function ticksTo(most: number): number[] {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / 5)));
  const step = ([1, 2, 5].find((each) => most / (each * power) <= 5) ?? 10) * power;
  return Array.from({ length: Math.max(1, Math.ceil(most / step)) + 1 }, (_, i) => i * step);
}

export function CostCurve({ design }: { design: Design }): ReactNode {
  const { curve, chosen, target } = design;
  const [pointed, setPointed] = useState<CurvePoint>();
  const series = SERIES.slice(0, target === 'no-severe' ? 1 : 2);
  const across = ticksTo(Math.max(...curve.map(({ costUsd }) => costUsd)));
  const up = ticksTo(Math.max(...curve.flatMap(({ severe, cleared }) => [severe, cleared])));
  const x = (usd: number): number => PLOT.left + (usd / across[across.length - 1]) * (PLOT.right - PLOT.left);
  const y = (units: number): number => PLOT.bottom - (units / up[up.length - 1]) * (PLOT.bottom - PLOT.top);
  const point = ({ clientX, currentTarget }: PointerEvent): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    const awayPx = ({ costUsd }: CurvePoint): number => Math.abs(x(costUsd) - ((clientX - left) * WIDTH) / width);
    setPointed(curve.reduce((a, b) => (awayPx(b) < awayPx(a) ? b : a)));
  };
  const shown = pointed ?? chosen;
  return (
    <section className="stack tight">
      <h3>Cost against impacts removed</h3>
      <svg
        className="chart"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label="Impacts removed against the cost of walls"
        onPointerMove={point}
        onPointerLeave={() => setPointed(undefined)}
      >
        {across.map((usd) => (
          <g key={usd}>
            <path d={`M${x(usd)},${PLOT.top}V${PLOT.bottom}`} className="grid" />
            <text x={x(usd)} y={PLOT.bottom + 14} textAnchor="middle">
              {shortUsd(usd)}
            </text>
          </g>
        ))}
        {up.map((units) => (
          <g key={units}>
            <path d={`M${PLOT.left},${y(units)}H${PLOT.right}`} className="grid" />
            <text x={PLOT.left - 6} y={y(units) + 4} textAnchor="end">
              {number(units)}
            </text>
          </g>
        ))}
        <path d={`M${x(shown.costUsd)},${PLOT.top}V${PLOT.bottom}`} stroke={COLORS.selection} strokeDasharray="2 3" />
        {series.map(({ key, color, dashes }) => (
          <g key={key} fill={color}>
            <path
              d={`M${curve.map((each) => `${x(each.costUsd)},${y(each[key])}`).join('L')}`}
              fill="none"
              stroke={color}
              strokeWidth={2}
              strokeDasharray={dashes}
            />
            {curve.map((each) => (
              <circle key={each.costUsd} cx={x(each.costUsd)} cy={y(each[key])} r={1.8} />
            ))}
            <circle cx={x(shown.costUsd)} cy={y(shown[key])} r={5} stroke="#fff" strokeWidth={2} />
          </g>
        ))}
        <text x={(PLOT.left + PLOT.right) / 2} y={HEIGHT - 4} textAnchor="middle">
          Cost of walls
        </text>
        <text transform={`translate(11 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)`} textAnchor="middle">
          Dwelling units and other sites
        </text>
      </svg>
      <p className="curve-reading">
        <strong>
          {shown.costUsd === chosen.costUsd ? 'This design' : 'An estimate'}, {shortUsd(shown.costUsd)}
        </strong>
        {series.map(({ key, title, color }) => (
          <span key={key} style={{ color }}>
            {title}: {number(shown[key])}
          </span>
        ))}
      </p>
      <p className="hint">{kneeText(design)}</p>
    </section>
  );
}
