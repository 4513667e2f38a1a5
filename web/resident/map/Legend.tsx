/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from 'preact';
import type { PublicAlternative } from '../../../server/publish/public-data.ts';
import { COLORS } from '../../../server/display/colors.ts';
import { useWords, type Key } from '../words.tsx';
import { ZONE_LOOKS } from './looks.ts';

const ACROSS = 'M1 9h26';

function Entry({ label, children }: { label: Key; children: ComponentChildren }): VNode {
  return (
    <li>
      <svg viewBox="0 0 28 18" aria-hidden="true">
        {children}
      </svg>
      {useWords().say(label)}
    </li>
  );
}

interface LegendProps {
  alternative: PublicAlternative;
  hasPlace: boolean;
  /** The sketch draws only the track and the place. */
  isDetailed: boolean;
}

export function Legend({ alternative, hasPlace, isDetailed }: LegendProps): VNode {
  const { route, zones, hasTunnel, hasWalls } = alternative;
  return (
    <ul class="legend">
      {route.length > 0 && (
        <Entry label="legend.track">
          <path d={ACROSS} stroke={COLORS.ink} stroke-width={3} />
        </Entry>
      )}
      {isDetailed && hasTunnel && (
        <Entry label="legend.tunnel">
          <path d={ACROSS} stroke={COLORS.ink} stroke-width={3} stroke-dasharray="6 4" />
        </Entry>
      )}
      {isDetailed && hasWalls && (
        <Entry label="legend.walls">
          <path d={ACROSS} stroke={COLORS.wall} stroke-width={7} />
          <path d={ACROSS} stroke="#fff" stroke-width={2} />
        </Entry>
      )}
      {(isDetailed ? zones : []).map((kind) => {
        const { fill, opacity, line, dashes } = ZONE_LOOKS[kind];
        const edge = {
          stroke: line,
          'stroke-width': 1.5,
          'stroke-dasharray': dashes?.map((each) => 1.5 * each).join(),
        };
        return (
          <Entry key={kind} label={`legend.${kind}`}>
            <path d="M1 1h26v16H1z" fill={fill} fill-opacity={opacity} {...edge} />
            {kind === 'severe' && <path d="M1 9l8-8M1 17L17 1M9 17L25 1M17 17L27 7" stroke={line} opacity={0.6} />}
          </Entry>
        );
      })}
      {hasPlace && (
        <Entry label="legend.place">
          <circle cx={14} cy={9} r={6} fill={COLORS.selection} />
        </Entry>
      )}
    </ul>
  );
}
