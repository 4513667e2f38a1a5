// The report's styles. Everything in it takes one, so an analyst restyles the whole from Word's own pane.
const INK = '17263C';

interface Look {
  base?: string;
  next?: string;
  /** Paragraph properties, in the schema's order. */
  paragraph?: string;
  run?: string;
}

const size = (points: number): string => `<w:sz w:val="${points * 2}"/><w:szCs w:val="${points * 2}"/>`;
const spacing = (beforePt: number, afterPt: number, isTight = false): string =>
  `<w:spacing w:before="${beforePt * 20}" w:after="${afterPt * 20}"${isTight ? ' w:line="240" w:lineRule="auto"' : ''}/>`;
const color = (hex: string): string => `<w:color w:val="${hex}"/>`;
const shade = (hex: string): string => `<w:shd w:val="clear" w:color="auto" w:fill="${hex}"/>`;
const rule = (side: string, eighthsPt: number, hex: string, spacePt = 0): string =>
  `<w:${side} w:val="single" w:sz="${eighthsPt}" w:space="${spacePt}" w:color="${hex}"/>`;
/** The writer swaps the braces for the list's id. */
const numbered = (list: string, level: number): string =>
  `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="{${list}-0}"/></w:numPr>`;

const heading = (list: string, level: number, points: number, before = ''): Look => ({
  next: 'BodyText',
  paragraph: `<w:keepNext/><w:keepLines/>${before}${numbered(list, level)}${spacing(20 - 4 * level, 6)}<w:outlineLvl w:val="${level}"/>`,
  run: `<w:b/>${color(INK)}${size(points)}`,
});
const contents = (level: number): Look => ({
  paragraph: `<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="9360"/></w:tabs>${spacing(level === 0 ? 3 : 0, 0, true)}<w:ind w:left="${level * 280}"/>`,
  run: level === 0 ? `<w:b/>${size(10)}` : size(10),
});

const PARAGRAPHS: Record<string, [name: string, Look]> = {
  BodyText: ['Body Text', { paragraph: spacing(6, 6) }],
  Title: ['Title', { paragraph: spacing(150, 10), run: `<w:b/>${color(INK)}${size(28)}` }],
  Subtitle: ['Subtitle', { paragraph: spacing(0, 36), run: color('52606F') + size(18) }],
  Heading1: ['heading 1', heading('headings', 0, 16)],
  Heading2: ['heading 2', heading('headings', 1, 13)],
  Heading3: ['heading 3', heading('headings', 2, 11)],
  Appendix: ['Appendix Heading', { ...heading('appendices', 0, 16), base: 'Heading1' }],
  TOCHeading: [
    'TOC Heading',
    { paragraph: `<w:pageBreakBefore/>${spacing(0, 8)}`, run: `<w:b/>${color(INK)}${size(16)}` },
  ],
  TOC1: ['toc 1', contents(0)],
  TOC2: ['toc 2', contents(1)],
  ListBullet: ['List Bullet', { paragraph: numbered('bullets', 0) + spacing(0, 4), run: size(10) }],
  Caption: ['caption', { next: 'BodyText', paragraph: spacing(10, 4, true), run: `<w:b/>${color(INK)}${size(10)}` }],
  Figure: ['Figure', { next: 'Caption', paragraph: `<w:keepNext/>${spacing(12, 0, true)}<w:jc w:val="center"/>` }],
  TableText: ['Table Text', { paragraph: spacing(1, 1, true), run: size(8.5) }],
  TableNumber: ['Table Number', { base: 'TableText', paragraph: '<w:jc w:val="right"/>' }],
  TableHeading: ['Table Heading', { base: 'TableText', paragraph: '<w:keepNext/>', run: '<w:b/>' }],
  TableNote: ['Table Note', { paragraph: spacing(3, 8, true), run: color('52606F') + size(8.5) }],
  Bibliography: ['Bibliography', { paragraph: `${spacing(0, 6)}<w:ind w:left="360" w:hanging="360"/>` }],
  Footer: ['footer', { paragraph: spacing(0, 0, true), run: color('52606F') + size(8.5) }],
  AnalystPrompt: [
    'Analyst Prompt',
    {
      next: 'BodyText',
      paragraph: `<w:keepLines/><w:pBdr>${rule('left', 18, 'B96500', 6)}</w:pBdr>${shade('FFF4D6')}${spacing(8, 8)}<w:ind w:left="160"/>`,
      run: `<w:i/>${color('5C3A00')}${size(10)}`,
    },
  ],
};

const paragraphStyle = ([id, [name, { base = 'Normal', next = id, paragraph = '', run = '' }]]: [
  string,
  [string, Look],
]): string =>
  `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/><w:basedOn w:val="${base}"/>` +
  `<w:next w:val="${next}"/><w:qFormat/><w:pPr>${paragraph}</w:pPr><w:rPr>${run}</w:rPr></w:style>`;

export const TABLE_STYLE = 'ReportTable';
export const CELL_MARGIN_TWIPS = 60;
const margins = ['left', 'right'].map((side) => `<w:${side} w:w="${CELL_MARGIN_TWIPS}" w:type="dxa"/>`).join('');

export const STYLES_XML =
  '<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">' +
  '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri" w:cs="Calibri"/>' +
  `${size(11)}<w:lang w:val="en-US"/></w:rPr></w:rPrDefault>` +
  '<w:pPrDefault><w:pPr><w:spacing w:line="264" w:lineRule="auto"/></w:pPr></w:pPrDefault></w:docDefaults>' +
  '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>' +
  Object.entries(PARAGRAPHS).map(paragraphStyle).join('') +
  `<w:style w:type="table" w:customStyle="1" w:styleId="${TABLE_STYLE}"><w:name w:val="Report Table"/>` +
  `<w:tblPr><w:tblBorders>${rule('top', 8, INK)}${rule('bottom', 8, INK)}${rule('insideH', 4, 'C9CED6')}` +
  `${rule('insideV', 4, 'E3E6EA')}</w:tblBorders><w:tblCellMar>${margins}</w:tblCellMar></w:tblPr>` +
  `<w:tblStylePr w:type="firstRow"><w:tcPr>${shade('E8ECF2')}</w:tcPr></w:tblStylePr>` +
  `<w:tblStylePr w:type="lastRow"><w:tcPr><w:tcBorders>${rule('top', 6, INK)}</w:tcBorders></w:tcPr></w:tblStylePr>` +
  '</w:style></w:styles>';
