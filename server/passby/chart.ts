// One drawing serves the page and the files of the command line. Its text is all our own, never the user's.

export type Point = [x: number, y: number];

export interface Series {
  label: string;
  color: string;
  look: 'line' | 'dashes' | 'dots' | 'bars';
  points: Point[];
}

export interface Chart {
  title: string;
  xLabel: string;
  xRange: [number, number];
  series: Series[];
  /** Shaded behind the series. */
  band?: { label: string; from: number; to: number };
}

const [LEFT, RIGHT, TOP, PLOT_HEIGHT, AXIS_HEIGHT, KEY_ROW] = [42, 14, 32, 190, 40, 17];
const LETTER_WIDTH = 6.1;
const [INK, SOFT_INK, GRID, BAND] = ['#17263c', '#566274', '#e3e7ec', '#e6effc'];

const round = (value: number): number => Number(value.toFixed(1));

function niceStep(span: number, most: number): number {
  const power = 10 ** Math.floor(Math.log10(span / most));
  return ([1, 2, 5].find((each) => span / (each * power) <= most) ?? 10) * power;
}

function ticks(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toFixed(6)),
  );
}

const text = (x: number, y: number, words: string | number, more = ''): string =>
  `<text x="${round(x)}" y="${round(y)}" ${more}>${words}</text>`;

function marks({ color, look }: Series, points: Point[]): string {
  if (look === 'dots')
    return points.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="4" fill="${color}" stroke="#fff"/>`).join('');
  const path = look === 'bars' ? points.map(([x, y]) => `M${round(x - 9)} ${y}h18`).join('') : `M${points.join('L')}`;
  const dashes = look === 'dashes' ? ' stroke-dasharray="6 4"' : '';
  return `<path d="${path}" fill="none" stroke="${color}" stroke-width="${look === 'line' ? 1.8 : look === 'bars' ? 2.5 : 1.4}" stroke-linejoin="round"${dashes}/>`;
}

/** The key, in as many rows as it needs, and where it ends. */
function keyOf({ series, band }: Chart, width: number): [svg: string, bottom: number] {
  let [x, y] = [LEFT, TOP + PLOT_HEIGHT + AXIS_HEIGHT + 8];
  function entry(label: string, sample: (x: number, y: number) => string): string {
    const length = 40 + label.length * LETTER_WIDTH;
    if (x > LEFT && x + length > width) [x, y] = [LEFT, y + KEY_ROW];
    const svg = sample(round(x), y - 4) + text(x + 25, y, label);
    x += length;
    return svg;
  }
  const entries = series.map((each) =>
    entry(each.label, (left, middle) =>
      marks(
        each,
        each.look === 'dots' || each.look === 'bars'
          ? [[left + 10, middle]]
          : [
              [left, middle],
              [left + 20, middle],
            ],
      ),
    ),
  );
  if (band)
    entries.push(
      entry(
        band.label,
        (left, middle) => `<rect x="${left}" y="${middle - 6}" width="20" height="12" fill="${BAND}"/>`,
      ),
    );
  return [entries.join(''), y + 10];
}

/** Levels in dBA against something, as an SVG document. */
export function chartSvg(chart: Chart, width: number): string {
  const {
    title,
    xLabel,
    xRange: [xFrom, xTo],
    series,
    band,
  } = chart;
  const levels = series.flatMap(({ points }) => points.map(([, dba]) => dba));
  const [lowest, highest] = [Math.min(...levels) - 1, Math.max(...levels) + 1];
  const yStep = niceStep(highest - lowest, 7);
  const [yFrom, yTo] = [Math.floor(lowest / yStep) * yStep, Math.ceil(highest / yStep) * yStep];
  const bottom = TOP + PLOT_HEIGHT;
  const xOf = (x: number): number => round(LEFT + ((x - xFrom) / (xTo - xFrom)) * (width - LEFT - RIGHT));
  const yOf = (y: number): number => round(bottom - ((y - yFrom) / (yTo - yFrom)) * PLOT_HEIGHT);
  const [key, height] = keyOf(chart, width);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}" font-family="'Inter Variable', system-ui, sans-serif" font-size="11" fill="${SOFT_INK}">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(LEFT, 18, title, `font-size="13" font-weight="650" fill="${INK}"`),
    band
      ? `<rect x="${xOf(band.from)}" y="${TOP}" width="${round(xOf(band.to) - xOf(band.from))}" height="${PLOT_HEIGHT}" fill="${BAND}"/>`
      : '',
    ...ticks(yFrom, yTo, yStep).map(
      (y) =>
        `<path d="M${LEFT} ${yOf(y)}H${width - RIGHT}" stroke="${GRID}"/>${text(LEFT - 6, yOf(y) + 4, y, 'text-anchor="end"')}`,
    ),
    ...ticks(xFrom, xTo, niceStep(xTo - xFrom, width / 55)).map(
      (x) =>
        `<path d="M${xOf(x)} ${TOP}V${bottom}" stroke="${GRID}"/>${text(xOf(x), bottom + 15, x, 'text-anchor="middle"')}`,
    ),
    text((LEFT + width - RIGHT) / 2, bottom + 30, xLabel, 'text-anchor="middle"'),
    text(-(TOP + bottom) / 2, 11, 'dBA', 'text-anchor="middle" transform="rotate(-90)"'),
    ...series.map((each) =>
      marks(
        each,
        each.points.map(([x, y]) => [xOf(x), yOf(y)]),
      ),
    ),
    key,
    '</svg>',
  ].join('\n');
}
