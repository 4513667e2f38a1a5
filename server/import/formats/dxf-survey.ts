import { InputError } from '../../input-error.ts';
import { quoted } from '../feature-notes.ts';
import { checkSize, MAX_NESTING } from '../limits.ts';

/** What GDAL does not tell of a drawing, or finds out only after the work. */
export interface Survey {
  /** By the drawing's $INSUNITS. */
  unit?: string;
  /** How many entities of each kind GDAL would pass over in silence. */
  unread: Map<string, number>;
  /** Names of the blocks that stand for other files. */
  references: string[];
}

const UNITS: Record<string, string | undefined> = {
  1: 'inches',
  2: 'feet',
  4: 'millimetres',
  6: 'metres',
  21: 'US survey feet',
};
const DRAWN = new Set([
  ...[
    'POINT',
    'TEXT',
    'MTEXT',
    'ATTDEF',
    'LINE',
    'POLYLINE',
    'LWPOLYLINE',
    'MLINE',
    'CIRCLE',
    'ELLIPSE',
    'ARC',
    'SPLINE',
  ],
  ...['3DFACE', 'INSERT', 'DIMENSION', 'HATCH', 'SOLID', 'TRACE', 'LEADER', 'MLEADER', 'MULTILEADER'],
]);
/** Pieces of other entities, and entities that draw nothing on the ground. */
const INCIDENTAL = new Set(['VERTEX', 'SEQEND', 'ATTRIB', 'VIEWPORT', 'WIPEOUT', 'ENDSEC', 'ENDBLK', 'BLOCK']);
/** No name is longer, and only names are needed here. */
const MAX_LINE_BYTES = 300;
const IS_REFERENCE = 4;
const [LF, CR] = Buffer.from('\n\r');

interface Block {
  entities: number;
  inserts: { name: string; copies: number }[];
}

/** A DXF is pairs of lines: a group code, then its value. */
function eachPair(bytes: Buffer, visit: (code: number, value: string) => void): void {
  const lineEnd = bytes.includes(LF) ? LF : CR;
  let start = 0;
  function nextLine(): string {
    const found = bytes.indexOf(lineEnd, start);
    const end = found < 0 ? bytes.length : found;
    const line = bytes.toString('latin1', start, Math.min(end, start + MAX_LINE_BYTES));
    start = end + 1;
    return line.trim();
  }
  while (start < bytes.length) visit(Number(nextLine() || NaN), nextLine());
}

/** Blocks within blocks multiply, so a few kilobytes can draw billions of lines. */
function drawnEntities(subject: string, block: Block, blocks: Map<string, Block>): number {
  const sizes = new Map<Block, number>();
  function sizeOf(inner: Block | undefined, depth: number): number {
    if (!inner) return 0;
    if (depth > MAX_NESTING) {
      throw new InputError(
        `${subject}: blocks contain themselves, or are nested over the limit of ${MAX_NESTING} levels. Explode them, and save the drawing again.`,
      );
    }
    const size =
      sizes.get(inner) ??
      inner.inserts.reduce(
        (sum, { name, copies }) => sum + copies * (1 + sizeOf(blocks.get(name), depth + 1)),
        inner.entities,
      );
    sizes.set(inner, size);
    return size;
  }
  return sizeOf(block, 0);
}

/** Refuses a drawing that is cut short or too large. */
export function surveyDrawing(subject: string, bytes: Buffer): Survey {
  const survey: Survey = { unread: new Map(), references: [] };
  const drawing: Block = { entities: 0, inserts: [] };
  const blocks = new Map<string, Block>();
  let block: Block | undefined;
  let [kind, variable, blockName] = ['', '', ''];
  let isWhole = false;

  eachPair(bytes, (code, value) => {
    const insert = kind === 'INSERT' ? block?.inserts.at(-1) : undefined;
    if (code === 0) {
      kind = value.toUpperCase();
      isWhole ||= kind === 'EOF';
      if (kind === 'ENDSEC' || kind === 'ENDBLK') block = undefined;
      if (!block || INCIDENTAL.has(kind)) return;
      if (kind === 'INSERT') block.inserts.push({ name: '', copies: 1 });
      else if (DRAWN.has(kind)) block.entities++;
      else if (block === drawing) survey.unread.set(kind, (survey.unread.get(kind) ?? 0) + 1);
      checkSize(subject, { features: block.entities + block.inserts.length });
    } else if (code === 9) variable = value;
    else if (code === 70 && kind === 'SECTION' && variable === '$INSUNITS') survey.unit = UNITS[value];
    else if (code === 2 && kind === 'SECTION' && value.toUpperCase() === 'ENTITIES') block = drawing;
    else if (code === 2 && kind === 'BLOCK') blocks.set((blockName = value), (block = { entities: 0, inserts: [] }));
    else if (code === 70 && kind === 'BLOCK' && Number(value) & IS_REFERENCE) survey.references.push(quoted(blockName));
    else if (insert && code === 2) insert.name = value;
    // The columns and rows of an array of blocks.
    else if (insert && (code === 70 || code === 71)) insert.copies *= Math.max(1, parseInt(value) || 1);
  });
  if (!isWhole) throw new InputError(`${subject}: the DXF is cut short or damaged. Copy or save it again.`);
  checkSize(subject, { features: drawnEntities(subject, drawing, blocks) });
  return survey;
}
