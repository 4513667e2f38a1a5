import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { FONT_FILES, HALO_PT, type Drawing, type Mark } from './marks.ts';

export interface Page extends Drawing {
  /** Its bookmark, and what a link to it names. */
  name: string;
}

function drawText(pdf: PDFKit.PDFDocument, mark: Extract<Mark, { kind: 'text' }>): void {
  const { text, at, sizePt, bold, color, align = 'start', turnDeg = 0, halo } = mark;
  pdf.translate(...at).rotate(turnDeg);
  pdf.font(FONT_FILES[bold ? 'bold' : 'plain'], sizePt);
  const x = -pdf.widthOfString(text) * { start: 0, middle: 0.5, end: 1 }[align];
  const options = { lineBreak: false, baseline: 'alphabetic' } as const;
  if (halo)
    pdf
      .save()
      .lineWidth(HALO_PT)
      .strokeColor('#fff')
      .text(text, x, 0, { ...options, stroke: true })
      .restore();
  pdf.fillColor(color).text(text, x, 0, options);
}

function draw(pdf: PDFKit.PDFDocument, mark: Mark): void {
  pdf.save();
  if (mark.kind === 'text') drawText(pdf, mark);
  else if (mark.kind === 'path') {
    const { d, fill, fillOpacity = 1, stroke, widthPt = 1, dashesPt } = mark;
    // Its types lack the list of lengths that it takes.
    if (dashesPt) pdf.dash(dashesPt as unknown as number, {});
    if (fill) pdf.fillColor(fill, fillOpacity);
    if (stroke) pdf.strokeColor(stroke).lineWidth(widthPt);
    pdf.path(d);
    if (fill && stroke) pdf.fillAndStroke('even-odd');
    else if (fill) pdf.fill('even-odd');
    else pdf.stroke();
  } else {
    const { x, y, width, height } = mark.frame;
    if (mark.kind === 'link') pdf.goTo(x, y, width, height, mark.to);
    else {
      pdf.rect(x, y, width, height).clip();
      for (const inner of mark.marks) draw(pdf, inner);
    }
  }
  pdf.restore();
}

export function writePdf(title: string, pages: Iterable<Page>): Promise<Buffer> {
  const info = { Title: title, Creator: 'Wayside' };
  const pdf = new PDFDocument({ autoFirstPage: false, lang: 'en-US', displayTitle: true, info });
  for (const { name, widthPt, heightPt, marks } of pages) {
    pdf.addPage({ size: [widthPt, heightPt], margin: 0 }).lineJoin('round');
    pdf.addNamedDestination(name);
    pdf.outline.addItem(name);
    for (const mark of marks) draw(pdf, mark);
  }
  pdf.end();
  return buffer(pdf);
}
