import path from 'node:path';
import { InputError } from '../../input-error.ts';
import { quoted } from '../feature-notes.ts';
import { layerUtf8 } from '../text.ts';
import { detached, walkXml, type XmlVisitor } from '../xml.ts';
import { numberStyle, unescaped, type NumberStyle } from './xlsx-cells.ts';
import type { ZipEntry } from './zip.ts';

/** What the sheets of a workbook share. */
export interface Workbook {
  sheets: { name: string; hidden: boolean; xml: () => Promise<Buffer> }[];
  strings: string[];
  styles: NumberStyle[];
  from1904: boolean;
}

const WORKBOOK = 'xl/workbook.xml';

export const isWorkbook = (entries: ZipEntry[]): boolean => entries.some(({ name }) => name.toLowerCase() === WORKBOOK);

function stringsVisitor(strings: string[]): XmlVisitor {
  let pieces = '';
  return {
    close(name, text, parents) {
      // rPh holds a guide to pronunciation.
      if (name === 't' && parents.at(-1) !== 'rPh') pieces += text;
      if (name !== 'si') return;
      strings.push(detached(unescaped(pieces).trim()));
      pieces = '';
    },
  };
}

function stylesVisitor(styles: NumberStyle[]): XmlVisitor {
  const codes = new Map<string | undefined, string | undefined>();
  return {
    open(name, { numFmtId, formatCode }, parents) {
      if (parents.at(-1) === 'numFmts') codes.set(numFmtId, formatCode?.slice(0, 255));
      if (name === 'xf' && parents.at(-1) === 'cellXfs')
        styles.push(numberStyle(Number(numFmtId), codes.get(numFmtId)));
    },
  };
}

/** Every part is looked up among the zip's own entries, so a link to another workbook leads nowhere. */
export async function readWorkbook(fileName: string, entries: ZipEntry[]): Promise<Workbook> {
  async function part(name: string): Promise<Buffer> {
    const entry = entries.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (!entry)
      throw new InputError(`${fileName}: the workbook lacks its part ${quoted(name)}. Save it again as XLSX.`);
    return layerUtf8(fileName, await entry.read()).utf8;
  }
  const walk = async (name: string, visitor: XmlVisitor): Promise<void> =>
    walkXml(`${fileName}, ${name}`, await part(name), visitor);

  const workbook: Workbook = { sheets: [], strings: [], styles: [], from1904: false };
  const parts: { id?: string; kind: string; name: string }[] = [];
  await walk('xl/_rels/workbook.xml.rels', {
    open(element, { Id: id, Type = '', Target = '' }) {
      const name = path.posix.resolve('/xl', Target).slice(1);
      if (element === 'Relationship') parts.push({ id, kind: path.posix.basename(Type), name });
    },
  });
  await walk(WORKBOOK, {
    open(element, attributes) {
      if (element === 'workbookPr') workbook.from1904 = /^(1|true)$/.test(attributes.date1904 ?? '');
      if (element !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const sheet = parts.find((each) => each.id === id && each.kind === 'worksheet');
      const hidden = /hidden/i.test(attributes.state ?? '');
      if (sheet) workbook.sheets.push({ name: attributes.name ?? 'sheet', hidden, xml: () => part(sheet.name) });
    },
  });
  const [strings, styles] = ['sharedStrings', 'styles'].map((kind) => parts.find((each) => each.kind === kind));
  if (strings) await walk(strings.name, stringsVisitor(workbook.strings));
  if (styles) await walk(styles.name, stylesVisitor(workbook.styles));
  return workbook;
}
