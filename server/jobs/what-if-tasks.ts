// One thread answers every what-if, and keeps the geometry of the latest studies.
import type { MessagePort } from 'node:worker_threads';
import { LRUCache } from 'lru-cache';
import { unpageLayer, type PagedLayer } from '../../db/pages.ts';
import type { Totals } from '../assessment/results.ts';
import { WhatIf, type Outcome } from '../assessment/what-if.ts';
import type { TileAddress } from '../export/tile-grid.ts';
import { whatIfTile } from '../export/what-if-map.ts';
import type { ImportedLayer } from '../import/types.ts';
import type { Study } from '../study/schema.ts';
import { callerOn } from './calls.ts';
import { taskRunner } from './task-runner.ts';

export type LayerLoader = { layer: (key: string) => Promise<PagedLayer> };

interface Question {
  studyId: string;
  id: string;
  study: Study;
  alternativeId?: string;
  /** Each layer's key, to the SHA-256 of its file. */
  hashes: Map<string, string>;
  port: MessagePort;
}

interface Bench {
  whatIf: WhatIf;
  layers: Map<string, { sha256: string; layer: ImportedLayer }>;
  /** By the what-if's id and the alternative's. */
  outcomes: LRUCache<string, Outcome>;
}

const benches = new LRUCache<string, Bench>({ max: 2 });

const TASKS = {
  async assess(question: Question): Promise<{ id: string; name: string; totals: Totals; assessedCount: number }[]> {
    const { studyId, id, study, alternativeId, hashes, port } = question;
    const call = callerOn<LayerLoader>(port);
    const bench: Bench = benches.get(studyId) ?? {
      whatIf: new WhatIf(),
      layers: new Map(),
      outcomes: new LRUCache({ max: 8 }),
    };
    benches.set(studyId, bench);
    try {
      for (const [key, { sha256 }] of bench.layers) if (hashes.get(key) !== sha256) bench.layers.delete(key);
      for (const [key, sha256] of hashes)
        if (!bench.layers.has(key)) bench.layers.set(key, { sha256, layer: unpageLayer(await call('layer', key)) });
    } finally {
      port.close();
    }
    const layers = new Map([...bench.layers].map(([key, { layer }]) => [key, layer]));
    return bench.whatIf.assess(study, layers, alternativeId).map((outcome) => {
      const { model, totals, assessedCount } = outcome;
      bench.outcomes.set(`${id} ${model.id}`, outcome);
      return { id: model.id, name: model.name, totals, assessedCount };
    });
  },

  tile(wanted: { studyId: string; id: string; alternativeId: string; address: TileAddress }): Uint8Array | undefined {
    const outcome = benches.get(wanted.studyId)?.outcomes.get(`${wanted.id} ${wanted.alternativeId}`);
    return outcome && whatIfTile(outcome, wanted.address);
  },
};

export type WhatIfTasks = typeof TASKS;
export default taskRunner(TASKS);
