import { LRUCache } from 'lru-cache';
import { measureLayer, servedSets, type Box, type ServedSet } from '../../db/gis-features.ts';
import { findRun } from '../../db/runs.ts';
import type { Db } from '../../db/tables.ts';
import { GIS_LAYERS, type GisLayer } from '../ogc/layers.ts';
import { didYouMean } from '../words.ts';
import { found, NO_STUDY, NotFoundError } from './errors.ts';

export interface GisCollection {
  set: ServedSet;
  layer: GisLayer;
}
type Measure = Awaited<ReturnType<typeof measureLayer>>;
type Names = { study: string; alternative: string };

export const collectionName = ({ set, layer }: GisCollection): string => `${set.alternativeId}.${layer.name}`;

/** Each layer of each alternative of a run. A run never changes, so nothing cached goes stale. */
export class GisCollections {
  readonly #db: Db;
  readonly #measures = new LRUCache<string, Measure, GisCollection & { bbox?: Box }>({
    max: 10_000,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context: { set, layer, bbox } }) => measureLayer(this.#db, set, layer, bbox),
  });
  readonly #names = new LRUCache<number, Names, ServedSet>({
    max: 1000,
    ignoreFetchAbort: true,
    fetchMethod: async (_key, _stale, { context: { studyId, runId, alternativeId } }) => {
      const { document, summary } = found(await findRun(this.#db, studyId, runId), NO_STUDY);
      const alternative = summary?.alternatives.find(({ id }) => id === alternativeId)?.name ?? alternativeId;
      return { study: document.name, alternative };
    },
  });

  constructor(db: Db) {
    this.#db = db;
  }

  measure(one: GisCollection, bbox?: Box): Promise<Measure> {
    return this.#measures.forceFetch([one.set.id, one.layer.name, bbox].join(), { context: { ...one, bbox } });
  }

  names(set: ServedSet): Promise<Names> {
    return this.#names.forceFetch(set.id, { context: set });
  }

  async #all(studyId: string, runNumber?: number): Promise<GisCollection[]> {
    const sets = await servedSets(this.#db, studyId, runNumber);
    if (sets.length === 0 && runNumber !== undefined)
      throw new NotFoundError(`This study has no finished run ${runNumber}.`);
    return sets.flatMap((set) => GIS_LAYERS.map((layer) => ({ set, layer })));
  }

  /** Those that have features. */
  async list(studyId: string, runNumber?: number): Promise<GisCollection[]> {
    const listed: GisCollection[] = [];
    for (const one of await this.#all(studyId, runNumber)) if ((await this.measure(one)).count > 0) listed.push(one);
    return listed;
  }

  /** An empty one too, so that a saved map still opens when a new run has no walls. */
  async find(studyId: string, runNumber: number | undefined, name: string): Promise<GisCollection> {
    const all = await this.#all(studyId, runNumber);
    const one = all.find((each) => collectionName(each) === name);
    if (one) return one;
    const remedy = didYouMean(name, all.map(collectionName)) || ' /collections lists them, once a run is done.';
    throw new NotFoundError(`There is no collection "${name}".${remedy}`);
  }
}
