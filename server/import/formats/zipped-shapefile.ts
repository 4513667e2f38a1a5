import path from 'node:path';
import { InputError } from '../../input-error.ts';
import { quoted } from '../feature-notes.ts';
import { subjectOf, type LayerSource } from '../format.ts';
import type { ReadOptions } from '../types.ts';
import { readShapefile } from './shapefile.ts';
import type { ZipEntry } from './zip.ts';

/** A layer for each .shp of a zip. */
export function openShapefiles(fileName: string, entries: ZipEntry[], options: ReadOptions): LayerSource[] {
  const stems = entries.filter(({ name }) => /\.shp$/i.test(name)).map(({ name }) => name.slice(0, -4));

  function part(stem: string, extension: string): Promise<Buffer> | undefined {
    const anyCase = entries.filter(({ name }) => name.toLowerCase() === `${stem}${extension}`.toLowerCase());
    const sameCase = anyCase.filter(({ name }) => name.startsWith(stem));
    const matches = sameCase.length > 0 ? sameCase : anyCase;
    if (matches.length > 1) {
      throw new InputError(
        `${fileName}: the zip holds ${quoted(matches[0].name)} twice. Zip the files again with one of each.`,
      );
    }
    return matches.at(0)?.read();
  }

  const baseNames = stems.map((stem) => path.posix.basename(stem));
  return stems.map((stem, i): LayerSource => {
    // The folder is part of the name only where it is needed to tell two layers apart.
    const name = baseNames.indexOf(baseNames[i]) === baseNames.lastIndexOf(baseNames[i]) ? baseNames[i] : stem;
    const subject = subjectOf(fileName, name, stems.length);
    return { name, read: () => readShapefile(subject, (extension) => part(stem, extension), options) };
  });
}
