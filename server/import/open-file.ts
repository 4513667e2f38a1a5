import { InputError } from '../input-error.ts';
import { count, didYouMean, someOf } from '../words.ts';
import { quoted } from './feature-notes.ts';
import type { Contents, Format, LayerSource } from './format.ts';
import { archive } from './formats/archive.ts';
import { geotiff } from './formats/geotiff.ts';
import { looseShapefile } from './formats/loose-shapefile.ts';
import { formatOf, SINGLE_FILE_FORMATS } from './formats/single-files.ts';
import { UnreadFormat } from './formats/unread.ts';
import { CLIP_REMEDY, MAX_FILE_BYTES, MAX_LAYERS } from './limits.ts';
import { loadFile } from './load-file.ts';
import type { ReadOptions, SourceFile } from './types.ts';

const FORMATS: readonly Format[] = [archive, looseShapefile, ...SINGLE_FILE_FORMATS, geotiff];

async function contentsOf(file: SourceFile, options: ReadOptions): Promise<Contents> {
  try {
    // A geodatabase is a folder, so it is told by name before any reading.
    if (/\.gdb[\\/]?$/i.test(file.name))
      throw new InputError(`${file.name}: a file geodatabase is a folder. Zip it, and give the zip.`);
    const loaded = await loadFile(file, MAX_FILE_BYTES, CLIP_REMEDY);
    return await formatOf(loaded, FORMATS).open(loaded, options);
  } catch (error) {
    if (!(error instanceof UnreadFormat)) throw error;
    const titles = FORMATS.map((format) => format.title).join(', ');
    throw new InputError(
      `${file.name}: this is ${error.message}, which Wayside does not read. Export the layer as one of: ${titles}.`,
    );
  }
}

interface Named {
  name: string;
  alias?: string;
}

const namesOf = (sources: Named[]): string =>
  someOf(
    sources.map(({ name }) => quoted(name)),
    20,
  );

function matching(fileName: string, sources: Named[], wanted: string): Named[] {
  const exact = sources.filter(({ name, alias }) => name === wanted || alias === wanted);
  const plain = (name: string): string =>
    name
      .trim()
      .normalize()
      .toLowerCase()
      .replace(/\.shp$/, '');
  const matches = exact.length > 0 ? exact : sources.filter(({ name }) => plain(name) === plain(wanted));
  if (matches.length > 0) return matches;
  const hint = didYouMean(
    wanted,
    sources.map(({ name }) => name),
  );
  throw new InputError(
    `${fileName}: there is no layer ${quoted(wanted)}. Set "layer" to one of: ${namesOf(sources)}.${hint}`,
  );
}

/** Lists a file's layers and tables, or only the one that `options` names, without reading their features. */
export async function openFile(file: SourceFile, options: ReadOptions): Promise<Contents> {
  const contents = await contentsOf(file, options);
  const { layers, tables = [] } = contents;
  if (options.layer !== undefined) {
    const matches = matching(file.name, [...layers, ...tables], options.layer);
    const isMatch = (source: Named): boolean => matches.includes(source);
    return { ...contents, layers: layers.filter(isMatch), tables: tables.filter(isMatch) };
  }
  if (layers.length > MAX_LAYERS) {
    throw new InputError(
      `${file.name}: the file is over the limit of ${count(MAX_LAYERS, 'layer')}. Name one with "layer".`,
    );
  }
  return contents;
}

export function onlyOne<Source extends Named>(fileName: string, sources: Source[], noun: string): Source {
  if (sources.length === 1) return sources[0];
  throw new InputError(
    `${fileName}: the file holds ${count(sources.length, noun)}. Choose one with "layer" in the study's layer: ${namesOf(sources)}.`,
  );
}

export function onlyLayer(fileName: string, { layers, tables = [] }: Contents): LayerSource {
  if (layers.length === 0) throw new InputError(tables[0].whyNoShapes);
  const filled = layers.filter(({ isEmpty }) => !isEmpty);
  return onlyOne(fileName, filled.length > 0 ? filled : layers, 'layer');
}
