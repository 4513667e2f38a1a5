import { InputError } from '../input-error.ts';
import { count, didYouMean, someOf } from '../words.ts';
import { quoted } from './feature-notes.ts';
import type { Contents, Format, LayerSource, LoadedFile } from './format.ts';
import { csv } from './formats/csv.ts';
import { geojson } from './formats/geojson.ts';
import { geopackage } from './formats/geopackage.ts';
import { looseShapefile } from './formats/loose-shapefile.ts';
import { foreignByContent, foreignByName, UnreadFormat } from './formats/unread.ts';
import { zippedShapefile } from './formats/zipped-shapefile.ts';
import { CLIP_REMEDY, MAX_FILE_BYTES, MAX_LAYERS } from './limits.ts';
import { loadFile } from './load-file.ts';
import type { ReadOptions, SourceFile } from './types.ts';

/** A new format is a file in formats/ and an entry here. */
const FORMATS: readonly Format[] = [zippedShapefile, looseShapefile, geopackage, geojson, csv];

function formatOf(file: LoadedFile): Format {
  const marked = FORMATS.find((format) => format.recognises(file.bytes));
  if (marked) return marked;
  const foreign = foreignByContent(file.bytes);
  const named = FORMATS.find((format) => format.extensions.includes(file.extension));
  if (named && !foreign) return named;
  throw new UnreadFormat(foreignByName(file.name) ?? foreign ?? 'a file of an unknown kind');
}

async function contentsOf(file: SourceFile, options: ReadOptions): Promise<Contents> {
  try {
    // A geodatabase is a folder, so it is told by name before any reading.
    if (/\.gdb[\\/]?$/i.test(file.name)) throw new UnreadFormat(foreignByName('.gdb'));
    const loaded = await loadFile(file, MAX_FILE_BYTES, CLIP_REMEDY);
    return await formatOf(loaded).open(loaded, options);
  } catch (error) {
    if (!(error instanceof UnreadFormat)) throw error;
    const titles = FORMATS.map((format) => format.title).join(', ');
    throw new InputError(
      `${file.name}: this is ${error.message}, which Wayside does not read. Export the layer as one of: ${titles}.`,
    );
  }
}

export const layerNames = (layers: LayerSource[]): string =>
  someOf(
    layers.map(({ name }) => quoted(name)),
    20,
  );

function layersNamed(fileName: string, layers: LayerSource[], wanted: string): LayerSource[] {
  const exact = layers.filter(({ name }) => name === wanted);
  const plain = (name: string): string =>
    name
      .trim()
      .normalize()
      .toLowerCase()
      .replace(/\.shp$/, '');
  const matches = exact.length > 0 ? exact : layers.filter(({ name }) => plain(name) === plain(wanted));
  if (matches.length > 0) return matches;
  const hint = didYouMean(
    wanted,
    layers.map(({ name }) => name),
  );
  throw new InputError(
    `${fileName}: there is no layer ${quoted(wanted)}. Set "layer" to one of: ${layerNames(layers)}.${hint}`,
  );
}

/** Lists a file's layers, or only the one that `options` names, without reading their features. */
export async function openFile(file: SourceFile, options: ReadOptions): Promise<Contents> {
  const { layers, notes } = await contentsOf(file, options);
  if (options.layer !== undefined) return { layers: layersNamed(file.name, layers, options.layer), notes };
  if (layers.length > MAX_LAYERS) {
    throw new InputError(
      `${file.name}: the file is over the limit of ${count(MAX_LAYERS, 'layer')}. Name one with "layer".`,
    );
  }
  return { layers, notes };
}
