/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { SiteHead } from '../../../server/publish/public-data.ts';
import { useWords } from '../words.tsx';

const [WIDTH, HEIGHT, MARGIN] = [400, 260, 30];

/** The route and the place, until the map is loaded or where it cannot be. */
export function Sketch({ head, shown, at }: { head: SiteHead; shown: number; at?: number[] }): VNode {
  const corners = [head.bounds.slice(0, 2), head.bounds.slice(2), ...(at ? [at] : [])];
  const [[west, east], [south, north]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((end) => end(...corners.map((corner) => corner[axis]))),
  );
  const squeeze = Math.cos((south * Math.PI) / 180);
  const scale = Math.min(
    (WIDTH - 2 * MARGIN) / ((east - west) * squeeze),
    (HEIGHT - 2 * MARGIN) / (north - south),
    1e5,
  );
  const xy = ([lon, lat]: number[]): number[] => [
    WIDTH / 2 + (lon - (west + east) / 2) * squeeze * scale,
    HEIGHT / 2 - (lat - (south + north) / 2) * scale,
  ];
  const path = head.alternatives[shown].route.map((line) => `M${line.map(xy).join(' ')}`).join('');
  return (
    <svg class="sketch" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={useWords().text('map.sketch')}>
      <path class="sketch-glow" d={path} />
      <path class="sketch-track" d={path} />
      {at && <circle cx={xy(at)[0]} cy={xy(at)[1]} r={7} />}
    </svg>
  );
}
