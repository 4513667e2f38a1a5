import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { beforeAll, expect, test } from 'vitest';
import { wayside } from '../support/cli.ts';
import { describeWith } from '../support/needs.ts';
import { useScratch } from '../support/scratch.ts';
import { useServer } from '../support/server.ts';
import { collection, lineAt, smallStudy, writeStudy } from '../support/small-study.ts';

const NAME = 'Small <w:b/> & Élan';
const REASON = 'Seen on the visit: a duplex';

function walledStudy() {
  const { study, files } = smallStudy();
  Object.assign(study, { name: NAME, overrides: [{ id: 'near', units: 2, reason: REASON }] });
  study.alternatives[0].barriers = { file: 'walls.geojson' };
  const wall = [lineAt(20, 200, 2600), { heightFt: 16, status: 'proposed' }];
  return { study, files: { ...files, 'walls.geojson': collection(wall) } };
}

/** The paragraphs outside tables, and each table's rows. It throws if any part is not well-formed XML. */
function readDocx(bytes) {
  const zip = unzipSync(bytes);
  for (const [name, part] of Object.entries(zip))
    if (/\.(xml|rels)$/.test(name)) new SaxesParser().write(strFromU8(part)).close();
  const read = { paragraphs: [], tables: [], styles: strFromU8(zip['word/styles.xml']) };
  let paragraph, table;
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'w:tbl') read.tables.push((table = { rows: [], caption: read.paragraphs.at(-1).text }));
    if (name === 'w:tblStyle') table.style = attributes['w:val'];
    if (name === 'w:tr') table.rows.push([]);
    if (name === 'w:p') paragraph = { text: '' };
    if (name === 'w:pStyle') paragraph.style = attributes['w:val'];
  });
  parser.on('text', (text) => paragraph && (paragraph.text += text));
  parser.on('closetag', ({ name }) => {
    if (name === 'w:tbl') table = undefined;
    if (name !== 'w:p') return;
    if (table) table.rows.at(-1).push(paragraph.text);
    else read.paragraphs.push(paragraph);
  });
  parser.write(strFromU8(zip['word/document.xml'])).close();
  return read;
}

const pdf = (tool, input, ...args) => execFileSync(tool, args, { input, encoding: 'utf8' });

describeWith('poppler', 'the report and the map book', () => {
  const server = useServer();
  const scratch = useScratch();
  let run, report;
  beforeAll(async () => {
    const { id } = await server.api.importStudy(walledStudy());
    run = await server.api.run(id);
    report = readDocx(await server.api.get(`/studies/${id}/runs/${run.id}/report`));
  });

  test('uses styles that it defines, and keeps the words of the study as text', () => {
    for (const style of new Set([...report.paragraphs, ...report.tables].map((each) => each.style)))
      if (style) expect(report.styles).toContain(`w:styleId="${style}"`);
    expect(report.tables.filter(({ style }) => !style)).toEqual([]);
    expect(report.paragraphs.find(({ style }) => style === 'Title').text).toContain(NAME);
    expect(JSON.stringify(report.tables)).toContain(REASON);
    expect(JSON.stringify(report)).not.toMatch(/undefined|NaN|\[object/);
  });

  const table = (title) => report.tables.find(({ caption }) => caption.endsWith(title)).rows;

  test('counts the impacts before and after mitigation, and prices it', () => {
    // Ldn is 68.0 at 50 ft and falls by 15 log: 66.9 at the duplex and 55.3 at 350 ft. The wall takes off 8.
    // Over an existing 50, moderate impact begins at 53.4 and severe at 59.6.
    const counts = ['1 (2)', '1 (1)', '0', '1 (2)'];
    expect(table('Noise impacts by alternative').at(-1)).toEqual(['Build', ...counts, '0']);
    expect(table('Noise impacts by segment: Build')[2].slice(-4)).toEqual(counts);
    const costUsd = Number(table('Cost of mitigation, dollars')[1][1].replaceAll(',', ''));
    expect(costUsd / (2400 * 16 * 53)).toBeCloseTo(1, 4);
  });

  test('leaves to the analyst what the study lacks', () => {
    const { paragraphs } = report;
    const chapters = paragraphs.filter(({ style }) => style === 'Heading1');
    const under = (title) => {
      const at = chapters.findIndex(({ text }) => text === title);
      return paragraphs.slice(paragraphs.indexOf(chapters[at]) + 1, paragraphs.indexOf(chapters[at + 1]));
    };
    for (const title of ['Special measurements', 'Construction noise and vibration']) {
      expect(under(title).at(-1).style, title).toBe('AnalystPrompt');
      expect(
        under(title)
          .map(({ text }) => text)
          .join(),
        title,
      ).not.toMatch(/\d/);
    }
  });

  test('the map book has an index, and then numbered sheets that cover the track', async () => {
    const book = await server.api.get(`${run.at}/map-book?ftPerInch=100`);
    expect(pdf('pdfinfo', book, '-')).toContain('1224 x 792 pts');
    const [index, list, ...sheets] = pdf('pdftotext', book, '-', '-').split('\f').slice(0, -1);
    // 4,000 ft of track at 100 ft to the inch is 40 inches, and a sheet is 17 wide.
    expect(sheets.length).toBeGreaterThanOrEqual(3);
    expect(index).toMatch(/Index/);
    expect(list.match(/^Sheet \d/gm)).toHaveLength(sheets.length);
    for (const [i, sheet] of sheets.entries()) {
      expect(sheet).toContain(`Sheet ${i + 1} of ${sheets.length}`);
      for (const part of [/Severe/, /1 in = 100 ft/, /^N$/m, /\d+\+00/]) expect(sheet).toMatch(part);
    }
    expect(sheets[0]).toMatch(/\b0\+00/);
    expect(sheets.at(-1)).toMatch(/\b(35|40)\+00/);
    expect((await server.api.send('GET', `${run.at}/map-book?ftPerInch=1`)).status).toBe(400);
  });

  test('the command line writes the same results, and never over a report that may have been edited', async () => {
    const args = ['report', writeStudy(scratch('study'), walledStudy()), '--out', scratch('out')];
    expect(await wayside(args)).toMatchObject({ code: 0 });
    expect(readdirSync(scratch('out'))).toContain('maps-build-noise.pdf');
    const written = readFileSync(scratch('out', 'report.docx'));
    const results = ({ tables }) => tables.filter(({ rows }) => /Severe|near/.test(JSON.stringify(rows)));
    expect(results(report).length).toBeGreaterThan(2);
    expect(results(readDocx(written))).toEqual(results(report));
    expect(await wayside(args)).toMatchObject({ code: 2, stderr: expect.stringContaining('report.docx') });
    expect(readFileSync(scratch('out', 'report.docx')).equals(written)).toBe(true);
  });
});
