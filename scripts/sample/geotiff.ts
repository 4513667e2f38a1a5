import { zlibSync } from 'fflate';

export interface Grid {
  columns: number;
  rows: number;
  /** The outer corner of the north-west cell, and the side of a cell, in the units of the coordinate system. */
  west: number;
  north: number;
  cellSize: number;
  /** A projected system, or 4326 or 4269. */
  epsg: number;
  /** Declared as the band's unit, if given. */
  unit?: 'ft' | 'm';
  /** At the centre of a cell; null for no data. */
  elevationAt: (x: number, y: number) => number | null;
}

const NO_DATA = -9999;
const [ASCII, SHORT, LONG, DOUBLE] = [2, 3, 4, 12];
const HEADER_BYTES = 8;

type Tag = [id: number, type: number, values: number[] | string];

function bytesOf([, type, values]: Tag): Buffer {
  if (typeof values === 'string') return Buffer.from(`${values}\0`);
  const Numbers = type === SHORT ? Uint16Array : type === LONG ? Uint32Array : Float64Array;
  return Buffer.from(new Numbers(values).buffer);
}

/** A GeoTIFF of 32-bit floats in one deflated strip. The same grid gives the same bytes. */
export function geoTiff({ columns, rows, west, north, cellSize, epsg, unit, elevationAt }: Grid): Buffer {
  const cells = Float32Array.from({ length: columns * rows }, (_, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    return elevationAt(west + (column + 0.5) * cellSize, north - (row + 0.5) * cellSize) ?? NO_DATA;
  });
  const strip = zlibSync(new Uint8Array(cells.buffer));
  const isGeographic = epsg === 4326 || epsg === 4269;
  const geoKeys = [
    [1, 1, 0, 3], // version, and the number of keys
    [1024, 0, 1, isGeographic ? 2 : 1], // GTModelType
    [1025, 0, 1, 1], // GTRasterType: a cell is an area
    [isGeographic ? 2048 : 3072, 0, 1, epsg],
  ];
  const metadata = `<GDALMetadata><Item name="UNITTYPE" sample="0" role="unittype">${unit ?? ''}</Item></GDALMetadata>`;
  const tags: Tag[] = [
    [256, LONG, [columns]],
    [257, LONG, [rows]],
    [258, SHORT, [32]], // BitsPerSample
    [259, SHORT, [8]], // Compression: Deflate
    [262, SHORT, [1]], // PhotometricInterpretation: gray
    [273, LONG, [HEADER_BYTES]], // StripOffsets
    [277, SHORT, [1]], // SamplesPerPixel
    [278, LONG, [rows]], // RowsPerStrip
    [279, LONG, [strip.length]], // StripByteCounts
    [339, SHORT, [3]], // SampleFormat: float
    [33550, DOUBLE, [cellSize, cellSize, 0]], // ModelPixelScale
    [33922, DOUBLE, [0, 0, 0, west, north, 0]], // ModelTiepoint
    [34735, SHORT, geoKeys.flat()],
    [42112, ASCII, metadata],
    [42113, ASCII, String(NO_DATA)],
  ];

  const even = (bytes: Uint8Array): Buffer => Buffer.concat([bytes, Buffer.alloc(bytes.length % 2)]);
  const header = Buffer.from([0x49, 0x49, 42, 0, 0, 0, 0, 0]);
  const parts = [header, even(strip)];
  const end = (): number => parts.reduce((sum, part) => sum + part.length, 0);
  const directory = Buffer.alloc(2 + 12 * tags.length + 4);
  directory.writeUInt16LE(tags.length);
  for (const [i, tag] of tags.entries()) {
    const [entry, bytes] = [directory.subarray(2 + 12 * i), bytesOf(tag)];
    entry.writeUInt16LE(tag[0], 0);
    entry.writeUInt16LE(tag[1], 2);
    entry.writeUInt32LE(tag[1] === ASCII ? bytes.length : tag[2].length, 4);
    if (bytes.length <= 4) bytes.copy(entry, 8);
    else {
      entry.writeUInt32LE(end(), 8);
      parts.push(even(bytes));
    }
  }
  header.writeUInt32LE(end(), 4);
  return Buffer.concat([...parts, directory]);
}
