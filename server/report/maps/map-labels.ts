// Stations and names on a map. One that would touch an earlier one is left out.
import type { Theme } from '../../assessment/themes.ts';
import { between, spanFt, type Xy } from '../../corridor/plane.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { COLORS } from '../../display/colors.ts';
import { FEATURE_LOOKS } from '../../display/kinds.ts';
import { shownFeatures } from './layers.ts';
import { label, lineData, path, textWidthPt, type Mark, type Pt, type TextLook } from './marks.ts';
import { middleOf, type Scene } from './scene.ts';
import type { View } from './view.ts';

const STATION_STEPS_FT = [500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000];
const LEAST_STATION_GAP_PT = 60;
const SAME_NAME_GAP_PT = 320;
const CELL_PT = 6;
const STREETS_UNTIL_FT_PER_PT = 30;

const firstWord = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^[nsew] /, '')
    .split(' ')[0];

class Labels {
  readonly marks: Mark[] = [];
  readonly #view: View;
  readonly #taken = new Set<number>();
  readonly #placed = new Map<string, Pt[]>();

  constructor(view: View) {
    this.#view = view;
  }

  /** Centers text on a point, if there is room. */
  put(text: string, [x, y]: Pt, look: TextLook, turnRad = 0): void {
    const same = this.#placed.get(text) ?? [];
    if (same.some((other) => Math.hypot(other[0] - x, other[1] - y) < SAME_NAME_GAP_PT)) return;
    const uprightRad = Math.atan(Math.tan(turnRad));
    const [cos, sin] = [Math.cos(uprightRad), Math.sin(uprightRad)];
    const halfPt = textWidthPt(text, look) / 2 + 2;
    const { frame } = this.#view;
    const cells: number[] = [];
    for (let alongPt = -halfPt; alongPt <= halfPt; alongPt += CELL_PT / 2)
      for (const acrossPt of [-look.sizePt / 2, 0, look.sizePt / 2]) {
        const right = x + alongPt * cos - acrossPt * sin - frame.x;
        const down = y + alongPt * sin + acrossPt * cos - frame.y;
        if (right < 0 || down < 0 || right > frame.width || down > frame.height) return;
        cells.push(Math.floor(right / CELL_PT) * 1000 + Math.floor(down / CELL_PT));
      }
    if (cells.some((cell) => this.#taken.has(cell))) return;
    for (const cell of cells) this.#taken.add(cell);
    this.#placed.set(text, [...same, [x, y]]);
    const dropPt = 0.35 * look.sizePt;
    const turnDeg = (uprightRad * 180) / Math.PI;
    this.marks.push(
      label(text, [x - dropPt * sin, y + dropPt * cos], { ...look, align: 'middle', halo: true, turnDeg }),
    );
  }
}

function stations(labels: Labels, { alternative, plane }: Scene, view: View): void {
  const stepFt = STATION_STEPS_FT.find((each) => each / view.ftPerPt >= LEAST_STATION_GAP_PT) ?? Infinity;
  for (const { stationFt, bearingDeg, at } of alternative.drawing.stations) {
    const point = stationFt % stepFt === 0 && plane.toXy(at);
    if (!point || !view.holds(point)) continue;
    const alongRad = view.turnRad - Math.PI / 2 + (bearingDeg * Math.PI) / 180;
    const [x, y] = view.toPage(point);
    const side = Math.cos(alongRad) < 0 ? -1 : 1;
    const off = (pt: number): Pt => [x + side * pt * Math.sin(alongRad), y - side * pt * Math.cos(alongRad)];
    labels.marks.push(...path(lineData([off(-4), off(4)]), { stroke: COLORS.ink, widthPt: 1 }));
    labels.put(formatStation(stationFt), off(10), { sizePt: 7.5, bold: true }, alongRad);
  }
}

function streets(labels: Labels, scene: Scene, view: View): void {
  const look = { sizePt: 6.5, color: '#3d4654' };
  const spans = scene.roads
    .within(view.box)
    .flatMap(({ name, outline }) =>
      outline.parts.flatMap((part) =>
        name ? part.slice(1).map((to, i) => ({ name, from: part[i], to, lengthFt: spanFt(part[i], to) })) : [],
      ),
    );
  const put = (name: string, at: Xy, groundRad: number): void => {
    if (view.holds(at)) labels.put(name, view.toPage(at), look, view.turnRad - groundRad);
  };
  for (const { name, from, to, lengthFt } of spans.sort((a, b) => b.lengthFt - a.lengthFt)) {
    const tries = Math.ceil(lengthFt / view.ftPerPt / 100);
    const groundRad = Math.atan2(to.y - from.y, to.x - from.x);
    for (let i = 0; i < tries; i++) put(name, between(from, to, (i + 0.5) / tries), groundRad);
  }
  const named = new Set(spans.map(({ name }) => firstWord(name)));
  if (view.ftPerPt < STREETS_UNTIL_FT_PER_PT / 2)
    for (const { name, at, turnRad } of scene.streets) if (!named.has(firstWord(name))) put(name, at, turnRad);
}

export function mapLabels(scene: Scene, theme: Theme, view: View): Mark[] {
  const labels = new Labels(view);
  stations(labels, scene, view);
  for (const { kind, label: text, outline } of shownFeatures(scene, theme)) {
    const [first] = outline.parts;
    const at =
      outline.type === 'area'
        ? middleOf(outline.box)
        : between(first[(first.length - 1) >> 1], first[first.length >> 1], 0.5);
    const [x, y] = view.toPage(at);
    if (text && view.holds(at))
      labels.put(text, [x, y + 10], { sizePt: 7, bold: true, color: FEATURE_LOOKS[kind].color });
  }
  if (view.ftPerPt < STREETS_UNTIL_FT_PER_PT) streets(labels, scene, view);
  return labels.marks;
}
