// Questions about uploads. One thread answers them all, and keeps the layers that it has read.
import { LRUCache } from 'lru-cache';
import { pageLayer, type PagedLayer } from '../../db/pages.ts';
import {
  describeColumns,
  guessLayer,
  listColumnValues,
  listLandUseCodes,
  type ColumnValues,
  type LandUseCodes,
} from '../guess/index.ts';
import type { CodesRequest, FeaturesRequest, Preview } from '../http/upload-schemas.ts';
import { readLayer, type ImportedLayer, type ReadOptions } from '../import/index.ts';
import { commonType } from '../import/inspect-file.ts';
import { allPositions, boxOf, positionsOf } from '../import/positions.ts';
import { inFile } from '../note.ts';
import { filterOf } from '../study/records.ts';
import { taskRunner } from './task-runner.ts';

export interface Source {
  sha256: string;
  name: string;
  read: ReadOptions;
  /** Without it, a task gives undefined unless the layer is cached. */
  path?: string;
}

/** Vertices and cells, at up to 100 bytes each. */
const MOST_CACHED_VALUES = 10e6;

const layers = new LRUCache<string, ImportedLayer>({
  maxSize: MOST_CACHED_VALUES,
  // A layer too large for the cache has it to itself.
  sizeCalculation: ({ features, fields }) =>
    Math.min(
      MOST_CACHED_VALUES,
      features.reduce((sum, { geometry }) => sum + positionsOf(geometry).length + fields.length, 1),
    ),
});

const onLayer =
  <Question, Answer>(answer: (layer: ImportedLayer, question: Question, file: string) => Answer) =>
  async ({ source, question }: { source: Source; question: Question }): Promise<Answer | undefined> => {
    const { sha256, name, read, path } = source;
    const key = JSON.stringify([sha256, name, read], Object.keys(read).sort());
    let layer = layers.get(key);
    if (!layer) {
      if (path === undefined) return undefined;
      layers.set(key, (layer = await readLayer({ path, name }, read)));
    }
    return answer(layer, question, name);
  };

const TASKS = {
  importLayer: onLayer<null, PagedLayer>(pageLayer),

  preview: onLayer<null, Preview>((layer, _question, file) => {
    const shapes = layer.features.map(({ geometry }) => geometry);
    return {
      crs: layer.crs,
      crsName: layer.crsName,
      featureCount: shapes.length,
      geometryType: commonType(shapes),
      bbox: boxOf(allPositions(shapes)),
      columns: describeColumns(layer),
      guess: guessLayer(layer, file),
      notes: inFile(file, layer.notes),
    };
  }),

  /** As JSON text, which the event loop passes along without parsing. */
  features: onLayer<FeaturesRequest, string>((layer, { where, positions, properties, limit }, file) => {
    const accepts = filterOf(layer, { file, where });
    const ids = [...(positions ? new Set(positions) : layer.features.keys())].filter(
      (id) => id < layer.features.length && accepts(layer.features[id].properties),
    );
    const features = ids
      .slice(0, limit)
      .map((id) => ({ type: 'Feature', id, ...layer.features[id], ...(!properties && { properties: {} }) }));
    return JSON.stringify({ type: 'FeatureCollection', total: ids.length, features });
  }),

  values: onLayer<string, ColumnValues>(listColumnValues),

  codes: onLayer<CodesRequest, LandUseCodes>((layer, { where, column, descriptionColumn }, file) => {
    const accepts = filterOf(layer, { file, where });
    const features = layer.features.filter(({ properties }) => accepts(properties));
    return listLandUseCodes({ ...layer, features }, column, descriptionColumn);
  }),
};

export type UploadTasks = typeof TASKS;
export default taskRunner(TASKS);
