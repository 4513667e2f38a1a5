import { constants } from 'node:buffer';
import { createWriteStream } from 'node:fs';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import type { z } from 'zod';
import { MAX_FILE_BYTES } from '../../import/limits.ts';
import type { SourceFile } from '../../import/types.ts';
import { InputError } from '../../input-error.ts';

const MOST_ENTRIES = 500_000;
/** Far above a real bundle's, and a quarter of what Deflate can reach. */
const MOST_EXPANSION = 250;
const ALWAYS_ALLOWED_BYTES = 256 * 1024 * 1024;

export const damagedBundle = ({ name }: SourceFile, cause: string): InputError =>
  new InputError(`${name} is damaged: ${cause}. Nothing was restored. Copy or export the bundle again.`);

export const notABundle = ({ name }: SourceFile): InputError =>
  new InputError(`${name} is not a Wayside bundle, or was cut short. Use a .wayside file as it was exported.`);

/** A bundle's zip, read from disk an entry at a time. Entries' names are never used as paths. */
export class Archive {
  readonly #file: SourceFile;
  readonly #zip: yauzl.ZipFile;
  readonly #entries = new Map<string, yauzl.Entry>();

  private constructor(file: SourceFile, zip: yauzl.ZipFile) {
    this.#file = file;
    this.#zip = zip;
  }

  static async use<T>(file: SourceFile, use: (archive: Archive) => Promise<T>): Promise<T> {
    const zip = await yauzl.openPromise(file.path, { autoClose: false }).catch((error: NodeJS.ErrnoException) => {
      throw error.syscall
        ? new InputError(`Cannot read ${file.name} (${error.code}). Check its path.`)
        : notABundle(file);
    });
    try {
      const archive = new Archive(file, zip);
      await archive.#list();
      return await use(archive);
    } finally {
      zip.close();
    }
  }

  async #list(): Promise<void> {
    if (this.#zip.entryCount > MOST_ENTRIES) throw notABundle(this.#file);
    let unpackedBytes = 0;
    try {
      for await (const entry of this.#zip.eachEntry()) {
        this.#entries.set(entry.fileName, entry);
        unpackedBytes += entry.uncompressedSize;
      }
    } catch {
      throw damagedBundle(this.#file, 'its list of entries cannot be read');
    }
    if (unpackedBytes > Math.max(ALWAYS_ALLOWED_BYTES, MOST_EXPANSION * this.#zip.fileSize))
      throw damagedBundle(this.#file, `it would unpack to over ${MOST_EXPANSION} times its size`);
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  /** yauzl holds an entry to its declared size, but leaves the checksum to us. */
  async *#chunks(name: string, mostBytes: number): AsyncGenerator<Buffer> {
    const entry = this.#entries.get(name);
    if (!entry) throw damagedBundle(this.#file, `${name} is missing`);
    if (entry.uncompressedSize > mostBytes) throw damagedBundle(this.#file, `${name} is too large`);
    let checksum = 0;
    try {
      for await (const chunk of (await this.#zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch {
      checksum = NaN;
    }
    if (checksum !== entry.crc32) throw damagedBundle(this.#file, `${name} does not match its checksum`);
  }

  saveTo(name: string, filePath: string): Promise<void> {
    return pipeline(this.#chunks(name, MAX_FILE_BYTES), createWriteStream(filePath));
  }

  /** Undefined if the entry is not JSON. */
  async json(name: string): Promise<unknown> {
    const content = await text(this.#chunks(name, constants.MAX_STRING_LENGTH));
    try {
      return JSON.parse(content);
    } catch {
      return undefined;
    }
  }

  check<T>(name: string, value: unknown, schema: z.ZodType<T>): T {
    const parsed = schema.safeParse(value);
    if (parsed.success) return parsed.data;
    const at = parsed.error.issues[0].path.join('.').slice(0, 100);
    throw damagedBundle(this.#file, `${name} is not as Wayside wrote it${at && `, at ${at}`}`);
  }

  /** The items of numbered pages, together. */
  async list<T>(pageCount: number, nameOf: (page: number) => string, schema: z.ZodType<T[]>): Promise<T[]> {
    const pages: T[][] = [];
    for (let page = 0; page < pageCount; page++)
      pages.push(this.check(nameOf(page), await this.json(nameOf(page)), schema));
    return pages.flat();
  }
}
