import path from 'node:path';
import { InputError } from '../../input-error.ts';
import { info } from '../../note.ts';
import { someOf } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import { subjectOf, type Format, type LayerSource } from '../format.ts';
import { readShapefile } from './shapefile.ts';
import { foreignByName, UnreadFormat } from './unread.ts';
import { listZip, type ZipEntry } from './zip.ts';

const OTHER_LAYER = /\.(gpkg|geojson|csv|zip|km[lz]|dxf)$/i;

function noShapefile(fileName: string, entries: ZipEntry[]): Error {
  const foreign = entries.map(({ name }) => foreignByName(name)).find(Boolean);
  if (foreign) return new UnreadFormat(foreign);
  const held = someOf(entries.map(({ name }) => quoted(name))) || 'nothing';
  return new InputError(
    `${fileName}: the zip holds no shapefile (.shp); it holds ${held}. Unzip it and give the layer's own file.`,
  );
}

export const zippedShapefile: Format = {
  title: 'zipped shapefile',
  extensions: ['.zip'],
  recognises: (bytes) => ['504b0304', '504b0506'].includes(bytes.toString('hex', 0, 4)),

  async open(file, options) {
    const entries = await listZip(file.name, file.bytes);
    const stems = entries.filter(({ name }) => /\.shp$/i.test(name)).map(({ name }) => name.slice(0, -4));
    if (stems.length === 0) throw noShapefile(file.name, entries);

    function part(stem: string, extension: string): Promise<Buffer> | undefined {
      const anyCase = entries.filter(({ name }) => name.toLowerCase() === `${stem}${extension}`.toLowerCase());
      const sameCase = anyCase.filter(({ name }) => name.startsWith(stem));
      const matches = sameCase.length > 0 ? sameCase : anyCase;
      if (matches.length > 1) {
        throw new InputError(
          `${file.name}: the zip holds ${quoted(matches[0].name)} twice. Zip the files again with one of each.`,
        );
      }
      return matches.at(0)?.read();
    }

    const baseNames = stems.map((stem) => path.posix.basename(stem));
    const layers = stems.map((stem, i): LayerSource => {
      // The folder is part of the name only where it is needed to tell two layers apart.
      const name = baseNames.indexOf(baseNames[i]) === baseNames.lastIndexOf(baseNames[i]) ? baseNames[i] : stem;
      const subject = subjectOf(file.name, name, stems.length);
      return { name, read: () => readShapefile(subject, (extension) => part(stem, extension), options) };
    });
    const skipped = entries.filter(({ name }) => OTHER_LAYER.test(name)).map(({ name }) => quoted(name));
    const message = `${file.name}: only shapefiles are read from a zip, so these were skipped: ${someOf(skipped)}.`;
    return { layers, notes: skipped.length > 0 ? [info('files-skipped', message)] : [] };
  },
};
