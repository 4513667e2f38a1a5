// What runs in worker threads. Bulk data comes and goes as JSON text; see db/pages.ts.
import type { MessagePort } from 'node:worker_threads';
import type { Feature, Point } from 'geojson';
import { LRUCache } from 'lru-cache';
import { fromPages, pageLayer, pageResults, unpageLayer, type PagedLayer, type PagedResults } from '../../db/pages.ts';
import { assess } from '../assessment/assess.ts';
import { prepare, type Prepared } from '../assessment/prepare.ts';
import type { Contour, Summary } from '../assessment/results.ts';
import type { Pin } from '../corridor/alignment.ts';
import { RESULT_FILES, type ResultFileName } from '../export/result-files.ts';
import type { TileAddress } from '../export/tile-grid.ts';
import { cutTile, thinDots, tileSource, type TileSource } from '../export/tiles.ts';
import {
  inspectFile,
  readJsonFile,
  readLayer,
  type Inspection,
  type ReadOptions,
  type SourceFile,
} from '../import/index.ts';
import { InputError } from '../input-error.ts';
import { layerKey } from '../study/layer-uses.ts';
import { parseStudy } from '../study/parse.ts';
import type { Study } from '../study/schema.ts';
import { EXPORT_TASKS } from './export-tasks.ts';

interface StudyInput {
  study: Study;
  /** By `layerKey`. */
  layers: Map<string, PagedLayer>;
}

interface FileInput {
  file: SourceFile;
  options: ReadOptions;
}

interface TileInput {
  address: TileAddress;
  setId: number;
  /** Lists of features, by layer: those that are the same for every tile of the set, and those of this tile. */
  corridor: Record<string, string>;
  local: Record<string, string>;
}

const prepared = ({ study, layers }: StudyInput): Prepared =>
  prepare(study, new Map([...layers].map(([key, layer]) => [key, unpageLayer(layer)])));

const parseLists = (lists: Record<string, string>): Record<string, Feature[]> =>
  Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, JSON.parse(list) as Feature[]]));

const corridorSources = new LRUCache<number, TileSource>({ max: 8 });

const TASKS = {
  ...EXPORT_TASKS,

  readStudy: async (file: SourceFile): Promise<Study> => parseStudy(await readJsonFile(file), file.name),

  inspect: ({ file, options }: FileInput): Promise<Inspection> => inspectFile(file, options),

  importLayer: async ({ file, options }: FileInput): Promise<PagedLayer> => pageLayer(await readLayer(file, options)),

  /** Throws at any fault of the input. Gives each track's pin, by alternative. */
  check: (input: StudyInput): Pin[][] =>
    prepared(input).alternatives.map(({ tracks }) => tracks.map(({ alignment }) => alignment.pin)),

  assess(input: StudyInput & { progress: MessagePort }): {
    summary: Summary;
    sets: PagedResults[];
    unusedBuildings: number[];
  } {
    const ready = prepared(input);
    const run = assess(ready, (progress) => input.progress.postMessage(progress));
    const { buildings } = input.study.layers;
    const used = new Set(ready.buildings?.records.map(({ index }) => index));
    const all = Array.from(
      { length: (buildings && input.layers.get(layerKey(buildings))?.featureCount) ?? 0 },
      (_, i) => i,
    );
    return {
      summary: run.summary,
      sets: run.alternatives.map(pageResults),
      unusedBuildings: all.filter((i) => !used.has(i)),
    };
  },

  resultFile: ({
    name,
    receiverPages,
    contours,
  }: {
    name: ResultFileName;
    receiverPages: string[];
    contours: Contour[];
  }): string => RESULT_FILES[name].write({ receivers: fromPages(receiverPages), contours }),

  tile({ address, setId, corridor, local }: TileInput): Uint8Array {
    const corridorSource = corridorSources.get(setId) ?? tileSource(parseLists(corridor));
    corridorSources.set(setId, corridorSource);
    const layers = parseLists(local);
    if (layers.dots) layers.dots = thinDots(layers.dots as Feature<Point>[], address.z);
    return cutTile({ ...corridorSource, ...tileSource(layers) }, address);
  },
};

export type Tasks = typeof TASKS;
/** A thrown error loses its class between threads, so faults of the input come back as values. */
export type Outcome = { value: unknown } | { problems: readonly string[] };

export default async function runTask({ name, input }: { name: keyof Tasks; input: never }): Promise<Outcome> {
  try {
    return { value: await TASKS[name](input) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}
