import { isUtf8 } from 'node:buffer';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError } from '../../input-error.ts';
import { count } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import { CLIP_REMEDY, MAX_UNPACKED_BYTES, MAX_ZIP_ENTRIES, megabytes } from '../limits.ts';

export interface ZipEntry {
  /** Its path inside the zip. It is never used as a path on disk. */
  name: string;
  read(): Promise<Buffer>;
}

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
  let unpackedBytes = 0;

  async function unpack(zip: yauzl.ZipFile, entry: yauzl.Entry): Promise<Buffer> {
    unpackedBytes += entry.uncompressedSize;
    if (unpackedBytes > MAX_UNPACKED_BYTES) {
      throw new InputError(
        `${fileName}: the zip unpacks to over the limit of ${megabytes(MAX_UNPACKED_BYTES)}. ${CLIP_REMEDY}`,
      );
    }
    if (entry.isEncrypted())
      throw new InputError(`${fileName}: the zip has a password. Zip the files again without one.`);
    if (![0, 8].includes(entry.compressionMethod)) {
      throw new InputError(
        `${fileName}: the zip uses a compression other than Deflate. Unzip it and name the .shp, or zip it again with Deflate.`,
      );
    }
    const content = await buffer(await zip.openReadStreamPromise(entry));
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
      entries.push({ name: nameOf(entry), read });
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
