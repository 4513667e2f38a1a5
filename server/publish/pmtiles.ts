// Writes a PMTiles archive of vector tiles, by version 3 of its specification. The pmtiles package only reads.
import { gzipSync } from 'node:zlib';
import type { TileAddress } from '../export/tile-grid.ts';

export interface Tile extends TileAddress {
  bytes: Uint8Array;
}

interface Entry {
  id: number;
  offset: number;
  length: number;
  /** 0 for an entry that points to a leaf directory. */
  runLength: number;
}

const HEADER_BYTES = 127;
/** A reader takes the header and the root directory in one request of this size. */
const FIRST_READ_BYTES = 16_384;
const [GZIP, MVT] = [2, 1];

/** A tile's place along the Hilbert curve of its zoom, after all the tiles of lower zooms. */
function tileId({ z, x, y }: TileAddress): number {
  let id = (4 ** z - 1) / 3;
  for (let half = 2 ** z / 2; half >= 1; half /= 2) {
    const [isRight, isLow] = [x >= half, y >= half];
    id += half * half * (isRight ? (isLow ? 2 : 3) : isLow ? 1 : 0);
    [x, y] = [x % half, y % half];
    if (!isLow) [x, y] = isRight ? [half - 1 - y, half - 1 - x] : [y, x];
  }
  return id;
}

function varint(value: number): number[] {
  return value < 128 ? [value] : [128 + (value % 128), ...varint(Math.floor(value / 128))];
}

function directory(entries: readonly Entry[]): Buffer {
  const numbers = [
    entries.length,
    ...entries.map(({ id }, i) => id - (i > 0 ? entries[i - 1].id : 0)),
    ...entries.map(({ runLength }) => runLength),
    ...entries.map(({ length }) => length),
    // 0 says that an entry begins where the last one ended, which all but the first do.
    ...entries.map(({ offset }, i) => (i > 0 ? 0 : offset + 1)),
  ];
  return gzipSync(Uint8Array.from(numbers.flatMap(varint)));
}

function endToEnd(parts: readonly { id: number; bytes: Uint8Array }[], runLength: number): Entry[] {
  let end = 0;
  return parts.map(({ id, bytes: { length } }) => ({ id, offset: (end += length) - length, length, runLength }));
}

function directories(entries: readonly Entry[]): { root: Buffer; leaves: Buffer[] } {
  let [root, leaves] = [directory(entries), [] as Buffer[]];
  for (let size = 2048; root.length > FIRST_READ_BYTES - HEADER_BYTES; size *= 2) {
    const parts = Array.from({ length: Math.ceil(entries.length / size) }, (_, i) => ({
      id: entries[i * size].id,
      bytes: directory(entries.slice(i * size, (i + 1) * size)),
    }));
    [root, leaves] = [directory(endToEnd(parts, 0)), parts.map(({ bytes }) => bytes)];
  }
  return { root, leaves };
}

/** `bounds` are west, south, east and north. */
export function writePmtiles(
  tiles: readonly Tile[],
  { bounds, maxZoom, metadata }: { bounds: readonly number[]; maxZoom: number; metadata: object },
): Buffer {
  const packed = tiles.map((tile) => ({ id: tileId(tile), bytes: gzipSync(tile.bytes) })).sort((a, b) => a.id - b.id);
  const { root, leaves } = directories(endToEnd(packed, 1));
  const sections = [
    root,
    gzipSync(JSON.stringify(metadata)),
    Buffer.concat(leaves),
    Buffer.concat(packed.map(({ bytes }) => bytes)),
  ];

  const header = Buffer.alloc(HEADER_BYTES);
  header.write('PMTiles\x03', 'latin1');
  let end = HEADER_BYTES;
  const extents = sections.flatMap(({ length }) => [(end += length) - length, length]);
  // Tiles addressed, entries and contents: no two tiles share their bytes.
  const counts = [packed.length, packed.length, packed.length];
  [...extents, ...counts].forEach((value, i) => header.writeBigUInt64LE(BigInt(value), 8 + 8 * i));
  const isClustered = 1;
  const minZoom = tiles.reduce((least, { z }) => Math.min(least, z), maxZoom);
  header.set([isClustered, GZIP, GZIP, MVT, minZoom, maxZoom], 96);
  const writeDegrees = (values: readonly number[], at: number): void =>
    values.forEach((degrees, i) => header.writeInt32LE(Math.round(degrees * 1e7), at + 4 * i));
  writeDegrees(bounds, 102);
  header[118] = maxZoom;
  writeDegrees([(bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2], 119);
  return Buffer.concat([header, ...sections]);
}
