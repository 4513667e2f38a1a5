// The legend, the scale bar and the north arrow.
import { heading, type Plane } from '../../corridor/plane.ts';
import { COLORS } from '../../display/colors.ts';
import { figure } from '../tables.ts';
import { DOT_PT, dotPaint } from './draw-map.ts';
import type { MapLayer } from './layers.ts';
import { box, dotData, label, lineData, path, wrap, type Mark, type Pt } from './marks.ts';
import type { View } from './view.ts';

const SWATCH_PT = 20;

function swatch({ type, paint }: MapLayer, [x, y]: Pt): Mark[] {
  if (type === 'point') return path(dotData([x + SWATCH_PT / 2, y], DOT_PT), dotPaint(paint));
  if (type === 'area') return box({ x, y: y - 4, width: SWATCH_PT, height: 8 }, paint);
  return path(
    lineData([
      [x, y],
      [x + SWATCH_PT, y],
    ]),
    { ...paint, fill: undefined },
  );
}

/** Verdicts come first, the worst on top. */
export function legend(
  layers: readonly MapLayer[],
  [left, top]: Pt,
  { widthPt, columns, sizePt }: { widthPt: number; columns: number; sizePt: number },
): { marks: Mark[]; heightPt: number } {
  const isSites = ({ mustShow }: MapLayer): boolean => mustShow !== undefined;
  const ordered = [...layers.filter(isSites).reverse(), ...layers.filter((each) => !isSites(each)).reverse()];
  const columnPt = widthPt / columns;
  const entries = ordered.flatMap((layer) => {
    const lines = layer.title ? wrap(layer.title, { sizePt }, columnPt - SWATCH_PT - 12, 3) : [];
    return layer.title ? { layer, lines, heightPt: lines.length * sizePt * 1.2 + 4 } : [];
  });
  const sharePt = entries.reduce((sum, { heightPt }) => sum + heightPt, 0) / columns;
  const marks: Mark[] = [];
  let [column, usedPt, tallestPt] = [0, 0, 0];
  for (const { layer, lines, heightPt } of entries) {
    if (usedPt + heightPt / 2 > sharePt && column < columns - 1) [column, usedPt] = [column + 1, 0];
    const [x, y] = [left + column * columnPt, top + usedPt + sizePt];
    marks.push(
      ...swatch(layer, [x, y - sizePt * 0.35]),
      ...lines.map((line, i) => label(line, [x + SWATCH_PT + 6, y + i * sizePt * 1.2], { sizePt })),
    );
    tallestPt = Math.max(tallestPt, (usedPt += heightPt));
  }
  return { marks, heightPt: tallestPt };
}

/** A bar of four parts and a round length, which stays true when the page is reduced. */
export function scaleBar({ ftPerPt }: View, [x, y]: Pt, mostPt: number): Mark[] {
  const mostFt = mostPt * ftPerPt;
  const [unit, unitFt] = mostFt > 21_120 ? ['mi', 5280] : ['ft', 1];
  const decade = 10 ** Math.floor(Math.log10(mostFt / unitFt));
  const length = ([8, 4, 2, 1].find((step) => step * decade * unitFt <= mostFt) ?? 1) * decade;
  const partPt = (length * unitFt) / ftPerPt / 4;
  return [
    ...[0, 1, 2, 3].flatMap((i) =>
      box(
        { x: x + i * partPt, y, width: partPt, height: 4 },
        { fill: i % 2 ? '#ffffff' : COLORS.ink, stroke: COLORS.ink, widthPt: 0.5 },
      ),
    ),
    ...[0, 2, 4].map((i) => label(figure((length * i) / 4), [x + i * partPt, y - 3], { sizePt: 7, align: 'middle' })),
    label(unit, [x + 4 * partPt + 5, y + 4.5], { sizePt: 7 }),
  ];
}

/** True north, which differs from the plane's away from its middle. */
export function northArrow(view: View, plane: Plane, [x, y]: Pt, sizePt: number): Mark[] {
  const [lon, lat] = plane.toLonLat(view.center);
  const [from, to] = [view.center, plane.toXy([lon, lat + 0.001])].map((point) => view.toPage(point));
  const north = heading({ x: from[0], y: from[1] }, { x: to[0], y: to[1] });
  const at = (ahead: number, aside: number): Pt => [
    x + sizePt * (ahead * north.x - aside * north.y),
    y + sizePt * (ahead * north.y + aside * north.x),
  ];
  const edge = { stroke: COLORS.ink, widthPt: 0.6 };
  const [letterX, letterY] = at(0.5 + 6 / sizePt, 0);
  return [
    ...path(lineData([at(0.5, 0), at(-0.5, -0.28), at(-0.25, 0)], true), { ...edge, fill: COLORS.ink }),
    ...path(lineData([at(0.5, 0), at(-0.5, 0.28), at(-0.25, 0)], true), { ...edge, fill: '#ffffff' }),
    label('N', [letterX, letterY + 3], { sizePt: 9, bold: true, align: 'middle' }),
  ];
}
