import type { ReactNode } from 'react';
import type { CrossSection } from '../../server/assessment/section-drawing.ts';
import { measure, number, useUnits } from '../format/units.ts';
import { groupSources, layOut, MARGIN, spread, ticks, type Layout, type Size } from './layout.ts';

interface Drawn {
  section: CrossSection;
  layout: Layout;
}

const DECK_DEPTH_FT = 4;
/** The room that a label of about ten letters needs. */
const LABEL_WIDTH = 64;

const pointsOf = ({ x, y }: Layout, points: readonly (readonly number[])[]): string =>
  points.map(([atFt, elevationFt]) => `${x(atFt).toFixed(1)},${y(elevationFt).toFixed(1)}`).join(' ');

function Axes({ section, layout }: Drawn): ReactNode {
  const { x, y, fromFt, toFt, lowFt, highFt, exaggeration } = layout;
  const { symbol, factor } = useUnits().length;
  const [left, right, bottom] = [x(fromFt), x(toFt), y(lowFt)];
  return (
    <g className="axes">
      {ticks(lowFt * factor, highFt * factor, (bottom - MARGIN.top) / 22).map((value) => (
        <g key={value} transform={`translate(0 ${y(value / factor)})`}>
          <line x1={left} x2={right + 3} />
          <text x={right + 6} dy="0.35em">
            {number(value)}
          </text>
        </g>
      ))}
      {ticks(0, toFt * factor, (right - left) / 44).map((value) => (
        <g key={value} transform={`translate(${x(value / factor)} ${bottom})`}>
          <line y2={4} />
          <text y={15} textAnchor="middle">
            {number(value)}
          </text>
        </g>
      ))}
      <text x={right + MARGIN.right - 2} y={10} textAnchor="end">
        {section.measured ? 'Elevation' : 'Height'}, {symbol}
      </text>
      <text x={Math.max(150, (left + right) / 2)} y={bottom + 30} textAnchor="middle">
        From the track, {symbol}. {exaggeration === 1 ? 'True scale' : `Heights drawn ×${exaggeration}`}
      </text>
    </g>
  );
}

/** What stands on the ground runs to the foot of the plot, and the ground is drawn over it. */
function Land({ section, layout }: Drawn): ReactNode {
  const { ground, railFt, onDeck, deckHalfWidthFt } = section;
  const { x, y, fromFt, toFt, lowFt } = layout;
  const { length } = useUnits();
  const box = (className: string, from: number, to: number, topFt: number, baseFt = lowFt, title = ''): ReactNode => (
    <rect
      key={`${className} ${from} ${to} ${topFt}`}
      {...{ className, x: x(from), y: y(topFt) }}
      width={Math.max(1.5, x(to) - x(from))}
      height={Math.max(1.5, y(baseFt) - y(topFt))}
    >
      {title && <title>{title}</title>}
    </rect>
  );
  const surface = [[fromFt, ground[0][1]], ...ground, [toFt, ground[ground.length - 1][1]]];
  return (
    <>
      {section.trees.map((belt) => box('trees', belt.fromFt, belt.toFt, belt.topFt, lowFt, 'Trees'))}
      {section.buildings.map(({ fromFt: from, toFt: to, topFt, baseFt, own }) =>
        box(own ? 'own' : 'building', from, to, topFt, lowFt, `Building, ${measure(topFt - baseFt, length)} high`),
      )}
      {section.rows.map((row, i) => box('shield', row.fromFt, row.toFt, row.topFt, lowFt, `Row ${i + 1}`))}
      {onDeck && box('deck', -2.5, 2.5, railFt - 1)}
      {onDeck && box('deck', -deckHalfWidthFt, deckHalfWidthFt, railFt, railFt - DECK_DEPTH_FT, 'Viaduct')}
      <polygon className="earth" points={pointsOf(layout, [[fromFt, lowFt], ...surface, [toFt, lowFt]])} />
      <polyline className="surface" points={pointsOf(layout, surface)} />
      <line
        className="track"
        x1={Math.min(x(-4), x(0) - 4)}
        x2={Math.max(x(4), x(0) + 4)}
        y1={y(railFt)}
        y2={y(railFt)}
      />
      {section.walls.map(({ id, atFt, baseFt, topFt }, i) => (
        <line key={i} className="wall" x1={x(atFt)} x2={x(atFt)} y1={y(baseFt)} y2={y(topFt)}>
          <title>{`Wall ${id}`}</title>
        </line>
      ))}
    </>
  );
}

function Sources({ section, layout, gutter }: Drawn & { gutter: number }): ReactNode {
  const { x, y, lowFt } = layout;
  const groups = groupSources(section);
  const labelYs = spread(
    groups.map(({ elevationFt }) => y(elevationFt)),
    MARGIN.top,
    y(lowFt) - 5,
  );
  return groups.map(({ names, elevationFt, edge }, i) => {
    const source = [0, elevationFt];
    return (
      <g key={i} className={edge ? 'source blocked' : 'source'}>
        <title>{names}</title>
        {edge && <polyline className="direct" points={pointsOf(layout, [source, section.ear])} />}
        <polyline className="sight" points={pointsOf(layout, [source, ...(edge ? [edge] : []), section.ear])} />
        <polyline className="leader" points={`${gutter - 10},${labelYs[i]} ${x(0)},${y(elevationFt)}`} />
        <circle cx={x(0)} cy={y(elevationFt)} r={2.6} />
        <text x={gutter - 13} y={labelYs[i]} dy="0.35em" textAnchor="end">
          {gutter > LABEL_WIDTH ? `${names.length > 20 ? `${names.slice(0, 19)}…` : names} ${i + 1}` : i + 1}
        </text>
      </g>
    );
  });
}

/** The receiver first, then the rest for as long as they clear the labels already written. */
function Labels({ section, layout }: Drawn): ReactNode {
  const { x, y, toFt, fromFt } = layout;
  const { length } = useUnits();
  const middle = (block: CrossSection['rows'][number]): number[] => [(block.fromFt + block.toFt) / 2, block.topFt];
  const wanted = [
    { text: 'Receiver', at: section.ear },
    ...section.walls.map(({ atFt, baseFt, topFt }) => ({
      text: `Wall ${measure(topFt - baseFt, length)}`,
      at: [atFt, topFt],
    })),
    ...section.rows.map((row, i) => ({ text: `Row ${i + 1}`, at: middle(row) })),
    ...section.trees.map((belt) => ({ text: 'Trees', at: middle(belt) })),
  ];
  const placed: { text: string; cx: number; cy: number; half: number }[] = [];
  for (const { text, at } of wanted) {
    const half = 3 * text.length;
    const cx = Math.min(Math.max(x(at[0]), Math.max(x(fromFt), x(0) + 5) + half), x(toFt) - half);
    const cy = y(at[1]) - 7;
    if (placed.every((other) => Math.abs(other.cx - cx) > other.half + half || Math.abs(other.cy - cy) > 11))
      placed.push({ text, cx, cy, half });
  }
  return placed.map(({ text, cx, cy }, i) => (
    <text key={i} className="name" x={cx} y={cy} textAnchor="middle">
      {text}
    </text>
  ));
}

export function SectionPlot(props: {
  section: CrossSection;
  size: Size;
  trueScale: boolean;
  label: string;
}): ReactNode {
  const { section, size, trueScale, label } = props;
  const layout = layOut(section, size, trueScale);
  const drawn = { section, layout };
  return (
    <svg className="section-plot" role="img" aria-label={label} viewBox={`0 0 ${size.width} ${layout.height}`}>
      <Axes {...drawn} />
      <Land {...drawn} />
      <Sources {...drawn} gutter={size.gutter} />
      <circle className="ear" cx={layout.x(section.ear[0])} cy={layout.y(section.ear[1])} r={4} />
      <Labels {...drawn} />
    </svg>
  );
}
