import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError } from '../../input-error.ts';
import { count } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import { CLIP_REMEDY, MAX_UNPACKED_BYTES, MAX_ZIP_ENTRIES, megabytes } from '../limits.ts';

export interface ZipEntry {
  /** Its path inside the zip. It is never used as a path on disk. */
  name: string;
  sizeBytes: number;
  read: () => Promise<Buffer>;
}

/** Deflate reaches 1,000 to 1 only on one byte repeated. The emptiest real tables stay well under this. */
const MAX_RATIO = 500;
const RATIO_FROM_BYTES = 64 * 1024 * 1024;
const FILE_TYPE_BITS = 0xf000;
const SYMBOLIC_LINK = 0xa000;

export const isZip = (bytes: Buffer): boolean => ['504b0304', '504b0506'].includes(bytes.toString('hex', 0, 4));

/** Folders, and what macOS adds beside each file. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;

function damaged(fileName: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const reason = (error as Error).message;
  const escaping = /^(?:invalid relative path|absolute path): (.*)/s.exec(reason);
  return new InputError(
    escaping
      ? `${fileName}: the entry ${quoted(escaping[1])} points outside the zip. Zip the files again from their own folder.`
      : `${fileName}: the zip is damaged, cut short or not a zip at all. Download or zip it again.`,
  );
}

/** Lists a zip. Entries are unpacked on demand, in memory, and never past their declared size. */
export async function listZip(fileName: string, bytes: Buffer): Promise<ZipEntry[]> {
  const unpacked = new Set<yauzl.Entry>();
  let unpackedBytes = 0;

  async function unpack(zip: yauzl.ZipFile, entry: yauzl.Entry): Promise<Buffer> {
    const sizeBytes = entry.uncompressedSize;
    if (!unpacked.has(entry)) unpackedBytes += sizeBytes;
    unpacked.add(entry);
    if (unpackedBytes > MAX_UNPACKED_BYTES) {
      throw new InputError(
        `${fileName}: the zip unpacks to over the limit of ${megabytes(MAX_UNPACKED_BYTES)}. ${CLIP_REMEDY}`,
      );
    }
    if (sizeBytes > RATIO_FROM_BYTES && sizeBytes > MAX_RATIO * entry.compressedSize) {
      throw new InputError(
        `${fileName}: ${quoted(entry.fileName)} unpacks to ${megabytes(sizeBytes)}, over the limit of ${MAX_RATIO} times its size in the zip. ${CLIP_REMEDY}`,
      );
    }
    if (((entry.externalFileAttributes >>> 16) & FILE_TYPE_BITS) === SYMBOLIC_LINK)
      throw new InputError(`${fileName}: ${quoted(entry.fileName)} is a link to another file. Zip the file itself.`);
    if (entry.isEncrypted())
      throw new InputError(`${fileName}: the zip has a password. Zip the files again without one.`);
    if (![0, 8].includes(entry.compressionMethod)) {
      throw new InputError(
        `${fileName}: the zip uses a compression other than Deflate. Unzip it and name the .shp, or zip it again with Deflate.`,
      );
    }
    // yauzl fails the stream if it is longer or shorter than declared.
    const content = Buffer.allocUnsafeSlow(sizeBytes);
    let filled = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) filled += (chunk as Buffer).copy(content, filled);
    if (crc32(content) !== entry.crc32) throw new Error('checksum');
    return content;
  }

  try {
    const zip = await yauzl.fromBufferPromise(bytes);
    if (zip.entryCount > MAX_ZIP_ENTRIES) {
      throw new InputError(
        `${fileName}: the zip is over the limit of ${count(MAX_ZIP_ENTRIES, 'file')}. Zip the one layer alone.`,
      );
    }
    const entries: ZipEntry[] = [];
    for await (const entry of zip.eachEntry()) {
      if (CLUTTER.test(entry.fileName)) continue;
      const read = (): Promise<Buffer> => unpack(zip, entry).catch((error) => Promise.reject(damaged(fileName, error)));
      entries.push({ name: nameOf(entry), sizeBytes: entry.uncompressedSize, read });
    }
    return entries;
  } catch (error) {
    throw damaged(fileName, error);
  }
}

/** macOS and Linux write names in UTF-8 without setting the flag that says so. */
function nameOf({ fileName, fileNameRaw }: yauzl.Entry): string {
  return isUtf8(fileNameRaw) ? fileNameRaw.toString().replaceAll('\\', '/') : fileName;
}
