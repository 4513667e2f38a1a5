import type { ReactNode } from 'react';
import { CURVE_NAMES, CURVES } from '../../../server/acoustics/bands/curves.ts';
import type { Spectra } from '../../../server/assessment/bands/trace.ts';
import type { Trace } from '../../../server/assessment/trace.ts';
import { COLORS, IMPACT_COLORS } from '../../../server/display/colors.ts';
import { number } from '../../format/units.ts';
import { Swatch } from '../../ui/Swatch.tsx';
import './bands.css';

const WIDTH = 360;
const HEIGHT = 290;
const PLOT = { left: 36, right: WIDTH - 88, top: 8, bottom: HEIGHT - 36 };
/** It holds every curve, and widens in tens for a spectrum that is louder. Quieter bands run off its foot. */
const RANGE_VDB = { least: 30, most: 100, lowest: 0 };
const OCTAVES_HZ = [1, 2, 4, 8, 16, 31.5, 63, 125, 250, 500, 1000];
const PASSBY_COLORS = [COLORS.selection, COLORS.wall];

/** FRA 2012, Figure 7-1, and FTA 2006, Figure 8-1, with a floor's vibration on it. */
function Plot({ bandsHz, curve, curvesVdb, passbys }: Spectra): ReactNode {
  const peakVdb = Math.max(...passbys.flatMap(({ levelsVdb }) => levelsVdb));
  const topVdb = Math.max(RANGE_VDB.most, Math.ceil(peakVdb / 10) * 10);
  const footVdb = Math.max(RANGE_VDB.lowest, Math.min(RANGE_VDB.least, Math.floor(peakVdb / 10) * 10 - 20));
  const x = (b: number): number => PLOT.left + ((b + 0.5) / bandsHz.length) * (PLOT.right - PLOT.left);
  const y = (vdb: number): number => PLOT.bottom - ((vdb - footVdb) / (topVdb - footVdb)) * (PLOT.bottom - PLOT.top);
  const line = (levels: (number | null)[]): string =>
    `M${levels.flatMap((vdb, b) => (vdb === null ? [] : `${x(b)},${y(vdb)}`)).join('L')}`;
  const ticks = Array.from({ length: (topVdb - footVdb) / 10 + 1 }, (_, i) => footVdb + 10 * i);
  const [{ overHz }] = passbys;
  const verdict = overHz.length > 0 ? `exceeds it at ${overHz.join(', ')} Hz` : 'meets it in every band';
  return (
    <svg
      className="chart band-chart"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`Floor vibration by band, against the criterion curves. It is held to ${CURVES[curve].title}, and ${verdict}`}
    >
      <clipPath id="band-plot">
        <path d={`M${PLOT.left},0H${PLOT.right}V${PLOT.bottom}H${PLOT.left}Z`} />
      </clipPath>
      {ticks.map((vdb) => (
        <text key={vdb} x={PLOT.left - 6} y={y(vdb) + 4} textAnchor="end">
          {vdb}
        </text>
      ))}
      {bandsHz.map(
        (bandHz, b) =>
          OCTAVES_HZ.includes(bandHz) && (
            <g key={bandHz}>
              <path d={`M${x(b)},${PLOT.top}V${PLOT.bottom}`} className="grid" />
              <text x={x(b)} y={PLOT.bottom + 14} textAnchor="middle">
                {bandHz}
              </text>
            </g>
          ),
      )}
      <path d={`M${PLOT.left},${PLOT.top}V${PLOT.bottom}H${PLOT.right}`} className="axis" />
      {CURVE_NAMES.map((name) => (
        <g key={name} className={name === curve ? 'curve own' : 'curve'}>
          <path d={`M${x(0)},${y(CURVES[name].limitVdb)}H${PLOT.right}`} className="leader" />
          <path d={line(curvesVdb[name])} />
          <text x={PLOT.right + 3} y={y(CURVES[name].limitVdb) + 3.5}>
            {CURVES[name].title}
          </text>
        </g>
      ))}
      {passbys.map(({ levelsVdb, overHz }, p) => (
        <g key={p} clipPath="url(#band-plot)">
          <path
            d={line(levelsVdb)}
            fill="none"
            stroke={PASSBY_COLORS[p]}
            strokeWidth={2}
            strokeDasharray={p > 0 ? '5 3' : undefined}
          />
          {levelsVdb.map((vdb, b) => {
            const isOver = overHz.includes(bandsHz[b]);
            return (
              <circle
                key={b}
                cx={x(b)}
                cy={y(vdb)}
                r={isOver ? 4.5 : 2.5}
                fill={isOver ? IMPACT_COLORS.impact : PASSBY_COLORS[p]}
                stroke="#fff"
              >
                <title>{`${bandsHz[b]} Hz: ${number(vdb, 1)} VdB`}</title>
              </circle>
            );
          })}
        </g>
      ))}
      <text x={(PLOT.left + PLOT.right) / 2} y={HEIGHT - 4} textAnchor="middle">
        One-third-octave band, Hz
      </text>
      <text transform={`translate(10 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)`} textAnchor="middle">
        Floor vibration, VdB
      </text>
    </svg>
  );
}

function BandTable({ bandsHz, passby }: { bandsHz: number[]; passby: Spectra['passbys'][number] }): ReactNode {
  const { title, terms, levelsVdb, levelsDba, overHz } = passby;
  // The results lead, as the panel is too narrow to show every term at once.
  const columns = [
    { label: 'Floor, VdB', levelsDb: levelsVdb },
    ...(levelsDba ? [{ label: 'Sound, dBA', levelsDb: levelsDba }] : []),
    ...terms,
  ];
  return (
    <div className="band-table" role="group" aria-label={title} tabIndex={0}>
      <table className="plain-table">
        <caption className="hint">{title}</caption>
        <thead>
          <tr>
            <th>Hz</th>
            {columns.map(({ label }) => (
              <th key={label}>{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {bandsHz.map((bandHz, b) => (
            <tr key={bandHz} className={overHz.includes(bandHz) ? 'over' : undefined}>
              <th scope="row">{bandHz}</th>
              {columns.map(({ label, levelsDb }) => (
                <td key={label}>{number(levelsDb[b], 1)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function BandChart({ trace: { spectra } }: { trace: Trace }): ReactNode {
  if (!spectra) return null;
  return (
    <section className="stack tight">
      <Plot {...spectra} />
      {spectra.passbys.map(({ title }, p) => (
        <p key={p} className="hint">
          <Swatch color={PASSBY_COLORS[p]} /> {title}
          {p > 0 && ', which decides the noise'}
        </p>
      ))}
      <details>
        <summary>The sum in every band</summary>
        {spectra.passbys.map((passby, p) => (
          <BandTable key={p} bandsHz={spectra.bandsHz} passby={passby} />
        ))}
      </details>
    </section>
  );
}
