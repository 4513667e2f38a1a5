import type { Theme } from '../../assessment/themes.ts';
import { boxOf, type Xy } from '../../corridor/plane.ts';
import type { Block } from '../blocks.ts';
import { isAffectedIn } from '../source.ts';
import { drawMap, layersAt } from './draw-map.ts';
import { legend, northArrow, scaleBar } from './furniture.ts';
import { mapLayers, THEME_TITLES } from './layers.ts';
import { mapLabels } from './map-labels.ts';
import type { Scene } from './scene.ts';
import { coursesOf } from './sheets.ts';
import { turnAlong, View } from './view.ts';

const WIDTH_PT = 468;
const LEAST_FT_PER_PT = 2;

/** North is up, unless the line then fits far worse than when it lies across the page. */
export function overviewOf(points: readonly Xy[], along: readonly Xy[], frame: View['frame']): View {
  const [upright, turned] = [0, along.length > 1 ? turnAlong(along[0], along[along.length - 1]) : 0].map((turnRad) =>
    View.around(frame, points, turnRad, frame.width / 20),
  );
  const best = turned.ftPerPt < 0.7 * upright.ftPerPt ? turned : upright;
  return new View(frame, best.center, best.turnRad, Math.max(best.ftPerPt, LEAST_FT_PER_PT));
}

/** A whole alternative across a page of the report. */
export function mapFigure(scene: Scene, theme: Theme): Block {
  const courses = coursesOf(scene, theme);
  const affected = scene.sites.items.flatMap(({ receiver, at }) => (isAffectedIn(theme, receiver) ? at : []));
  const points = [...courses.flat(), ...affected];
  const tall = overviewOf(points, courses[0] ?? [], { x: 1, y: 1, width: WIDTH_PT - 2, height: 340 });
  const { minY, maxY } = boxOf(points.map((point) => tall.toPage(point)).map(([x, y]) => ({ x, y })));
  const height = Math.min(tall.frame.height, Math.max(200, maxY - minY + 60));
  const view = new View({ ...tall.frame, height }, tall.center, tall.turnRad, tall.ftPerPt);

  const layers = mapLayers(scene, theme);
  const key = legend(layersAt(layers, view), [2, height + 8], { widthPt: WIDTH_PT - 100, columns: 2, sizePt: 7 });
  const subject = `${THEME_TITLES[theme]}: ${scene.alternative.summary.name}`;
  return {
    kind: 'figure',
    caption: subject,
    description: `Map. ${subject}. The tables of this report give the same findings, and the map book shows them at a larger scale.`,
    drawing: {
      widthPt: WIDTH_PT,
      heightPt: Math.ceil(height + 10 + Math.max(key.heightPt, 66)),
      marks: [
        ...drawMap(layers, view, mapLabels(scene, theme, view)),
        ...key.marks,
        ...northArrow(view, scene.plane, [WIDTH_PT - 52, height + 30], 18),
        ...scaleBar(view, [WIDTH_PT - 92, height + 64], 74),
      ],
    },
  };
}
