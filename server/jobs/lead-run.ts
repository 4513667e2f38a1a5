// The database's side of leading a run. Its thread's side is run-tasks.ts.
import { setTimeout as sleep } from 'node:timers/promises';
import { whileHeld, type Claim } from '../../db/claims.ts';
import { analyze } from '../../db/layers.ts';
import type { ResultPage, ResultSetHead } from '../../db/pages.ts';
import { dropResults, insertResultPage, insertResultSet, resultSetIds } from '../../db/results.ts';
import { finishRun, recordProgress, type RunRow } from '../../db/runs.ts';
import { dropPlan, insertPlan, insertStretch, stretchOutput, stretchStates } from '../../db/stretches.ts';
import type { Db } from '../../db/tables.ts';
import type { Progress } from '../assessment/results.ts';
import { answering } from './calls.ts';
import { withHeartbeat } from './heartbeat.ts';
import type { Line } from './line.ts';
import type { Workshop } from './workshop.ts';

const POLL_MS = 100;

export type RunStore = {
  progress: (progress: Progress) => void;
  /** Whether an earlier attempt left this run split, with whatever stretches are done. */
  isSplit: () => Promise<boolean>;
  /** Clears whatever an earlier attempt left. With `split`, it queues the stretches too. */
  begin: (start: { heads: ResultSetHead[]; split?: { plan: Uint8Array; stretches: Uint8Array[] } }) => Promise<void>;
  /** Waits for a stretch that it has not given yet. Null once there are no more. */
  nextOutput: () => Promise<Uint8Array | null>;
  page: (rows: { alternative: number; page: ResultPage }) => Promise<void>;
};

interface Lead {
  db: Db;
  claim: Claim;
  stretches: Line;
  signal: AbortSignal;
  report: RunStore['progress'];
}

function storeOf({ db, claim, stretches, signal, report }: Lead): RunStore {
  const { runId } = claim;
  const given = new Set<number>();
  let setIds: number[] = [];
  return {
    progress: report,

    async isSplit() {
      setIds = await resultSetIds(db, runId);
      return (await stretchStates(db, runId)).length > 0;
    },

    async begin({ heads, split }) {
      setIds = await whileHeld(db, claim, async (transaction) => {
        await dropResults(transaction, runId);
        for (const head of heads) await insertResultSet(transaction, runId, head);
        if (split) await insertPlan(transaction, runId, split.plan);
        for (const [number, input] of split?.stretches.entries() ?? [])
          await stretches.add(transaction, await insertStretch(transaction, runId, number, input));
        return resultSetIds(transaction, runId);
      });
      stretches.wake();
    },

    async nextOutput() {
      for (;;) {
        const states = await stretchStates(db, runId);
        if (given.size === states.length) break;
        const ready = states.find(({ number, status }) => status === 'done' && !given.has(number));
        if (ready) {
          given.add(ready.number);
          return stretchOutput(db, runId, ready.number);
        }
        await sleep(POLL_MS, undefined, { signal });
      }
      // The last pages cannot be taken back one by one, so from here a new attempt starts afresh.
      await whileHeld(db, claim, (transaction) => dropPlan(transaction, runId));
      return null;
    },

    page: ({ alternative, page }) => insertResultPage(db, setIds[alternative], page),
  };
}

/** Takes a claimed run from its layers to its stored results. It is split if it has over `stretchSites` sites. */
export function leadRun(
  { db, threads, layers }: Workshop,
  { run, claim }: { run: RunRow; claim: Claim },
  stretches: Line,
  stretchSites: number,
): Promise<void> {
  let latest: Progress = { step: 'Reading layers', share: 0 };
  const report = (progress: Progress): void => void (latest = progress);
  return withHeartbeat(
    () => recordProgress(db, claim, latest),
    async (stop) => {
      const { signal } = stop;
      const input = { study: run.document, layers: await layers.ofRun(run.id), stretchSites };
      const { summary, unusedBuildings } = await answering(
        storeOf({ db, claim, stretches, signal, report }),
        stop,
        (port) => threads.runs.run('lead', { ...input, port }, { transferList: [port], signal }),
      );
      await analyze(db, 'results');
      await finishRun(db, claim, summary, unusedBuildings);
    },
  );
}
