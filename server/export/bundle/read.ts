import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import type { AlternativeResult } from '../../assessment/results.ts';
import type { ImportedLayer, SourceFile } from '../../import/types.ts';
import { InputError } from '../../input-error.ts';
import { VERSION } from '../../package.ts';
import { layerUses, readOptionsOf, type LayerUse } from '../../study/layer-uses.ts';
import type { Study } from '../../study/schema.ts';
import { Archive, damagedBundle, notABundle } from './archive.ts';
import {
  BUNDLE_VERSION,
  drawnSchema,
  ENTRIES,
  featuresSchema,
  manifestSchema,
  markSchema,
  receiversSchema,
  runSchema,
  type BundledRun,
  type Manifest,
} from './format.ts';

/** The value itself and not zod's copy, whose keys would be in another order than the analyst's. */
function asWritten<T>(archive: Archive, name: string, value: unknown, schema: z.ZodType<T>): T {
  archive.check(name, value, schema);
  return value as T;
}

export const readManifest = (file: SourceFile): Promise<Manifest> =>
  Archive.use(file, async (archive) => {
    const value = archive.has(ENTRIES.manifest) ? await archive.json(ENTRIES.manifest) : undefined;
    const mark = markSchema.safeParse(value);
    if (!mark.success) throw notABundle(file);
    if (mark.data.version > BUNDLE_VERSION) {
      throw new InputError(
        `${file.name} is a bundle of version ${mark.data.version}, from a Wayside newer than this one (${VERSION}). Upgrade this one.`,
      );
    }
    const manifest = asWritten(archive, ENTRIES.manifest, value, manifestSchema);
    if (manifest.layers.some(({ upload }) => upload >= manifest.uploads.length))
      throw damagedBundle(file, "a layer's file is missing");
    return manifest;
  });

export const unpackUpload = (file: SourceFile, upload: number, filePath: string): Promise<void> =>
  Archive.use(file, (archive) => archive.saveTo(ENTRIES.file(upload), filePath));

/** A layer as it was imported then, which a later reader of the same file might not repeat. */
export const readBundledLayer = (file: SourceFile, { layers }: Manifest, layer: number): Promise<ImportedLayer> =>
  Archive.use(file, async (archive) => {
    const { header, pageCount, featureCount } = layers[layer];
    const features = await archive.list(pageCount, (page) => ENTRIES.features(layer, page), featuresSchema);
    if (features.length !== featureCount) throw damagedBundle(file, `features of ${layers[layer].file} are missing`);
    return { ...header, features };
  });

export const readBundledRun = (file: SourceFile, number: number): Promise<BundledRun> =>
  Archive.use(file, async (archive) => {
    const run = asWritten(archive, ENTRIES.run(number), await archive.json(ENTRIES.run(number)), runSchema);
    if (run.alternatives.length !== run.summary.alternatives.length)
      throw damagedBundle(file, `an alternative of run ${number} is missing`);
    return run;
  });

export const readBundledAlternative = (
  file: SourceFile,
  number: number,
  run: BundledRun,
  a: number,
): Promise<AlternativeResult> =>
  Archive.use(file, async (archive) => {
    const [{ tracks, shared, pageCount }, summary] = [run.alternatives[a], run.summary.alternatives[a]];
    const drawn = archive.check(ENTRIES.drawn(number, a), await archive.json(ENTRIES.drawn(number, a)), drawnSchema);
    const receivers = await archive.list(pageCount, (page) => ENTRIES.receivers(number, a, page), receiversSchema);
    const totalled = Object.values(summary.totals.byImpact).reduce((sum, { sites }) => sum + sites, 0);
    if (receivers.filter(({ receiver }) => receiver.counted).length !== totalled)
      throw damagedBundle(file, `the receivers of run ${number} do not add up to its totals`);
    return { summary, tracks, shared, ...drawn, receivers };
  });

/** Which of some of a bundle's layers stands for each that a document names. One whose file is not there has none. */
export function matchLayers(
  document: Study,
  { layers }: Manifest,
  among: readonly number[],
): (LayerUse & { layer?: number })[] {
  const uses = new Map(layerUses(document).map((use) => [use.role + use.key, use]));
  return [...uses.values()].map((use) => {
    const options: unknown = JSON.parse(JSON.stringify(readOptionsOf(use.spec, use.role)));
    const layer = among.find(
      (i) => layers.at(i)?.file === use.spec.file && isDeepStrictEqual(layers[i].options, options),
    );
    return { ...use, layer };
  });
}
