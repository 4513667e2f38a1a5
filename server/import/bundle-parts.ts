import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import path from 'node:path';
import { Zip, ZipPassThrough } from 'fflate';
import { isTiffName } from './formats/geotiff.ts';
import type { SourceFile } from './types.ts';

const PART = /^(.*)\.(shp|shx|dbf|prj|cpg)$/i;
/** Indexes and metadata that lie beside a shapefile, and add nothing to it. */
const COMPANION = /^(.*?)\.(sbn|sbx|qix|fbn|fbx|ain|aih|ixs|mxs|qpj|qmd|shp\.xml|[^.]+\.atx)$/i;
/** What lies beside a GeoTIFF: the first kind may place it or mark its gaps, and the second adds nothing. */
const TIFF_PART = /^(.*?)\.(tiff?|tfw|tifw|tiffw|wld|prj|tiff?\.aux\.xml|tiff?\.msk)$/i;
const TIFF_COMPANION = /^(.*?)\.tiff?\.(ovr|xml|vat\.dbf|vat\.cpg)$/i;
/** The same parts then give the same bytes. */
const FIXED_TIME = new Date(2000, 0, 1);

const baseName = (file: SourceFile): string => path.win32.basename(file.name);

async function writeZip(target: string, parts: SourceFile[]): Promise<void> {
  const pending: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    pending.push(chunk);
  });
  const output = await open(target, 'w');
  try {
    for (const part of parts.toSorted((a, b) => (baseName(a) < baseName(b) ? -1 : 1))) {
      const entry = Object.assign(new ZipPassThrough(baseName(part)), { mtime: FIXED_TIME });
      zip.add(entry);
      for await (const chunk of createReadStream(part.path)) {
        entry.push(chunk as Buffer);
        await output.writev(pending.splice(0));
      }
      entry.push(new Uint8Array(), true);
    }
    zip.end();
    await output.writev(pending);
  } finally {
    await output.close();
  }
}

/** A GeoTIFF keeps its name when it is zipped with its companions, so that a study that names it still finds it. */
async function bundleTiffs(files: readonly SourceFile[]): Promise<SourceFile[]> {
  const stemOf = (file: SourceFile): string | undefined =>
    (TIFF_PART.exec(file.name) ?? TIFF_COMPANION.exec(file.name))?.[1].normalize().toLowerCase();
  const stems = new Set(files.filter(({ name }) => isTiffName(name)).map(stemOf));
  const bundled: SourceFile[] = [];
  for (const file of files) {
    if (isTiffName(file.name)) {
      const parts = files.filter((other) => TIFF_PART.test(other.name) && stemOf(other) === stemOf(file));
      if (parts.length > 1) await writeZip(`${file.path}.zip`, parts);
      bundled.push(parts.length > 1 ? { path: `${file.path}.zip`, name: file.name } : file);
    } else if (!stems.has(stemOf(file))) bundled.push(file);
  }
  return bundled;
}

/**
 * Replaces the parts of each shapefile or GeoTIFF with one zip. Other files come back as they are.
 * A zip is written beside its main file, so the files should be in a scratch folder.
 */
export const bundleLooseParts = async (files: readonly SourceFile[]): Promise<SourceFile[]> =>
  bundleTiffs(await bundleShapefiles(files));

async function bundleShapefiles(files: readonly SourceFile[]): Promise<SourceFile[]> {
  const stemOf = (file: SourceFile): string | undefined =>
    (PART.exec(file.name) ?? COMPANION.exec(file.name))?.[1].normalize().toLowerCase();
  const isShp = (file: SourceFile): boolean => /\.shp$/i.test(file.name);
  const stems = new Set(files.filter(isShp).map(stemOf));
  const bundled: SourceFile[] = [];
  for (const file of files) {
    if (isShp(file)) {
      const zip = { path: `${file.path}.zip`, name: `${file.name.slice(0, -4)}.zip` };
      await writeZip(
        zip.path,
        files.filter((other) => PART.test(other.name) && stemOf(other) === stemOf(file)),
      );
      bundled.push(zip);
    } else if (!stems.has(stemOf(file))) bundled.push(file);
  }
  return bundled;
}
