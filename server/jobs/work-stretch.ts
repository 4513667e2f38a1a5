// The database's side of one stretch. Its thread's side is stretch-tasks.ts.
import { sql } from 'kysely';
import { renew, whileHeld, type Claim } from '../../db/claims.ts';
import { insertResultPage, resultSetIds } from '../../db/results.ts';
import { runDocument } from '../../db/runs.ts';
import { loadPlan, loadShapes } from '../../db/stretches.ts';
import { SITE_ROLES, type SiteRole } from '../study/layer-uses.ts';
import { answering } from './calls.ts';
import { withHeartbeat } from './heartbeat.ts';
import type { StudyInput } from './study-input.ts';
import type { Workshop } from './workshop.ts';

export type StretchStore = {
  /** Without the layers of sites and buildings. */
  run: () => Promise<StudyInput & { plan: Uint8Array }>;
  shapes: (wanted: { role: SiteRole } & Parameters<typeof loadShapes>[3]) => Promise<string>;
};

/** Assesses a claimed stretch. Its rows and its being done are stored together, or not at all. */
export function workStretch(
  { db, threads, layers }: Workshop,
  claim: Claim,
  input: Uint8Array,
): Promise<{ buildingCount: number }> {
  const { runId } = claim;
  const store: StretchStore = {
    run: async () => ({
      study: await runDocument(db, runId),
      layers: await layers.ofRun(runId, SITE_ROLES),
      plan: await loadPlan(db, runId),
    }),
    shapes: ({ role, ...which }) => loadShapes(db, runId, role, which),
  };
  return withHeartbeat(
    () => renew(db, claim),
    async (stop) => {
      const { pages, output, buildingCount } = await answering(store, stop, (port) =>
        threads.stretches.run('stretch', { runId, input, port }, { transferList: [port], signal: stop.signal }),
      );
      const write = async (transaction: typeof db): Promise<void> => {
        for (const [a, setId] of (await resultSetIds(transaction, runId)).entries())
          await insertResultPage(transaction, setId, pages[a]);
      };
      await whileHeld(db, claim, write, sql`, status = 'done', input = '', output = ${output}`);
      return { buildingCount };
    },
  );
}
