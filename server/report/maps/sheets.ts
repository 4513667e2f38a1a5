// Lays sheets along a corridor, so that all of its track and every affected site is on one.
import type { Theme } from '../../assessment/themes.ts';
import { between, spanFt, type Xy } from '../../corridor/plane.ts';
import { InputError } from '../../input-error.ts';
import { isAffectedIn } from '../source.ts';
import { figure } from '../tables.ts';
import { shownFeatures } from './layers.ts';
import type { Frame } from './marks.ts';
import type { Scene } from './scene.ts';
import { POINTS_PER_INCH, turnAlong, View } from './view.ts';

export const MOST_SHEETS = 300;
/** Neighboring sheets share twice this. */
const OVERLAP_PT = 24;
const STEP_FT = 50;
/** The track keeps to this middle share of a sheet's height, so that both its sides are seen. */
const MIDDLE_SHARE = 0.4;

export interface CoursePoint extends Xy {
  track?: string;
  stationFt?: number;
}

export interface Sheet {
  number: number;
  view: View;
}

/** The lines that the sheets follow, in short steps: the tracks or, for construction or with none, the other sources. */
export function coursesOf(scene: Scene, theme: Theme): CoursePoint[][] {
  const { alternative, plane } = scene;
  const tracks = alternative.summary.tracks.flatMap(({ name, line }) =>
    line.map((part) =>
      part.map((vertex): CoursePoint => ({ ...plane.toXy(vertex), track: name, stationFt: vertex[2] })),
    ),
  );
  const others = shownFeatures(scene, theme)
    .filter(({ kind }) => ['construction-site', 'facility', 'busway', 'crossing'].includes(kind))
    .flatMap(({ outline }) => outline.parts);
  const lines: CoursePoint[][] =
    tracks.length === 0 || (theme === 'construction' && others.length > 0) ? others : tracks;
  return lines.map((line) => [
    line[0],
    ...line.slice(1).flatMap((to, i) => {
      const from = line[i];
      const steps = Math.ceil(spanFt(from, to) / STEP_FT);
      return Array.from({ length: steps }, (_, step): CoursePoint => {
        const share = (step + 1) / steps;
        const stationFt =
          to.stationFt === undefined ? undefined : (from.stationFt ?? 0) * (1 - share) + to.stationFt * share;
        return { ...between(from, to, share), track: to.track, stationFt };
      });
    }),
  ]);
}

export function laySheets(scene: Scene, theme: Theme, frame: Frame, ftPerInch: number): Sheet[] {
  const ftPerPt = ftPerInch / POINTS_PER_INCH;
  const bandPt = (frame.height * (1 - MIDDLE_SHARE)) / 2;
  const laid: { view: View; order: number }[] = [];
  const add = (view: View, order = laid.length): void => {
    if (laid.push({ view, order }) > MOST_SHEETS)
      throw new InputError(
        `At ${figure(ftPerInch)} ft to the inch the map book would have over ${MOST_SHEETS} sheets. Choose more feet to the inch.`,
      );
  };

  for (const course of coursesOf(scene, theme)) {
    const over = (first: number, last: number): View => {
      const turnRad = course[0].track === undefined ? 0 : turnAlong(course[first], course[last]);
      return View.around(frame, course.slice(first, last + 1), turnRad, 0, ftPerPt);
    };
    const fits = (first: number, last: number): boolean => {
      const view = over(first, last);
      return course.slice(first, last + 1).every((point) => view.holds(point, OVERLAP_PT, bandPt));
    };
    // A track beside one that has its sheets needs none of its own.
    const earlier = [...laid];
    const spans: [first: number, last: number][] = [];
    for (let first = 0; first < course.length; first++) {
      if (earlier.some(({ view }) => view.holds(course[first], OVERLAP_PT / 2, bandPt / 2))) continue;
      let last = first;
      while (last + 1 < course.length && fits(first, last + 1)) last++;
      spans.push([first, last]);
      first = last;
    }
    // Equal shares leave no last sheet half empty.
    const share = (i: number): number =>
      Math.round(spans[0][0] + ((spans[spans.length - 1][1] - spans[0][0]) * i) / spans.length);
    const even = spans.map((_, i): [number, number] => [share(i), share(i + 1)]);
    for (const span of even.every((each) => fits(...each)) ? even : spans) add(over(...span));
  }

  const along = [...laid];
  for (const { receiver, at } of scene.sites.items) {
    if (!isAffectedIn(theme, receiver) || laid.some(({ view }) => view.holds(at, OVERLAP_PT / 4))) continue;
    const nearest = along.toSorted((a, b) => spanFt(a.view.center, at) - spanFt(b.view.center, at)).at(0);
    const base = nearest?.view ?? new View(frame, at, 0, ftPerPt);
    // It takes its place in a grid around the nearest sheet.
    const [x, y] = base.toPage(at);
    const snapped = (value: number, start: number, size: number): number => {
      const [middle, step] = [start + size / 2, size - 2 * OVERLAP_PT];
      return middle + Math.round((value - middle) / step) * step;
    };
    const center = base.toGround([snapped(x, frame.x, frame.width), snapped(y, frame.y, frame.height)]);
    add(new View(frame, center, base.turnRad, ftPerPt), (nearest?.order ?? 0) + 0.5);
  }
  return laid.sort((a, b) => a.order - b.order).map(({ view }, i) => ({ number: i + 1, view }));
}
