import type { Format, LoadedFile } from '../format.ts';
import { csv } from './csv.ts';
import { dxf } from './dxf.ts';
import { geojson } from './geojson.ts';
import { geopackage } from './geopackage.ts';
import { kml } from './kml.ts';
import { foreignByContent, foreignByName, UnreadFormat } from './unread.ts';

/** The formats that are whole in one file, and so may also come inside a zip. A new one is an entry here. */
export const SINGLE_FILE_FORMATS: readonly Format[] = [geopackage, geojson, kml, dxf, csv];

export function formatOf(file: LoadedFile, formats: readonly Format[]): Format {
  const marked = formats.find((format) => format.recognises(file.bytes));
  if (marked) return marked;
  const foreign = foreignByContent(file.bytes);
  const named = formats.find((format) => format.extensions.includes(file.extension));
  if (named && !foreign) return named;
  throw new UnreadFormat(foreignByName(file.name) ?? foreign ?? 'a file of an unknown kind');
}
