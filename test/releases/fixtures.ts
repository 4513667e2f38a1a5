import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';

export const fixture = (version, name = '') => path.join(import.meta.dirname, version, name);
export const RELEASES = readdirSync(import.meta.dirname).filter((name) => /^\d+\.\d+\.\d+$/.test(name));

const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
export const writePacked = (file, bytes) => writeFileSync(file, brotliCompressSync(bytes, { params }));
export const readPacked = (file) => brotliDecompressSync(readFileSync(file));

/** With its empty folders, which PostgreSQL needs. */
export function packFolder(folder, file) {
  const entries = readdirSync(folder, { recursive: true }).map((name) => {
    const [full, key] = [path.join(folder, name), name.replaceAll(path.sep, '/')];
    return statSync(full).isDirectory() ? [`${key}/`, new Uint8Array()] : [key, readFileSync(full)];
  });
  writePacked(file, zipSync(Object.fromEntries(entries), { level: 0 }));
}

export function unpackFolder(file, folder) {
  for (const [name, bytes] of Object.entries(unzipSync(readPacked(file)))) {
    mkdirSync(path.join(folder, name.endsWith('/') ? name : path.dirname(name)), { recursive: true });
    if (!name.endsWith('/')) writeFileSync(path.join(folder, name), bytes);
  }
}

/** A trace's words may improve. Its row and its numbers are what was stored. */
export const essence = (route, body) =>
  route.includes('/trace?') ? { receiver: body.receiver, numbers: numbersIn(body).sort((a, b) => a - b) } : body;

const numbersIn = (value) =>
  typeof value === 'number'
    ? [value]
    : value && typeof value === 'object'
      ? Object.values(value).flatMap(numbersIn)
      : [];
