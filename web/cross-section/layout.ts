// Where the parts of a cross-section go on the page.
import type { CrossSection } from '../../server/assessment/section-drawing.ts';

export interface Size {
  width: number;
  /** The most that the plot may take. */
  plotHeight: number;
  /** Left of the plot, for the sources' labels. */
  gutter: number;
}

/** The sources at one height. They share their line of sight. */
export interface SourceGroup {
  names: string;
  elevationFt: number;
  edge: [number, number] | null;
  pathDifferenceFt: number;
}

export interface Layout {
  x: (atFt: number) => number;
  y: (elevationFt: number) => number;
  exaggeration: number;
  fromFt: number;
  toFt: number;
  lowFt: number;
  highFt: number;
  height: number;
}

export const MARGIN = { top: 22, right: 40, bottom: 34 };
export const LABEL_SPACING = 15;
const EXAGGERATIONS = [1, 1.5, 2, 3, 4, 5, 8, 10, 20];
const LEAST_PLOT_HEIGHT = 70;

/** Highest first. */
export function groupSources({ sources }: CrossSection): SourceGroup[] {
  const heightsFt = [...new Set(sources.map(({ elevationFt }) => elevationFt))].sort((a, b) => b - a);
  return heightsFt.map((heightFt) => {
    const alike = sources.filter(({ elevationFt }) => elevationFt === heightFt);
    return { ...alike[0], names: [...new Set(alike.map(({ name }) => name))].join(', ') };
  });
}

/** Heights are stretched by the largest round factor that fits, unless `trueScale`. */
export function layOut(section: CrossSection, { width, plotHeight, gutter }: Size, trueScale: boolean): Layout {
  const { ground, ear, buildings, rows, trees, walls, sources, railFt, deckHalfWidthFt } = section;
  const farFt = Math.max(ear[0], ...buildings.map(({ toFt }) => toFt), 20);
  const [fromFt, toFt] = [-Math.max(section.onDeck ? deckHalfWidthFt : 0, 8) - farFt / 50, farFt * 1.03];
  const elevationsFt = [
    ...[railFt, ear[1], ...ground.map(([, z]) => z), ...sources.map(({ elevationFt }) => elevationFt)],
    ...[...buildings, ...rows, ...trees, ...walls].map(({ topFt }) => topFt),
  ];
  const [leastFt, mostFt] = [Math.min(...elevationsFt), Math.max(...elevationsFt)];
  const padFt = Math.max(3, (mostFt - leastFt) / 10);
  const [lowFt, spanFt] = [leastFt - padFt, mostFt - leastFt + 1.5 * padFt];

  // A section that is taller than it is long is drawn narrower, as heights are never squeezed.
  const perFt = Math.min((width - gutter - MARGIN.right) / (toFt - fromFt), plotHeight / spanFt);
  const exaggeration = trueScale ? 1 : (EXAGGERATIONS.findLast((each) => each * perFt * spanFt <= plotHeight) ?? 1);
  const upPerFt = perFt * exaggeration;
  const plot = Math.max(spanFt * upPerFt, LEAST_PLOT_HEIGHT, groupSources(section).length * LABEL_SPACING);
  const bottom = MARGIN.top + plot;
  return {
    x: (atFt) => gutter + (atFt - fromFt) * perFt,
    y: (elevationFt) => bottom - (elevationFt - lowFt) * upPerFt,
    exaggeration,
    fromFt,
    toFt,
    lowFt,
    highFt: lowFt + plot / upPerFt,
    height: bottom + MARGIN.bottom,
  };
}

/** Round values within a range, no more than `most` of them. */
export function ticks(from: number, to: number, most: number): number[] {
  const rough = (to - from) / Math.max(1, most);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(1, power * ([1, 2, 5].find((each) => each * power >= rough) ?? 10));
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step + 0);
}

/** Rising positions, moved apart until their labels clear each other, and kept within bounds. */
export function spread(positions: readonly number[], least: number, most: number): number[] {
  const placed = [...positions];
  for (let i = placed.length - 1, limit = most; i >= 0; limit = placed[i--] - LABEL_SPACING)
    placed[i] = Math.min(placed[i], limit);
  for (let i = 0, limit = least; i < placed.length; limit = placed[i++] + LABEL_SPACING)
    placed[i] = Math.max(placed[i], limit);
  return placed;
}
