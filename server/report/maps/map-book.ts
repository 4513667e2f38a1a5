// An index, then numbered sheets along the corridor, on 17 by 11 inch paper.
import { VERDICTS, verdictOf, type Theme, type Verdict } from '../../assessment/themes.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { COLORS } from '../../display/colors.ts';
import { IMPACT_LABELS } from '../../display/labels.ts';
import { groupBy } from '../../group-by.ts';
import { InputError } from '../../input-error.ts';
import { count } from '../../words.ts';
import { isAffectedIn, runLine, themesOf } from '../source.ts';
import { figure } from '../tables.ts';
import { drawMap, layersAt } from './draw-map.ts';
import { overviewOf } from './figure.ts';
import { legend, northArrow, scaleBar } from './furniture.ts';
import { mapLayers, THEME_TITLES, type MapLayer } from './layers.ts';
import { mapLabels } from './map-labels.ts';
import { box, label, lineData, path, wrap, type Frame, type Mark, type TextLook } from './marks.ts';
import { writePdf, type Page } from './pdf.ts';
import type { Scene } from './scene.ts';
import { coursesOf, laySheets, type CoursePoint, type Sheet } from './sheets.ts';
import type { View } from './view.ts';

const PAPER = { widthPt: 1224, heightPt: 792 };
const MAP: Frame = { x: 36, y: 36, width: 950, height: 720 };
const SIDE = { x: 1002, width: 186 };
const KEY_MAP: Frame = { x: SIDE.x, y: 560, width: SIDE.width, height: 96 };
const LIST = { top: 100, rowPt: 14.5, rows: 44, columns: 2, columnPt: 586 };
const SHEET_COLOR = COLORS.selection;

const nameOf = ({ number }: Sheet): string => `Sheet ${number}`;
const edgeOf = (sheet: Sheet, on: View): string =>
  lineData(
    sheet.view.corners.map((corner) => on.toPage(corner)),
    true,
  );

class MapBook {
  readonly #scene: Scene;
  readonly #theme: Theme;
  readonly #ftPerInch: number;
  readonly #layers: MapLayer[];
  readonly #courses: CoursePoint[][];
  readonly #sheets: Sheet[];

  constructor(scene: Scene, theme: Theme, ftPerInch: number) {
    [this.#scene, this.#theme, this.#ftPerInch] = [scene, theme, ftPerInch];
    this.#layers = mapLayers(scene, theme);
    this.#courses = coursesOf(scene, theme);
    this.#sheets = laySheets(scene, theme, MAP, ftPerInch);
  }

  #whole(frame: Frame): View {
    return overviewOf(
      this.#sheets.flatMap(({ view }) => view.corners),
      this.#courses[0] ?? [],
      frame,
    );
  }

  #stations({ view }: Sheet): string {
    const seen = this.#courses.flat().filter((point) => point.track !== undefined && view.holds(point));
    const ranges = [...groupBy(seen, ({ track }) => track)].map(([track, points]) => {
      const stationsFt = points.map(({ stationFt = 0 }) => stationFt);
      const ends = [Math.min(...stationsFt), Math.max(...stationsFt)].map((ft) =>
        formatStation(Math.round(ft / 100) * 100),
      );
      return `${track}: ${ends.join(' to ')}`;
    });
    return ranges.join('; ') || (this.#theme === 'construction' ? '' : 'Away from the track');
  }

  #affected(view?: View): string {
    const { sites } = this.#scene;
    const verdicts = (view ? sites.within(view.box) : sites.items).flatMap(({ receiver, at }) =>
      isAffectedIn(this.#theme, receiver) && (view?.holds(at) ?? true) ? verdictOf(receiver, this.#theme) : [],
    );
    const byVerdict = groupBy(verdicts, (verdict) => verdict);
    const part = (verdict: Verdict): string =>
      `${IMPACT_LABELS[verdict]}: ${count(byVerdict.get(verdict)?.length ?? 0, 'site')}`;
    return (
      VERDICTS.filter((verdict) => byVerdict.has(verdict))
        .map(part)
        .join('. ') || 'No affected site'
    );
  }

  #side(view: View, title: string, details: string[], scale: string): Mark[] {
    const { source, alternative, plane } = this.#scene;
    const marks: Mark[] = [];
    let y = MAP.y;
    const write = (text: string, look: TextLook, mostLines: number, afterPt = 4): void => {
      for (const line of text ? wrap(text, look, SIDE.width, mostLines) : [])
        marks.push(label(line, [SIDE.x, (y += look.sizePt * 1.22)], look));
      y += afterPt;
    };
    write(source.study.name, { sizePt: 13, bold: true }, 3);
    write(alternative.summary.name, { sizePt: 11 }, 2, 2);
    const mitigated = alternative.summary.hasMitigation && this.#theme !== 'construction' ? ', with mitigation' : '';
    write(THEME_TITLES[this.#theme] + mitigated, { sizePt: 9 }, 2, 12);
    write(title, { sizePt: 16, bold: true, color: SHEET_COLOR }, 1);
    for (const detail of details) write(detail, { sizePt: 8 }, 3, 2);
    const layers = layersAt(this.#layers, view);
    const key = [8, 7, 6, 5]
      .map((sizePt) => legend(layers, [SIDE.x, y + 12], { widthPt: SIDE.width, columns: 1, sizePt }))
      .find(({ heightPt }, i) => y + 20 + heightPt < KEY_MAP.y || i === 3);
    y = 712;
    write(scale, { sizePt: 7 }, 1, 8);
    write(runLine(source), { sizePt: 7, color: COLORS.level }, 2, 0);
    write('Each site’s color is its own verdict.', { sizePt: 7, color: COLORS.level }, 1);
    return [
      ...marks,
      ...(key?.marks ?? []),
      ...scaleBar(view, [SIDE.x + 3, 700], 115),
      ...northArrow(view, plane, [SIDE.x + SIDE.width - 24, 690], 24),
    ];
  }

  #index(): Page {
    const view = this.#whole(MAP);
    const outlines = this.#sheets.flatMap((sheet) => path(edgeOf(sheet, view), { stroke: SHEET_COLOR, widthPt: 1 }));
    const numbers = this.#sheets.flatMap((sheet): Mark[] => {
      const sizePt = Math.max(6, Math.min(20, (MAP.height * sheet.view.ftPerPt) / view.ftPerPt / 4));
      const [x, y] = view.toPage(sheet.view.toGround([MAP.x + MAP.width / 2, MAP.y + MAP.height * 0.17]));
      const look = { sizePt, bold: true, color: SHEET_COLOR, align: 'middle', halo: true } as const;
      const frame = { x: x - sizePt, y: y - sizePt, width: 2 * sizePt, height: 2 * sizePt };
      return [label(String(sheet.number), [x, y + sizePt * 0.35], look), { kind: 'link', frame, to: nameOf(sheet) }];
    });
    const above = [...outlines, ...mapLabels(this.#scene, this.#theme, view), ...numbers];
    const details = [count(this.#sheets.length, 'sheet'), this.#affected()];
    return {
      ...PAPER,
      name: 'Index',
      marks: [...drawMap(this.#layers, view, above), ...this.#side(view, 'Index', details, '')],
    };
  }

  *#lists(): Generator<Page> {
    const perPage = LIST.rows * LIST.columns;
    const { study } = this.#scene.source;
    for (let first = 0; first < this.#sheets.length; first += perPage) {
      const rows = this.#sheets.slice(first, first + perPage).flatMap((sheet, i): Mark[] => {
        const [x, y] = [MAP.x + Math.floor(i / LIST.rows) * LIST.columnPt, LIST.top + (i % LIST.rows) * LIST.rowPt];
        const frame = { x, y, width: LIST.columnPt - 20, height: LIST.rowPt };
        const cell = (text: string, leftPt: number, widthPt: number, bold = false): Mark =>
          label(wrap(text, { sizePt: 9, bold }, widthPt, 1)[0], [x + leftPt, y + 10.5], { sizePt: 9, bold });
        return [
          ...(i % 2 === 0 ? box(frame, { fill: '#eef1f5' }) : []),
          cell(nameOf(sheet), 4, 56, true),
          cell(this.#stations(sheet), 64, 270),
          cell(this.#affected(sheet.view), 344, 220),
          { kind: 'link', frame, to: nameOf(sheet) },
        ];
      });
      const about = `${study.name}: ${this.#scene.alternative.summary.name}. Sheets overlap, so a site may be counted on two.`;
      const head = [
        label('List of sheets', [MAP.x, 56], { sizePt: 16, bold: true, color: SHEET_COLOR }),
        label(wrap(about, { sizePt: 10 }, 1150, 1)[0], [MAP.x, 78], { sizePt: 10 }),
      ];
      yield {
        ...PAPER,
        name: first === 0 ? 'List of sheets' : `List, from sheet ${first + 1}`,
        marks: [...head, ...rows],
      };
    }
  }

  #keyMap(shown: Sheet): Mark[] {
    const view = this.#whole(KEY_MAP);
    return [
      ...box(KEY_MAP, { stroke: '#c9ced6', widthPt: 0.5 }),
      ...this.#sheets.flatMap((sheet) => path(edgeOf(sheet, view), { stroke: '#9aa3b0', widthPt: 0.4 })),
      ...path(edgeOf(shown, view), { fill: SHEET_COLOR, fillOpacity: 0.35, stroke: SHEET_COLOR, widthPt: 0.8 }),
      ...this.#courses.flatMap((course) =>
        path(lineData(course.filter((_, i) => i % 5 === 0).map((point) => view.toPage(point))), {
          stroke: COLORS.ink,
          widthPt: 0.7,
        }),
      ),
      { kind: 'link', frame: KEY_MAP, to: 'Index' },
    ];
  }

  /** Names each neighbor in the margin beyond which it lies. */
  #neighbors({ view, number }: Sheet): Mark[] {
    const [middleX, middleY] = [MAP.x + MAP.width / 2, MAP.y + MAP.height / 2];
    const sides: [x: number, y: number, turnDeg: number, textX: number, textY: number][] = [
      [MAP.x - 40, middleY, -90, MAP.x - 5, middleY],
      [MAP.x + MAP.width + 40, middleY, 90, MAP.x + MAP.width + 4, middleY],
      [middleX, MAP.y - 40, 0, middleX, MAP.y - 5],
      [middleX, MAP.y + MAP.height + 40, 0, middleX, MAP.y + MAP.height + 11],
    ];
    return sides.flatMap(([x, y, turnDeg, ...at]) => {
      const beyond = this.#sheets.filter((other) => other.number !== number && other.view.holds(view.toGround([x, y])));
      const text = `Continues on sheet ${beyond.map((other) => other.number).join(', ')}`;
      return beyond.length > 0 ? label(text, at, { sizePt: 7.5, color: SHEET_COLOR, align: 'middle', turnDeg }) : [];
    });
  }

  *pages(): Generator<Page> {
    yield this.#index();
    yield* this.#lists();
    const scale = `1 in = ${figure(this.#ftPerInch)} ft on 17 × 11 in paper`;
    for (const sheet of this.#sheets) {
      const { view } = sheet;
      const title = `${nameOf(sheet)} of ${this.#sheets.length}`;
      const marks = [
        ...drawMap(this.#layers, view, mapLabels(this.#scene, this.#theme, view)),
        ...this.#side(view, title, [this.#stations(sheet), this.#affected(view)], scale),
        ...this.#keyMap(sheet),
        ...this.#neighbors(sheet),
      ];
      yield { ...PAPER, name: nameOf(sheet), marks };
    }
  }
}

export function writeMapBook(scene: Scene, theme: Theme, ftPerInch: number): Promise<Buffer> {
  const { source, alternative } = scene;
  const themes = themesOf(alternative);
  if (!themes.includes(theme))
    throw new InputError(`No site of "${alternative.summary.name}" was assessed for that. Map ${themes.join(', ')}.`);
  const title = `${source.study.name}: ${alternative.summary.name}. ${THEME_TITLES[theme]}`;
  return writePdf(title, new MapBook(scene, theme, ftPerInch).pages());
}
