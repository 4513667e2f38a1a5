import type { ReactNode } from 'react';
import { curveOnsetsDba, type Category } from '../../server/acoustics/criteria.ts';
import { tableOnsetsDba } from '../../server/acoustics/criteria-tables.ts';
import { allowedIncreaseDb } from '../../server/acoustics/cumulative.ts';
import type { Manual } from '../../server/acoustics/term.ts';
import type { CriteriaForm } from '../../server/study/parts/existing.ts';
import { number } from '../format/units.ts';
import { COLORS, IMPACT_COLORS } from '../../server/display/colors.ts';

const WIDTH = 360;
const HEIGHT = 220;
const PLOT = { left: 40, right: WIDTH - 10, top: 8, bottom: HEIGHT - 36 };
const CURVE_STEP_DB = 0.5;

interface CriteriaChartProps {
  category: Category;
  criteria: Manual;
  form: CriteriaForm;
  metric: string;
  existingDba: number;
  /** The project level or, in the cumulative form, the increase. */
  value: number;
}

/** The manuals' range, widened in steps to hold a value. */
const rangeHolding = (value: number, least: number, most: number, step = 10): number[] => [
  Math.min(least, Math.floor(value / step - 0.2) * step),
  Math.max(most, Math.ceil(value / step + 0.2) * step),
];
const steps = ([from, to]: number[], step: number): number[] =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => from + i * step);

/** Figure 3-1, Table 3-1 or Figure 3-2 of both manuals, with a receiver on it. */
export function CriteriaChart({ category, criteria, form, metric, existingDba, value }: CriteriaChartProps): ReactNode {
  const isIncrease = form === 'cumulative';
  const onsets = (dba: number): number[] =>
    form === 'table'
      ? tableOnsetsDba(dba, category, criteria)
      : curveOnsetsDba(dba, category, criteria).map((onset) => (isIncrease ? allowedIncreaseDb(dba, onset) : onset));
  const across = rangeHolding(existingDba, 40, 80);
  const up = isIncrease ? rangeHolding(value, 0, category === 3 ? 25 : 20, 5) : rangeHolding(value, across[0], 90);
  const x = (dba: number): number =>
    PLOT.left + ((dba - across[0]) / (across[1] - across[0])) * (PLOT.right - PLOT.left);
  const y = (dba: number): number => PLOT.bottom - ((dba - up[0]) / (up[1] - up[0])) * (PLOT.bottom - PLOT.top);
  // The table's rows change at each half decibel.
  const samples = steps(across, CURVE_STEP_DB).flatMap((dba) => (form === 'table' ? [dba - 1e-6, dba] : dba));
  const curve = (impact: 'moderate' | 'severe'): string =>
    `M${samples.map((dba) => `${x(dba)},${y(onsets(dba)[impact === 'moderate' ? 0 : 1])}`).join('L')}`;
  const above = `V${PLOT.top}H${PLOT.left}Z`;
  const [quantity, unit] = isIncrease ? [`Increase in ${metric}`, 'dB'] : [`Project ${metric}`, 'dBA'];
  const label = `${quantity} ${value.toFixed(1)} ${unit} against existing ${existingDba.toFixed(1)} dBA, on the criteria ${form === 'table' ? 'table' : 'curves'} of category ${category}`;
  const isRight = x(existingDba) > WIDTH * 0.7;
  // The bands of an increase are widest where it is quiet, and those of a level where it is loud.
  const [bandsDba, bandsX, textAnchor] = isIncrease
    ? [across[0] + 4, PLOT.left + 6, 'start' as const]
    : [across[1], PLOT.right - 6, 'end' as const];
  const [moderate, severe] = onsets(bandsDba);

  return (
    <svg className="chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={label}>
      <path d={`M${PLOT.left},${PLOT.bottom}H${PLOT.right}${above}`} fill="#e6f1f8" />
      <path d={curve('moderate') + above} fill="#fde3c2" />
      <path d={curve('severe') + above} fill="#efc3c8" />
      {steps(across, 10).map((dba) => (
        <g key={dba}>
          <path d={`M${x(dba)},${PLOT.top}V${PLOT.bottom}`} className="grid" />
          <text x={x(dba)} y={PLOT.bottom + 14} textAnchor="middle">
            {dba}
          </text>
        </g>
      ))}
      {steps(up, isIncrease && up[1] - up[0] <= 40 ? 5 : 10).map((dba) => (
        <g key={dba}>
          <path d={`M${PLOT.left},${y(dba)}H${PLOT.right}`} className="grid" />
          <text x={PLOT.left - 6} y={y(dba) + 4} textAnchor="end">
            {number(dba)}
          </text>
        </g>
      ))}
      <path d={curve('moderate')} fill="none" stroke={COLORS.moderateLine} strokeWidth={2} strokeDasharray="6 3" />
      <path d={curve('severe')} fill="none" stroke={IMPACT_COLORS.severe} strokeWidth={2} />
      <g className="region" textAnchor="end">
        <text x={PLOT.right - 6} y={PLOT.top + 14}>
          Severe
        </text>
        <text x={bandsX} y={y((moderate + severe) / 2) + 4} textAnchor={textAnchor}>
          Moderate
        </text>
        <text x={bandsX} y={PLOT.bottom - 7} textAnchor={textAnchor}>
          No impact
        </text>
      </g>
      <path
        d={`M${PLOT.left},${y(value)}H${x(existingDba)}V${PLOT.bottom}`}
        fill="none"
        stroke={COLORS.selection}
        strokeDasharray="2 3"
      />
      <circle cx={x(existingDba)} cy={y(value)} r={5.5} fill={COLORS.selection} stroke="#fff" strokeWidth={2} />
      <text
        className="point-label"
        x={x(existingDba) + (isRight ? -10 : 10)}
        y={y(value) - 6}
        textAnchor={isRight ? 'end' : 'start'}
      >
        {number(value, 1)}
      </text>
      <text x={(PLOT.left + PLOT.right) / 2} y={HEIGHT - 4} textAnchor="middle">
        Existing {metric}, dBA
      </text>
      <text transform={`translate(11 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)`} textAnchor="middle">
        {quantity}, {unit}
      </text>
    </svg>
  );
}
