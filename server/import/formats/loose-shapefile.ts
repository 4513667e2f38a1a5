import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../input-error.ts';
import type { Format } from '../format.ts';
import { CLIP_REMEDY, MAX_UNPACKED_BYTES } from '../limits.ts';
import { readBytes } from '../load-file.ts';
import { isShp } from './shapefile-structure.ts';
import { readShapefile } from './shapefile.ts';
import { foreignByName, UnreadFormat } from './unread.ts';

export const looseShapefile: Format = {
  title: 'shapefile (.shp beside its other parts)',
  extensions: ['.shp'],
  recognises: isShp,

  async open(file, options) {
    // The index begins as the .shp does.
    if (file.extension === '.shx') throw new UnreadFormat(foreignByName(file.name));
    // An upload's neighbours on disk are other people's files.
    if (!/\.shp$/i.test(file.path)) {
      throw new InputError(
        `${file.name}: a .shp is only one part of a shapefile. Zip it with its .shx, .dbf and .prj, and give the zip.`,
      );
    }
    const { dir, name: stem } = path.parse(path.resolve(file.path));
    const neighbours = await readdir(dir);
    let bytesLeft = MAX_UNPACKED_BYTES - file.bytes.length;

    async function part(extension: string): Promise<Buffer | undefined> {
      if (extension === '.shp') return file.bytes;
      const matches = neighbours.filter((name) => name.toLowerCase() === `${stem}${extension}`.toLowerCase());
      const match = matches.find((name) => name.startsWith(stem)) ?? matches.at(0);
      if (match === undefined) return undefined;
      const bytes = await readBytes(
        { path: path.join(dir, match), name: `${file.name} (its ${extension})` },
        bytesLeft,
        CLIP_REMEDY,
      );
      bytesLeft -= bytes.length;
      return bytes;
    }
    return { layers: [{ name: file.stem, read: () => readShapefile(file.name, part, options) }], notes: [] };
  },
};
