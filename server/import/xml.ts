import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { InputError } from '../input-error.ts';
import { checkMemory, MAX_NESTING, MAX_RECORD_BYTES, megabytes } from './limits.ts';

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefix. `parents` runs from the root, and must not be kept. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes, parents: readonly string[], line: number): void;
  /** `text` is what stands between the element's last child, if any, and its end. */
  close?(name: string, text: string, parents: readonly string[]): void;
  /** Asked now and then, by a visitor that needs only the start of the document. */
  isDone?(): boolean;
}

const CHUNK_BYTES = 65_536;

/** V8 keeps a whole chunk of the document alive for as long as any slice of it lives. */
export const detached = (text: string): string => (text.length < 13 ? text : Buffer.from(text).toString());

/** Walks UTF-8 XML without building it. The parser knows XML's five entities only, and never fetches anything. */
export function walkXml(subject: string, utf8: Buffer, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  const parents: string[] = [];
  let text = '';
  let lastTagAt = 0;
  function refuse(problem: string): never {
    throw new InputError(`${subject}, line ${parser.line}: ${problem}. Save or export the file again.`);
  }
  parser.on('error', ({ message }) =>
    refuse(`the XML is not well formed (${message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200)})`),
  );
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) refuse('the XML defines entities, which are not read');
  });
  parser.on('text', (piece) => (text += piece));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('opentag', (tag) => {
    if (parents.length >= MAX_NESTING) refuse(`the XML is nested over the limit of ${MAX_NESTING} levels`);
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    visitor.open?.(name, tag.attributes, parents, parser.line);
    parents.push(name);
    text = '';
    lastTagAt = parser.position;
  });
  parser.on('closetag', () => {
    const name = parents.pop() as string;
    visitor.close?.(name, text, parents);
    text = '';
    checkMemory(subject);
  });

  const decoder = new StringDecoder();
  for (let start = 0; start < utf8.length; start += CHUNK_BYTES) {
    const chunk = decoder.write(utf8.subarray(start, start + CHUNK_BYTES));
    // XML allows nothing before its declaration, but a pasted file often begins with a blank line.
    parser.write(start === 0 ? chunk.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1') : chunk);
    if (visitor.isDone?.()) return;
    if (parser.position - lastTagAt > MAX_RECORD_BYTES)
      refuse(`an element is over the limit of ${megabytes(MAX_RECORD_BYTES)}`);
  }
  parser.close();
}
