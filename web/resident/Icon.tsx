/** @jsxImportSource preact */
import type { VNode } from 'preact';

const RING = 'M12 2.5a9.5 9.5 0 1 0 0 19a9.5 9.5 0 0 0 0-19';

/** Each verdict has a shape of its own, so that colour is never the only cue. */
const PATHS = {
  severe: 'M8 2.5h8L21.5 8v8L16 21.5H8L2.5 16V8zM12 7v6M12 16.5v.1',
  moderate: 'M12 3L22 20.5H2zM12 10v4.5M12 17.5v.1',
  none: `${RING}M7.5 12.5l3 3 6-6.5`,
  unknown: `${RING}M9.3 9.5a2.7 2.7 0 1 1 4.2 2.3c-.9.6-1.5 1-1.5 2M12 17v.1`,
  search: 'M10.5 3.5a7 7 0 1 0 0 14a7 7 0 0 0 0-14M15.5 15.5L21 21',
  next: 'M9 5l7 7-7 7',
  map: 'M3 6l6-2.5 6 2.5 6-2.5v14.5l-6 2.5-6-2.5-6 2.5zM9 3.5V18M15 6v14.5',
  print: 'M7 9V3h10v6M7 17H3V9h18v8h-4M7 14h10v7H7z',
};
export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
