import { InputError } from '../../input-error.ts';
import { count } from '../../words.ts';
import { checkSize } from '../limits.ts';

// GDAL reads a truncated shapefile without complaint, as null shapes and blank rows, so its framing is checked here.
// Offsets are those of the ESRI Shapefile Technical Description (1998). Lengths in the file are in 16-bit words.
const HEADER_BYTES = 100;
const OFFSET_LENGTH = 24;
const RECORD_HEADER_BYTES = 8;
const INDEX_ENTRY_BYTES = 8;
const POINT_TYPES = [1, 11, 21];
const MULTIPOINT_TYPES = [8, 18, 28];
const PART_TYPES = [3, 5, 13, 15, 23, 25, 31];
const DBF_HEADER_BYTES = 32;
const DBF_DELETED = 0x2a;

export const isShp = (bytes: Buffer): boolean => bytes.length >= 4 && bytes.readInt32BE(0) === 9994;

export const damaged = (subject: string, problem: string): string =>
  `${subject}: ${problem}. Copy or export the shapefile again.`;

const declaredBytes = (bytes: Buffer): number => bytes.readUInt32BE(OFFSET_LENGTH) * 2;

export const isWholeIndex = (shx: Buffer): boolean =>
  shx.length >= HEADER_BYTES && isShp(shx) && declaredBytes(shx) >= HEADER_BYTES && declaredBytes(shx) <= shx.length;

export function checkShpHeader(subject: string, shp: Buffer): void {
  if (!isShp(shp)) throw new InputError(damaged(subject, 'the .shp is damaged, or is not a shapefile'));
  if (shp.length < HEADER_BYTES || declaredBytes(shp) > shp.length) {
    throw new InputError(damaged(subject, `the .shp is truncated: it ends after ${count(shp.length, 'byte')}`));
  }
}

/** The index that a shapefile would have if its records follow one another, as they do unless edited in place. */
export function buildIndex(subject: string, shp: Buffer): Buffer {
  const entries: number[] = [];
  const end = declaredBytes(shp);
  for (let offset = HEADER_BYTES; offset + RECORD_HEADER_BYTES <= end;) {
    const words = shp.readUInt32BE(offset + 4);
    entries.push(offset / 2, words);
    checkSize(subject, { features: entries.length / 2 });
    offset += RECORD_HEADER_BYTES + words * 2;
  }
  const shx = Buffer.alloc(HEADER_BYTES + entries.length * 4);
  shp.copy(shx, 0, 0, HEADER_BYTES);
  shx.writeUInt32BE(shx.length / 2, OFFSET_LENGTH);
  entries.forEach((value, i) => shx.writeUInt32BE(value, HEADER_BYTES + i * 4));
  return shx;
}

/** NaN when the record cannot hold what it claims. */
function verticesIn(record: Buffer): number {
  const integerAt = (offset: number): number => (offset + 4 <= record.length ? record.readUInt32LE(offset) : NaN);
  const fitting = (vertices: number, start: number): number =>
    start + vertices * 16 <= record.length ? vertices : NaN;
  const type = integerAt(0);
  if (type === 0) return 0;
  if (POINT_TYPES.includes(type)) return fitting(1, 4);
  if (MULTIPOINT_TYPES.includes(type)) return fitting(integerAt(36), 40);
  return PART_TYPES.includes(type) ? fitting(integerAt(40), 44 + integerAt(36) * 4) : NaN;
}

/** Checks that every shape is whole, and returns how many there are. */
export function checkShapes(subject: string, shp: Buffer, shx: Buffer): number {
  const features = Math.floor((declaredBytes(shx) - HEADER_BYTES) / INDEX_ENTRY_BYTES);
  checkSize(subject, { features });
  if (features === 0 && declaredBytes(shp) > HEADER_BYTES) {
    throw new InputError(damaged(subject, 'the .shx lists none of the shapes in the .shp'));
  }
  let vertices = 0;
  for (let i = 0; i < features; i++) {
    const entry = HEADER_BYTES + i * INDEX_ENTRY_BYTES;
    const start = shx.readUInt32BE(entry) * 2 + RECORD_HEADER_BYTES;
    const end = start + shx.readUInt32BE(entry + 4) * 2;
    vertices += start > HEADER_BYTES ? verticesIn(shp.subarray(start, end)) : NaN;
    if (Number.isNaN(vertices)) {
      throw new InputError(damaged(`${subject}, feature ${i + 1}`, 'the .shp is truncated or damaged here'));
    }
  }
  checkSize(subject, { vertices });
  return features;
}

/** Checks that the table is whole and has a row for each shape, and returns how many rows are marked as deleted. */
export function checkTable(subject: string, dbf: Buffer, features: number): number {
  const truncated = new InputError(
    damaged(subject, `the .dbf is truncated or damaged: it ends after ${count(dbf.length, 'byte')}`),
  );
  if (dbf.length < DBF_HEADER_BYTES) throw truncated;
  const [rows, headerBytes, rowBytes] = [dbf.readUInt32LE(4), dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
  if (headerBytes < DBF_HEADER_BYTES || headerBytes + rows * rowBytes > dbf.length) throw truncated;
  if (rows !== features) {
    const problem = `the .shp has ${count(features, 'shape')} but the .dbf has ${count(rows, 'row')}, so they cannot be paired`;
    throw new InputError(damaged(subject, problem));
  }
  checkSize(subject, { features, fields: Math.floor(headerBytes / DBF_HEADER_BYTES) - 1 });
  let deleted = 0;
  for (let row = 0; row < rows; row++) if (dbf[headerBytes + row * rowBytes] === DBF_DELETED) deleted++;
  return deleted;
}
