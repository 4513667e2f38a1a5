import type { Geometry } from 'geojson';
import { checkSize } from '../limits.ts';
import type { Value } from '../types.ts';
import { GdalError } from './session.ts';
import { parseWkb } from './wkb.ts';

export interface FieldInfo {
  name: string;
  type: string;
  subType?: string;
}

export interface Records {
  rows: Value[][];
  geometries: (Geometry | null)[];
}

export const GEOMETRY_COLUMN = 'wayside_shape';
export const FID_COLUMN = 'wayside_fid';
const [TAB, NEWLINE, BACKSLASH] = Buffer.from('\t\n\\');
const HEADER_END = ' FROM STDIN;\n';
const BATCH_BYTES = 1 << 20;
/** Values of a column that are shared between rows. A column of codes has fewer, and one of ids gains nothing. */
const MOST_SHARED = 5000;

function toValue(cell: string, { type, subType }: FieldInfo): Value {
  if (cell === '\\N') return null;
  if (subType === 'Boolean') return cell === '1' || cell === 't';
  if (type === 'Real') return Number(cell);
  // A long parcel number would lose its last digits as a number.
  if (type === 'Integer' || type === 'Integer64') return Number.isSafeInteger(Number(cell)) ? Number(cell) : cell;
  // A blank date in a .dbf comes out as the year 0.
  if (type.startsWith('Date')) return cell.startsWith('0000') ? null : cell.replaceAll('/', '-').replace(' ', 'T');
  if (type === 'Binary') return null;
  return cell.includes('\\') ? cell.replace(/\\(.)/gs, '$1') : cell;
}

/** The row that begins at `start`, if it is whole. GDAL puts a backslash before a tab, line end or backslash in a value. */
function rowAt(dump: Buffer, start: number): { cells: string[]; next: number } | undefined {
  const cells: string[] = [];
  for (let i = start, cellStart = start; i < dump.length; i++) {
    const byte = dump[i];
    if (byte === BACKSLASH) i++;
    else if (byte === TAB || byte === NEWLINE) {
      cells.push(dump.toString('utf8', cellStart, i));
      cellStart = i + 1;
      if (byte === NEWLINE) return { cells, next: cellStart };
    }
  }
  return undefined;
}

/** Reads a PostgreSQL dump while GDAL writes it, so that it is never held whole and a limit stops the work at once. */
export class DumpReader {
  readonly #records: Records = { rows: [], geometries: [] };
  readonly #subject: string;
  readonly #fields: FieldInfo[];
  readonly #shared: Map<string, Value>[];
  #pending: Buffer[] = [];
  #pendingBytes = 0;
  #batchBytes = BATCH_BYTES;
  #stage: 'header' | 'rows' | 'done' = 'header';
  /** A preserved key comes before the shape, and so is the first of the fields. A plain table has no shape. */
  #shapeColumn?: number;
  #vertices = 0;

  constructor(subject: string, fields: FieldInfo[]) {
    this.#subject = subject;
    this.#fields = fields;
    this.#shared = fields.map(() => new Map<string, Value>());
  }

  write(bytes: Buffer): void {
    this.#pending.push(bytes);
    this.#pendingBytes += bytes.length;
    if (this.#pendingBytes >= this.#batchBytes) this.#readPending();
  }

  end(): Records {
    this.#readPending();
    if (this.#stage === 'rows') throw new GdalError('its records end too early');
    return this.#records;
  }

  #readPending(): void {
    const dump = Buffer.concat(this.#pending);
    let start = 0;
    if (this.#stage === 'header') {
      const end = dump.indexOf(HEADER_END);
      if (end < 0) return;
      const header = dump.toString('utf8', 0, end);
      if (header.includes(`"${GEOMETRY_COLUMN}"`)) this.#shapeColumn = header.includes(`("${FID_COLUMN}"`) ? 1 : 0;
      [this.#stage, start] = ['rows', end + HEADER_END.length];
    }
    for (let row = rowAt(dump, start); row && this.#stage === 'rows'; row = rowAt(dump, start)) {
      if (row.cells[0] === '\\.') this.#stage = 'done';
      else this.#addRow(row.cells);
      start = row.next;
    }
    this.#pending = [dump.subarray(start)];
    this.#pendingBytes = dump.length - start;
    // Doubling keeps one very long row from being scanned again and again.
    this.#batchBytes = Math.max(BATCH_BYTES, 2 * this.#pendingBytes);
  }

  #addRow(cells: string[]): void {
    const [hex] = this.#shapeColumn === undefined ? ['\\N'] : cells.splice(this.#shapeColumn, 1);
    if (cells.length !== this.#fields.length) throw new GdalError('its records do not match its fields');
    const shape = hex === '\\N' ? null : parseWkb(Buffer.from(hex, 'hex'));
    const { rows, geometries } = this.#records;
    geometries.push(shape?.geometry ?? null);
    rows.push(cells.map((cell, column) => this.#valueOf(cell, column)));
    this.#vertices += shape?.vertices ?? 0;
    checkSize(this.#subject, { features: rows.length, fields: cells.length, vertices: this.#vertices });
  }

  #valueOf(cell: string, column: number): Value {
    const shared = this.#shared[column];
    if (shared.size >= MOST_SHARED) return toValue(cell, this.#fields[column]);
    if (!shared.has(cell)) shared.set(cell, toValue(cell, this.#fields[column]));
    return shared.get(cell) as Value;
  }
}
