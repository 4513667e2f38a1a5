import { MessageChannel } from 'node:worker_threads';
import { ClaimLost } from '../../db/claims.ts';
import type { PagedLayer } from '../../db/pages.ts';
import { claimDesign, endDesign, recordDesignProgress, type DesignRow } from '../../db/wall-designs.ts';
import type { Progress } from '../assessment/results.ts';
import { positionOf } from '../design/job.ts';
import { InputError } from '../input-error.ts';
import type { Log } from '../log.ts';
import { withHeartbeat } from './heartbeat.ts';
import type { Workshop } from './workshop.ts';

export const DESIGN_INTERRUPTED = 'The service stopped during this design. Design the walls again.';
const FILES_CHANGED = "The study's files changed while this design waited. Design the walls again.";
const OUR_FAULT = "The design failed inside Wayside. The service's log has the details.";

/** A design does not hold on to its layers as a run does, so a save may have dropped one. */
async function layersOf({ db, layers }: Workshop, { layerIds }: DesignRow): Promise<Map<string, PagedLayer>> {
  const loaded = new Map<string, PagedLayer>();
  for (const [key, id] of Object.entries(layerIds)) {
    const layer = await layers.get(id).catch((error: Error) => error);
    if (!(await db.selectFrom('layers').select('id').where('id', '=', id).executeTakeFirst()))
      throw new InputError(FILES_CHANGED);
    if (layer instanceof Error) throw layer;
    loaded.set(key, layer);
  }
  return loaded;
}

/** Its progress doubles as its sign of life, and is how it learns that it was cancelled. */
async function executeDesign(workshop: Workshop, row: DesignRow): Promise<string> {
  const { port1, port2: port } = new MessageChannel();
  let latest: Progress = { step: 'Reading layers', share: 0 };
  port1.on('message', (progress: Progress) => (latest = progress));
  const beat = async (): Promise<void> => {
    if (!(await recordDesignProgress(workshop.db, row.id, latest))) throw new ClaimLost();
  };
  return withHeartbeat(beat, async ({ signal }) => {
    const { study } = row.inputs;
    const input = {
      study,
      layers: await layersOf(workshop, row),
      position: positionOf(study, row.alternativeId),
      port,
    };
    return workshop.threads.designs.run('design', input, { transferList: [port], signal });
  }).finally(() => port1.close());
}

export async function workDesign(workshop: Workshop, id: string, log: Log, isStopping: () => boolean): Promise<void> {
  const { db } = workshop;
  const row = await claimDesign(db, id);
  try {
    if (row) await endDesign(db, id, { status: 'done', result: await executeDesign(workshop, row) });
  } catch (error) {
    const known = error instanceof InputError ? error.message : isStopping() ? DESIGN_INTERRUPTED : undefined;
    // One that was cancelled, or whose study was deleted, has ended already, and that is no fault.
    if ((await endDesign(db, id, { status: 'failed', error: known ?? OUR_FAULT })) && !known)
      log.error({ err: error, designId: id }, 'Wall design failed');
  }
}
