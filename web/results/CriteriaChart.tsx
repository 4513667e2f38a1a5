import type { ReactNode } from 'react';
import { impactOnsets, type Category } from '../../server/acoustics/criteria.ts';
import type { Manual } from '../../server/acoustics/term.ts';
import { COLORS, IMPACT_COLORS } from '../format/colors.ts';

const WIDTH = 360;
const HEIGHT = 220;
const PLOT = { left: 40, right: WIDTH - 10, top: 8, bottom: HEIGHT - 36 };
const CURVE_STEP_DB = 0.5;

interface CriteriaChartProps {
  category: Category;
  criteria: Manual;
  metric: string;
  existingDba: number;
  projectDba: number;
}

/** The manuals' range, widened in tens to hold a value. */
const rangeHolding = (levelDba: number, least: number, most: number): number[] => [
  Math.min(least, Math.floor((levelDba - 2) / 10) * 10),
  Math.max(most, Math.ceil((levelDba + 2) / 10) * 10),
];
const steps = ([from, to]: number[], step: number): number[] =>
  Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);

/** Figure 3-1 of both manuals, with a receiver on it. */
export function CriteriaChart({ category, criteria, metric, existingDba, projectDba }: CriteriaChartProps): ReactNode {
  const across = rangeHolding(existingDba, 40, 80);
  const up = rangeHolding(projectDba, across[0], 90);
  const x = (dba: number): number =>
    PLOT.left + ((dba - across[0]) / (across[1] - across[0])) * (PLOT.right - PLOT.left);
  const y = (dba: number): number => PLOT.bottom - ((dba - up[0]) / (up[1] - up[0])) * (PLOT.bottom - PLOT.top);
  const onsetDba = (impact: 'moderate' | 'severe', dba: number): number =>
    impactOnsets(dba, category, criteria)[impact].levelDba;
  const curve = (impact: 'moderate' | 'severe'): string =>
    `M${steps(across, CURVE_STEP_DB)
      .map((dba) => `${x(dba)},${y(onsetDba(impact, dba))}`)
      .join('L')}`;
  const above = `V${PLOT.top}H${PLOT.left}Z`;
  const label = `Project ${metric} ${projectDba.toFixed(1)} dBA against existing ${existingDba.toFixed(1)} dBA, on the criteria curves of category ${category}`;
  const isRight = x(existingDba) > WIDTH * 0.7;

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
      {steps(up, 10).map((dba) => (
        <g key={dba}>
          <path d={`M${PLOT.left},${y(dba)}H${PLOT.right}`} className="grid" />
          <text x={PLOT.left - 6} y={y(dba) + 4} textAnchor="end">
            {dba}
          </text>
        </g>
      ))}
      <path d={curve('moderate')} fill="none" stroke={COLORS.moderateLine} strokeWidth={2} strokeDasharray="6 3" />
      <path d={curve('severe')} fill="none" stroke={IMPACT_COLORS.severe} strokeWidth={2} />
      <g className="region" textAnchor="end">
        <text x={PLOT.right - 6} y={PLOT.top + 14}>
          Severe
        </text>
        <text x={PLOT.right - 6} y={y(onsetDba('moderate', 80) + 4) + 3}>
          Moderate
        </text>
        <text x={PLOT.right - 6} y={PLOT.bottom - 7}>
          No impact
        </text>
      </g>
      <path
        d={`M${PLOT.left},${y(projectDba)}H${x(existingDba)}V${PLOT.bottom}`}
        fill="none"
        stroke={COLORS.selection}
        strokeDasharray="2 3"
      />
      <circle cx={x(existingDba)} cy={y(projectDba)} r={5.5} fill={COLORS.selection} stroke="#fff" strokeWidth={2} />
      <text
        className="point-label"
        x={x(existingDba) + (isRight ? -10 : 10)}
        y={y(projectDba) - 6}
        textAnchor={isRight ? 'end' : 'start'}
      >
        {projectDba.toFixed(1)}
      </text>
      <text x={(PLOT.left + PLOT.right) / 2} y={HEIGHT - 4} textAnchor="middle">
        Existing {metric}, dBA
      </text>
      <text transform={`translate(11 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)`} textAnchor="middle">
        Project {metric}, dBA
      </text>
    </svg>
  );
}
