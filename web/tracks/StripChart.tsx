import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import type { Impact } from '../../server/assessment/results.ts';
import { formatStation } from '../../server/corridor/station-text.ts';
import { COLORS, IMPACT_COLORS, PROFILE_COLORS } from '../../server/display/colors.ts';
import { PROFILE_LABELS } from '../../server/display/labels.ts';
import { measure, useUnits } from '../format/units.ts';
import { setCursor, useMapState } from '../state/map-state.ts';
import { positionAt, type LaidTrack } from './laid-tracks.ts';

const HEIGHT = 168;
const LEFT = 62;
const RIGHT = 22;
const LANES = { speedTop: 26, speedBottom: 82, profileTop: 87, profileBottom: 107, impacts: 127, axis: 147 };
const LETTER_PX = 6.5;
const DRAG_PX = 4;
/** The pointer on the map is followed when it is this near the track. */
const FOLLOW_FT = 1500;

export type Range = [fromFt: number, toFt: number];

export interface ImpactMark {
  stationFt: number;
  isLeft: boolean;
  impact: Impact;
}

interface StripChartProps {
  laid: LaidTrack;
  /** The stations in view. */
  extent: Range;
  selected?: Range;
  marks: ImpactMark[];
  /** Why the marks are missing or incomplete, so that an empty lane is not read as no impact. */
  caveat?: string;
  onSelect: (range: Range) => void;
}

/** The least of 1, 2 or 5 times a power of ten that is at least this. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= least) ?? 10);
}

function useWidth(): [number, (element: HTMLDivElement) => () => void] {
  const [width, setWidth] = useState(800);
  const [observe] = useState(() => (element: HTMLDivElement) => {
    // An observer reports only after the first paint, and the chart would jump.
    setWidth(element.clientWidth);
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    observer.observe(element);
    return () => observer.disconnect();
  });
  return [width, observe];
}

/** Speed, profile and impacts along a track. A drag selects a range, and a click a whole section. */
export function StripChart({
  laid,
  extent: [firstFt, lastFt],
  selected,
  marks,
  caveat,
  onSelect,
}: StripChartProps): ReactNode {
  const { speed } = useUnits();
  const [width, observe] = useWidth();
  const [hoverFt, setHoverFt] = useState<number>();
  const pressedFt = useRef<number>(undefined);
  const pointer = useMapState((state) => state.pointer);
  useEffect(() => () => setCursor(null), []);

  const feetPerPx = (lastFt - firstFt) / (width - LEFT - RIGHT);
  const clamped = (stationFt: number): number => Math.min(lastFt, Math.max(firstFt, stationFt));
  const x = (stationFt: number): number => LEFT + (clamped(stationFt) - firstFt) / feetPerPx;
  const sections = laid.sections.filter(({ fromFt, toFt }) => toFt > firstFt && fromFt < lastFt);
  const sectionAt = (stationFt: number): (typeof sections)[number] | undefined =>
    sections.find(({ fromFt, toFt }) => fromFt <= stationFt && stationFt <= toFt);
  const topMph = Math.max(1, ...sections.map(({ speedMph = 0 }) => speedMph));
  const y = (speedMph: number): number =>
    LANES.speedBottom - (speedMph / topMph) * (LANES.speedBottom - LANES.speedTop);
  const tickFt = roundStep(90 * feetPerPx);
  const ticks = Array.from(
    { length: Math.floor(lastFt / tickFt) - Math.ceil(firstFt / tickFt) + 1 },
    (_, i) => (Math.ceil(firstFt / tickFt) + i) * tickFt,
  );

  const nearest = pointer && laid.index.fromPoint(laid.plane.toXy(pointer));
  const cursorFt = hoverFt ?? (nearest && nearest.spanFt < FOLLOW_FT ? nearest.stationFt : undefined);

  const stationUnder = ({ clientX, currentTarget }: PointerEvent): number => {
    const snapFt = roundStep(feetPerPx);
    const stationFt = firstFt + (clientX - currentTarget.getBoundingClientRect().left - LEFT) * feetPerPx;
    return Math.min(Math.ceil(lastFt), Math.max(Math.floor(firstFt), Math.round(stationFt / snapFt) * snapFt));
  };
  const isDrag = (fromFt: number, toFt: number): boolean => Math.abs(toFt - fromFt) > DRAG_PX * feetPerPx;
  const onPointerMove = (event: PointerEvent): void => {
    const [atFt, fromFt] = [stationUnder(event), pressedFt.current];
    setHoverFt(atFt);
    setCursor(positionAt(laid, atFt));
    if (fromFt !== undefined && isDrag(fromFt, atFt)) onSelect([Math.min(fromFt, atFt), Math.max(fromFt, atFt)]);
  };
  const onPointerUp = (event: PointerEvent): void => {
    const [atFt, fromFt] = [stationUnder(event), pressedFt.current];
    pressedFt.current = undefined;
    const section = sectionAt(atFt);
    if (section && fromFt !== undefined && !isDrag(fromFt, atFt))
      onSelect([Math.floor(section.fromFt), Math.ceil(section.toFt)]);
  };

  return (
    <div ref={observe}>
      <svg
        className="chart strip"
        width={width}
        height={HEIGHT}
        role="img"
        aria-label="Speed, profile and impacts by station"
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          pressedFt.current = stationUnder(event);
        }}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerLeave={() => {
          setHoverFt(undefined);
          setCursor(null);
        }}
      >
        <g textAnchor="end">
          <text x={LEFT - 8} y={60}>
            Speed
          </text>
          <text x={LEFT - 8} y={LANES.profileBottom - 6}>
            Profile
          </text>
          <text x={LEFT - 8} y={LANES.impacts - 4}>
            Left
          </text>
          <text x={LEFT - 8} y={LANES.impacts + 11}>
            Right
          </text>
        </g>
        {ticks.map((stationFt) => (
          <g key={stationFt}>
            <path className="grid" d={`M${x(stationFt)},${LANES.speedTop}V${LANES.axis + 4}`} />
            <text x={x(stationFt)} y={LANES.axis + 16} textAnchor="middle">
              {formatStation(stationFt)}
            </text>
          </g>
        ))}
        {sections.map(({ fromFt, toFt, speedMph, profile }, i) => {
          const [left, span] = [x(fromFt), x(toFt) - x(fromFt)];
          const speedText = speedMph === undefined ? 'No speed' : measure(speedMph, speed);
          const label = (text: string, top: number): ReactNode =>
            text.length * LETTER_PX < span && (
              <text className="region" x={left + span / 2} y={top} textAnchor="middle">
                {text}
              </text>
            );
          return (
            <g key={i}>
              <rect
                x={left}
                width={span}
                y={y(speedMph ?? 0)}
                height={LANES.speedBottom - y(speedMph ?? 0)}
                fill="#dbe7f6"
              />
              <path d={`M${left},${y(speedMph ?? 0)}h${span}`} stroke={COLORS.ink} strokeWidth={2} />
              {label(speedText, LANES.speedBottom - 6)}
              <rect
                x={left}
                width={span}
                y={LANES.profileTop}
                height={LANES.profileBottom - LANES.profileTop}
                fill={PROFILE_COLORS[profile]}
              />
              {label(PROFILE_LABELS[profile], LANES.profileBottom - 6)}
            </g>
          );
        })}
        {(['moderate', 'severe'] as const).map((impact) => (
          <path
            key={impact}
            stroke={IMPACT_COLORS[impact]}
            strokeWidth={2}
            d={marks
              .filter((mark) => mark.impact === impact && mark.stationFt === clamped(mark.stationFt))
              .map(
                ({ stationFt, isLeft }) =>
                  `M${x(stationFt)},${LANES.impacts}v${(isLeft ? -1 : 1) * (impact === 'severe' ? 9 : 15)}`,
              )
              .join('')}
          />
        ))}
        <path d={`M${LEFT},${LANES.impacts}H${width - RIGHT}`} stroke={COLORS.ink} />
        <text className="caveat" x={LEFT + 6} y={LANES.impacts - 5}>
          {caveat}
        </text>
        {selected && (
          <rect
            className="selected"
            x={x(selected[0])}
            width={x(selected[1]) - x(selected[0])}
            y={LANES.speedTop - 6}
            height={LANES.axis - LANES.speedTop + 6}
          />
        )}
        {cursorFt !== undefined && (
          <g>
            <path d={`M${x(cursorFt)},${LANES.speedTop - 8}V${LANES.axis}`} stroke={COLORS.selection} />
            <text className="point-label" x={x(cursorFt)} y={13} textAnchor="middle">
              {formatStation(cursorFt)}
            </text>
          </g>
        )}
      </svg>
    </div>
  );
}
