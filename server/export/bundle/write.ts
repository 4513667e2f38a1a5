import { VERSION } from '../../package.ts';
import { writeZip, type AddToZip, type Chunks } from '../zip.ts';
import { BUNDLE_FORMAT, BUNDLE_VERSION, ENTRIES, type BundledRun, type Manifest } from './format.ts';

/** Each is a JSON list, as text. */
type Pages = Iterable<string> | AsyncIterable<string>;

export interface RunContents extends Omit<BundledRun, 'alternatives'> {
  number: number;
  alternatives: {
    tracks: object[];
    shared: object;
    /** `{ contours, drawing, features, tables }`, as JSON text. */
    drawn: () => Promise<string> | string;
    receivers: () => Pages;
  }[];
}

/** The bulk is behind functions, which are called one at a time. */
export interface BundleContents {
  study: Manifest['study'];
  uploads: { name: string; bytes: () => Chunks }[];
  layers: (Omit<Manifest['layers'][number], 'pageCount' | 'options' | 'header'> & {
    options: object;
    header: object;
    features: () => Pages;
  })[];
  runs: Iterable<RunContents> | AsyncIterable<RunContents>;
}

async function addPages(add: AddToZip, pages: Pages, nameOf: (page: number) => string): Promise<number> {
  let pageCount = 0;
  for await (const page of pages) await add(nameOf(pageCount++), [page]);
  return pageCount;
}

async function addRun(add: AddToZip, { number, ...run }: RunContents): Promise<void> {
  const alternatives = [];
  for (const [a, { tracks, shared, drawn, receivers }] of run.alternatives.entries()) {
    await add(ENTRIES.drawn(number, a), [await drawn()]);
    const pageCount = await addPages(add, receivers(), (page) => ENTRIES.receivers(number, a, page));
    alternatives.push({ tracks, shared, pageCount });
  }
  await add(ENTRIES.run(number), [JSON.stringify({ ...run, alternatives })]);
}

export const writeBundle = (filePath: string, contents: BundleContents): Promise<void> =>
  writeZip(filePath, async (add) => {
    for (const [i, { bytes }] of contents.uploads.entries()) await add(ENTRIES.file(i), bytes());
    const layers = [];
    for (const [i, { features, ...layer }] of contents.layers.entries())
      layers.push({ ...layer, pageCount: await addPages(add, features(), (page) => ENTRIES.features(i, page)) });
    const runs = [];
    for await (const run of contents.runs) {
      await addRun(add, run);
      runs.push(run.number);
    }
    const mark = { format: BUNDLE_FORMAT, version: BUNDLE_VERSION, waysideVersion: VERSION };
    const uploads = contents.uploads.map(({ name }) => ({ name }));
    await add(ENTRIES.manifest, [JSON.stringify({ ...mark, study: contents.study, uploads, layers, runs }, null, 2)]);
  });
