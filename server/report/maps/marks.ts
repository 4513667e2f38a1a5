// A drawing as plain data, in points from the top left, which a PDF page and a picture both draw.
import { createRequire } from 'node:module';
import PDFDocument from 'pdfkit';
import { COLORS } from '../../display/colors.ts';

export type Pt = [x: number, y: number];

export interface Frame {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Paint {
  fill?: string;
  fillOpacity?: number;
  stroke?: string;
  widthPt?: number;
  dashesPt?: number[];
}

export interface TextLook {
  sizePt: number;
  bold?: boolean;
  color?: string;
  align?: 'start' | 'middle' | 'end';
  turnDeg?: number;
  /** A white edge, for text over a map. */
  halo?: boolean;
}

export type Mark =
  | ({ kind: 'path'; d: string } & Paint)
  /** `at` is on the baseline. */
  | ({ kind: 'text'; text: string; at: Pt; color: string } & TextLook)
  | { kind: 'clip'; frame: Frame; marks: Mark[] }
  /** A PDF's link to another page. */
  | { kind: 'link'; frame: Frame; to: string };

export interface Drawing {
  widthPt: number;
  heightPt: number;
  marks: Mark[];
}

/** PDF's built-in fonts lack most accents and signs. */
const fontFile = (name: string): string => createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);
export const FONT_FILES = { plain: fontFile('DejaVuSansCondensed'), bold: fontFile('DejaVuSansCondensed-Bold') };
export const HALO_PT = 2.2;

let ruler: PDFKit.PDFDocument | undefined;
export function textWidthPt(text: string, { sizePt, bold }: TextLook): number {
  ruler ??= new PDFDocument({ autoFirstPage: false });
  return ruler.font(FONT_FILES[bold ? 'bold' : 'plain'], sizePt).widthOfString(text);
}

/** Breaks text into lines of a width. What will not fit in `mostLines` ends in an ellipsis. */
export function wrap(text: string, look: TextLook, widthPt: number, mostLines = Infinity): string[] {
  const fits = (line: string): boolean => textWidthPt(line, look) <= widthPt;
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && (fits(longer) || lines.length === mostLines)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => {
    const letters = [...line];
    if (fits(line)) return line;
    while (letters.length > 1 && !fits(`${letters.join('')}…`)) letters.pop();
    return `${letters.join('')}…`;
  });
}

export const label = (text: string, at: Pt, look: TextLook): Mark => ({
  kind: 'text',
  text: text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' '),
  at,
  ...look,
  color: look.color ?? COLORS.ink,
});

const tenths = ([x, y]: readonly number[]): string => `${Math.round(x * 20) / 20} ${Math.round(y * 20) / 20}`;
export const lineData = (points: readonly (readonly number[])[], isClosed = false): string =>
  points.length < 2 ? '' : `M${points.map(tenths).join('L')}${isClosed ? 'Z' : ''}`;

export const dotData = ([x, y]: Pt, radiusPt: number): string =>
  lineData(
    Array.from({ length: 16 }, (_, i) => [
      x + radiusPt * Math.cos((i * Math.PI) / 8),
      y + radiusPt * Math.sin((i * Math.PI) / 8),
    ]),
    true,
  );

export const cornersOf = ({ x, y, width, height }: Frame): Pt[] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

export const path = (d: string, paint: Paint): Mark[] => (d ? [{ kind: 'path', d, ...paint }] : []);
export const box = (frame: Frame, paint: Paint): Mark[] => path(lineData(cornersOf(frame), true), paint);
