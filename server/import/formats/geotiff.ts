import path from 'node:path';
import type { Position } from 'geojson';
import { InputError } from '../../input-error.ts';
import { info, type Note } from '../../note.ts';
import { count, someOf } from '../../words.ts';
import { resolveCrs } from '../crs.ts';
import { packTile, TILE_FIELDS } from '../elevation-tiles.ts';
import { quoted } from '../feature-notes.ts';
import type { Format, LayerSource, LoadedFile, RawLayer } from '../format.ts';
import { openRaster, readRows, type RasterInfo } from '../gdal/raster.ts';
import { withGdal } from '../gdal/session.ts';
import { transform } from '../gdal/transform.ts';
import { checkMemory, MAX_ELEVATION_CELLS } from '../limits.ts';
import { allPositions } from '../positions.ts';
import { startOfText } from '../text.ts';
import type { ReadOptions } from '../types.ts';
import { checkBands, declaredUnit, NotElevations, ValueSurvey } from './geotiff-checks.ts';
import { foreignByName, UnreadFormat } from './unread.ts';
import type { ZipEntry } from './zip.ts';

/** The `layer` that is all the GeoTIFFs of a zip together. */
export const ALL_MODELS = '*';

/** A tile spans this many cells each way, and holds one more row and column. */
const TILE_CELLS = 128;

/** The ends of the names of a GeoTIFF's companions, by the name under which GDAL looks for each. */
const COMPANIONS: [string, RegExp][] = [
  ['.tfw', /^(\.tiff?)?\.(tfw|tifw|tiffw|wld)$/],
  ['.tif.aux.xml', /^\.tiff?\.aux\.xml$/],
  ['.tif.msk', /^\.tiff?\.msk$/],
  ['.prj', /^\.prj$/],
];

export const isTiffName = (name: string): boolean => /\.tiff?$/i.test(name);

interface Model {
  subject: string;
  stem: string;
  bytes: Buffer;
  companions: Map<string, Buffer>;
}

function explain(subject: string, reason: string): string {
  if (!/codec|compression support/i.test(reason))
    return `${subject}: the GeoTIFF is damaged or cut short (${reason}). Download or export it again.`;
  if (/JPEG|WEBP|JXL/i.test(reason))
    throw new NotElevations(subject, 'it has the compression of a photo (JPEG or WebP)');
  const codec = /codec ([^.]*)/.exec(reason)?.[1] ?? reason;
  return `${subject}: Wayside does not read its compression (${codec}). Save it again with Deflate, LZW or none.`;
}

function checkGrid({ subject }: Model, { size: [columns, rows], geoTransform }: RasterInfo, cellsBefore: number): void {
  const cells = cellsBefore + columns * rows;
  if (cells > MAX_ELEVATION_CELLS) {
    throw new InputError(
      `${subject}: with its ${columns.toLocaleString('en-US')} by ${count(rows, 'cell')}, the elevation model is over the limit of ` +
        `${count(MAX_ELEVATION_CELLS, 'cell')}. Resample it to cells of 10 ft, or clip it to the corridor, in several files of one zip if need be.`,
    );
  }
  if (columns < 2 || rows < 2)
    throw new InputError(`${subject}: the raster is only one cell across. Export it with a larger extent.`);
  const [, a, b, , c, d] = geoTransform ?? [];
  if (!geoTransform?.every(Number.isFinite) || a * d === b * c || geoTransform.join() === '0,1,0,0,0,1') {
    throw new InputError(
      `${subject}: the TIFF does not say where on the map it lies. Export it as a GeoTIFF, or zip it with its world file (.tfw) and its .prj or .aux.xml.`,
    );
  }
}

/** Reads one file, strip by strip, into tiles in its own coordinates. */
function readModel(model: Model, cellsBefore: number): Promise<{ layer: RawLayer; cells: number }> {
  const { subject, stem, bytes, companions } = model;
  return withGdal(
    (gdal) => {
      const { dataset, raster } = openRaster(gdal, bytes, companions);
      checkBands(subject, stem, raster);
      checkGrid(model, raster, cellsBefore);
      const { unit, factor, notes } = declaredUnit(subject, raster);
      const { noDataValue, scale = 1, offset = 0 } = raster.bands[0];
      const [width, height] = raster.size;
      const g = raster.geoTransform as number[];
      const centreOf = (column: number, row: number): Position =>
        [0, 3].map((k) => g[k] + g[k + 1] * (column + 0.5) + g[k + 2] * (row + 0.5));

      const prj = companions.get('.prj');
      const layer: RawLayer = {
        subject,
        crs: raster.coordinateSystem?.wkt.replace(/^ENGCRS.*/s, '') || (prj && startOfText(prj).trim()) || null,
        whyNoCrs: 'the TIFF declares none',
        declaredType: 'Polygon',
        fields: TILE_FIELDS,
        rows: [],
        geometries: [],
        notes,
      };
      const survey = new ValueSurvey();
      const strip = new Float32Array(Math.min(TILE_CELLS + 1, height) * width);
      for (let top = 0; top < height - 1; top += TILE_CELLS) {
        const bottom = Math.min(top + TILE_CELLS, height - 1);
        const first = top === 0 ? 0 : top + 1;
        const fresh = readRows(gdal, dataset, raster, first, bottom - first + 1);
        survey.convert(fresh, Math.fround(Number(noDataValue)), scale * factor, offset * factor);
        // A strip begins with the last row of the one before.
        strip.copyWithin(0, TILE_CELLS * width).set(fresh, (first - top) * width);
        for (let left = 0; left < width - 1; left += TILE_CELLS) {
          const right = Math.min(left + TILE_CELLS, width - 1);
          const columns = right - left + 1;
          const values = new Float32Array(columns * (bottom - top + 1));
          for (let row = 0; row <= bottom - top; row++)
            values.set(strip.subarray(row * width + left, row * width + right + 1), row * columns);
          const corners = [centreOf(left, top), centreOf(right, top), centreOf(right, bottom), centreOf(left, bottom)];
          const tile = packTile(values, columns, corners, unit);
          if (!tile) continue;
          layer.rows.push(tile.row);
          layer.geometries.push({ type: 'Polygon', coordinates: [tile.ring] });
          checkMemory(subject);
        }
      }
      layer.notes.push(...survey.verdict(subject, stem));
      return { layer, cells: width * height };
    },
    (reason) => explain(subject, reason),
  );
}

async function modelIn(zip: LoadedFile, entry: ZipEntry, entries: readonly ZipEntry[]): Promise<Model> {
  const base = entry.name.replace(/\.tiff?$/i, '').toLowerCase();
  const companions = new Map<string, Buffer>();
  for (const [ending, pattern] of COMPANIONS) {
    const found = entries.find(
      ({ name }) => name.toLowerCase().startsWith(base) && pattern.test(name.toLowerCase().slice(base.length)),
    );
    if (found) companions.set(ending, await found.read());
  }
  const subject = entry.name === zip.name ? zip.name : `${zip.name}, ${entry.name}`;
  return { subject, stem: path.posix.parse(entry.name).name, bytes: await entry.read(), companions };
}

/** Brings a file's tiles into the coordinate system of the first, as neighbours may lie in two zones. */
async function joinTo(whole: RawLayer, part: RawLayer, givenCrs?: string): Promise<void> {
  if (givenCrs === undefined && part.crs !== whole.crs) {
    const unknown = [whole, part].find(({ crs }) => crs === null);
    const remedy = 'Export each as a GeoTIFF with its coordinate system.';
    if (unknown) throw new InputError(`${whole.subject}: only some of its files name a coordinate system. ${remedy}`);
    const [from, to] = [await definitionOf(part), await definitionOf(whole)];
    await withGdal(
      (gdal) => transform(gdal, from, to, allPositions(part.geometries)),
      (reason) => `${part.subject}: its coordinate system cannot be converted (${reason}). ${remedy}`,
    );
  }
  for (const [i, row] of part.rows.entries()) {
    whole.rows.push(row);
    whole.geometries.push(part.geometries[i]);
  }
  whole.notes.push(...part.notes);
}

const definitionOf = async ({ subject, crs }: RawLayer): Promise<string> =>
  (await resolveCrs(subject, crs as string, "the file's coordinate system")).definition;

/** The GeoTIFFs of a zip as one layer, or the one that `layer` names. Pictures among them are passed over. */
export function openZippedModels(zip: LoadedFile, entries: ZipEntry[], options: ReadOptions): LayerSource {
  const tiffs = entries.filter(({ name }) => isTiffName(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
  const named = tiffs.find(({ name }) => name === options.layer);
  async function read(): Promise<RawLayer> {
    let whole: RawLayer | undefined;
    let cellsBefore = 0;
    const used: string[] = [];
    const pictures: { name: string; error: NotElevations }[] = [];
    for (const entry of named ? [named] : tiffs) {
      try {
        const { layer, cells } = await readModel(await modelIn(zip, entry, entries), cellsBefore);
        cellsBefore += cells;
        used.push(quoted(entry.name));
        if (whole) await joinTo(whole, layer, options.crs);
        else whole = { ...layer, subject: zip.name };
      } catch (error) {
        if (!(error instanceof NotElevations)) throw error;
        pictures.push({ name: quoted(entry.name), error });
      }
    }
    if (!whole) throw pictures[0].error;
    const say = (code: string, message: string): Note => info(code, `${zip.name}: ${message}`);
    if (used.length > 1) {
      const rule =
        'Where they overlap, the finest stands, then the first by name. To use one alone, name it in "layer".';
      whole.notes.push(say('elevations-joined', `${someOf(used)} were read as one model. ${rule}`));
    }
    if (pictures.length > 0)
      whole.notes.push(say('files-skipped', `skipped as not elevations: ${someOf(pictures.map(({ name }) => name))}.`));
    return whole;
  }
  return { name: named?.name ?? zip.stem, alias: ALL_MODELS, read };
}

export const geotiff: Format = {
  title: 'GeoTIFF (terrain)',
  extensions: ['.tif', '.tiff'],
  recognises: (bytes) => ['49492a00', '4d4d002a', '49492b00', '4d4d002b'].includes(bytes.toString('hex', 0, 4)),

  open({ name, stem, bytes }) {
    // Overviews are TIFFs too.
    if (/\.(ovr|msk)$/i.test(name)) throw new UnreadFormat(foreignByName('.ovr'));
    const read = async (): Promise<RawLayer> =>
      (await readModel({ subject: name, stem, bytes, companions: new Map() }, 0)).layer;
    return { layers: [{ name: stem, read }], notes: [] };
  },
};
