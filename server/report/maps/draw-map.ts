import { bboxClip } from '@turf/turf';
import type { BBox, Position } from 'geojson';
import { COLORS } from '../../display/colors.ts';
import type { MapLayer } from './layers.ts';
import { box, dotData, lineData, path, type Mark, type Paint } from './marks.ts';
import { middleOf, type Outline } from './scene.ts';
import type { View } from './view.ts';

export const DOT_PT = 2.6;
const SMALLEST_PT = 4;
/** The cut edge of a shape falls outside the frame, where it is not seen. */
const BLEED_PT = 10;

function cut(type: Outline['type'], points: Position[], bounds: BBox): Position[][] {
  if (points.every(([x, y]) => x >= bounds[0] && y >= bounds[1] && x <= bounds[2] && y <= bounds[3])) return [points];
  const { geometry } =
    type === 'area'
      ? bboxClip({ type: 'Polygon', coordinates: [points] }, bounds)
      : bboxClip({ type: 'LineString', coordinates: points }, bounds);
  return (geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates) as Position[][];
}

export const dotPaint = ({ fill, stroke }: Paint): Paint => ({
  fill: fill ?? stroke,
  stroke: COLORS.ink,
  widthPt: 0.4,
});

/** Points come apart, so that no area covers one. */
function drawLayer({ paint, within, mustShow }: MapLayer, view: View): { shapes: Mark[]; dots: Mark[] } {
  const { x, y, width, height } = view.frame;
  const bounds: BBox = [x - BLEED_PT, y - BLEED_PT, x + width + BLEED_PT, y + height + BLEED_PT];
  const [shapes, dots]: Mark[][] = [[], []];
  const isCoarse = view.ftPerPt > 15;
  for (const { type, parts, box: extent } of within(view.box)) {
    const sizePt = Math.max(extent.maxX - extent.minX, extent.maxY - extent.minY) / view.ftPerPt;
    if (type === 'point') {
      const seen = parts[0].filter((point) => view.holds(point));
      dots.push(
        ...seen.flatMap((at) => path(dotData(view.toPage(at), DOT_PT * (isCoarse ? 0.7 : 1)), dotPaint(paint))),
      );
    } else if (mustShow && sizePt < SMALLEST_PT) {
      dots.push(...path(dotData(view.toPage(middleOf(extent)), SMALLEST_PT / 4), { fill: paint.fill }));
    } else {
      const lines = parts.flatMap((part) =>
        cut(
          type,
          part.map((point) => view.toPage(point)),
          bounds,
        ),
      );
      const d = lines.map((line) => lineData(line, type === 'area')).join('');
      // At a small scale the white edges of parcels would drown their colors.
      const isSmallSite = mustShow !== undefined && sizePt < 2 * SMALLEST_PT;
      shapes.push(
        ...path(d, type === 'line' ? { ...paint, fill: undefined } : isSmallSite ? { fill: paint.fill } : paint),
      );
    }
  }
  return { shapes, dots };
}

export const layersAt = (layers: readonly MapLayer[], view: View): MapLayer[] =>
  layers.filter(({ untilFtPerPt = Infinity }) => view.ftPerPt < untilFtPerPt);

/** The map in its frame, with `above` drawn over it. */
export function drawMap(layers: readonly MapLayer[], view: View, above: readonly Mark[]): Mark[] {
  const drawn = layersAt(layers, view).map((layer) => drawLayer(layer, view));
  const marks = [...drawn.flatMap(({ shapes }) => shapes), ...drawn.flatMap(({ dots }) => dots), ...above];
  return [
    ...box(view.frame, { fill: COLORS.ground }),
    { kind: 'clip', frame: view.frame, marks },
    ...box(view.frame, { stroke: COLORS.ink, widthPt: 0.8 }),
  ];
}
