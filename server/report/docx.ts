import {
  Document,
  Footer,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  SimpleField,
  Tab,
  TableOfContents,
  TextRun,
  type FileChild,
  type ILevelsOptions,
  type ISectionOptions,
} from 'docx';
import type { Block, Report } from './blocks.ts';
import { STYLES_XML } from './docx-styles.ts';
import { docxTable, xmlSafe } from './docx-table.ts';
import { drawPng } from './maps/png.ts';

const LETTER_TWIPS = { width: 12_240, height: 15_840 };
const MARGIN_TWIPS = { portrait: 1440, landscape: 900 };
/** The writer sizes pictures at 96 pixels an inch. */
const PIXELS_PER_POINT = 96 / 72;

const level = (depth: number, format: ILevelsOptions['format'], text: string, indentTwips: number): ILevelsOptions => ({
  level: depth,
  format,
  text,
  style: { paragraph: { indent: { left: indentTwips, hanging: indentTwips } } },
});
const LISTS = [
  { reference: 'headings', levels: ['%1', '%1.%2', '%1.%2.%3'].map((text, i) => level(i, 'decimal', text, 720)) },
  { reference: 'appendices', levels: [level(0, 'upperLetter', 'Appendix %1', 1900)] },
  { reference: 'bullets', levels: [level(0, 'bullet', '•', 300)] },
];

const styled = (style: string, text: string, list?: string, depth = 0): Paragraph =>
  new Paragraph({ style, text: xmlSafe(text), numbering: list ? { reference: list, level: depth } : undefined });

class Writer {
  readonly #counts = { Table: 0, Figure: 0 };

  /** Numbered by a field, so that Word renumbers when the analyst adds one. */
  #caption(kind: 'Table' | 'Figure', text: string): Paragraph {
    const number = new SimpleField(`SEQ ${kind} \\* ARABIC`, String(++this.#counts[kind]));
    return new Paragraph({
      style: 'Caption',
      keepNext: kind === 'Table',
      children: [new TextRun(`${kind} `), number, new TextRun(`. ${xmlSafe(text)}`)],
    });
  }

  async #write(block: Block, widthTwips: number): Promise<FileChild[]> {
    switch (block.kind) {
      case 'heading':
        return [styled(`Heading${block.level}`, block.text, 'headings', block.level - 1)];
      case 'appendix':
        return [styled('Appendix', block.text, 'appendices')];
      case 'text':
        return [styled('BodyText', block.text)];
      case 'bullet':
        return [styled('ListBullet', block.text, 'bullets')];
      case 'reference':
        return [styled('Bibliography', block.text)];
      case 'prompt':
        return [styled('AnalystPrompt', `[Analyst: ${block.text}]`)];
      case 'table':
        return [
          this.#caption('Table', block.caption),
          docxTable(block, widthTwips),
          ...(block.note ? [styled('TableNote', block.note)] : []),
        ];
      case 'figure': {
        const { drawing, caption, description } = block;
        const picture = new ImageRun({
          type: 'png',
          data: await drawPng(drawing),
          transformation: { width: drawing.widthPt * PIXELS_PER_POINT, height: drawing.heightPt * PIXELS_PER_POINT },
          altText: { name: xmlSafe(caption), description: xmlSafe(description) },
        });
        return [new Paragraph({ style: 'Figure', children: [picture] }), this.#caption('Figure', caption)];
      }
    }
  }

  async all(blocks: readonly Block[], widthTwips: number): Promise<FileChild[]> {
    const children: FileChild[] = [];
    for (const block of blocks) children.push(...(await this.#write(block, widthTwips)));
    return children;
  }
}

/** What the table of contents shows until Word lays out the pages and numbers it. */
function contents({ body, appendices }: Report): { title: string; level: number }[] {
  let [chapter, section, appendix] = [0, 0, 0];
  return [...body, ...appendices].flatMap((block) => {
    if (block.kind === 'appendix')
      return { level: 1, title: `Appendix ${String.fromCharCode(65 + appendix++)}  ${xmlSafe(block.text)}` };
    if (block.kind !== 'heading' || block.level > 2) return [];
    [chapter, section] = block.level === 1 ? [chapter + 1, 0] : [chapter, section + 1];
    return { level: block.level, title: `${chapter}${section ? `.${section}` : ''}  ${xmlSafe(block.text)}` };
  });
}

export async function writeDocx(report: Report): Promise<Buffer> {
  const writer = new Writer();
  async function pages(orientation: keyof typeof MARGIN_TWIPS, blocks: readonly Block[]): Promise<ISectionOptions> {
    const margin = MARGIN_TWIPS[orientation];
    const widthTwips = LETTER_TWIPS[orientation === 'portrait' ? 'width' : 'height'] - 2 * margin;
    const footer = new Paragraph({
      style: 'Footer',
      tabStops: [{ type: 'right', position: widthTwips }],
      children: [
        new TextRun({ children: [xmlSafe(`${report.title}. ${report.origin}`), new Tab(), PageNumber.CURRENT] }),
      ],
    });
    const margins = { top: margin, right: margin, bottom: margin, left: margin };
    return {
      properties: { page: { size: { ...LETTER_TWIPS, orientation }, margin: margins } },
      footers: { default: new Footer({ children: [footer] }) },
      children: await writer.all(blocks, widthTwips),
    };
  }

  const { properties, children: cover } = await pages('portrait', report.cover);
  const front = [
    styled('Title', report.title),
    styled('Subtitle', report.subtitle),
    ...cover,
    styled('TOCHeading', 'Contents'),
    new TableOfContents('Contents', {
      hyperlink: true,
      headingStyleRange: '1-2',
      useAppliedParagraphOutlineLevel: true,
      cachedEntries: contents(report),
    }),
  ];
  const sections = [{ properties, children: front }, await pages('portrait', report.body)];
  if (report.appendices.length > 0) sections.push(await pages('landscape', report.appendices));
  return Packer.toBuffer(
    new Document({
      title: xmlSafe(`${report.title}: ${report.subtitle}`),
      creator: 'Wayside',
      lastModifiedBy: 'Wayside',
      externalStyles: STYLES_XML,
      numbering: { config: LISTS },
      sections,
    }),
  );
}
