// The thread's side of a run. It sends results a page at a time, so the event loop never holds a whole run.
import { on } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import { resultPages, resultSetHead, type ResultPage, type ResultSetHead } from '../../db/pages.ts';
import { assess } from '../assessment/assess.ts';
import type { Prepared } from '../assessment/prepare.ts';
import type { AlternativeResult, Progress, Summary } from '../assessment/results.ts';
import { layerKey } from '../study/layer-uses.ts';
import { prepared, type StudyInput } from './study-input.ts';

/** A page belongs to the head before it, and is answered once it is stored. */
export type RunMessage = { progress: Progress } | { head: ResultSetHead } | { page: ResultPage } | 'end';

/** Enough that the database never waits for this thread. */
const PAGES_AHEAD = 3;
/** Rough shares of a run's time. */
const LOADED_SHARE = 0.1;
const ASSESSED_SHARE = 0.6;
const STORED_SHARE = 0.99;

const between = (from: number, to: number, share: number): number => from + (to - from) * share;

async function sendResults(port: MessagePort, alternatives: readonly AlternativeResult[]): Promise<void> {
  const send = (message: RunMessage): void => port.postMessage(message);
  const answers = on(port, 'message', { close: ['close'] });
  const receiverCount = alternatives.reduce((sum, { receivers }) => sum + receivers.length, 0);
  let [pagesSent, receiversSent] = [0, 0];
  for (const alternative of alternatives) {
    send({ head: resultSetHead(alternative) });
    for (const page of resultPages(alternative)) {
      send({
        progress: {
          step: 'Storing results',
          share: between(ASSESSED_SHARE, STORED_SHARE, receiversSent / receiverCount),
        },
      });
      send({ page });
      if (page.table === 'results') receiversSent += page.rowCount;
      if (++pagesSent > PAGES_AHEAD && (await answers.next()).done) throw new Error('The run was given up.');
    }
  }
  // Closing the port would not do: an idle thread of the pool sleeps before the other side hears of it.
  send('end');
}

/** The positions of the buildings that the study's filter left out. */
function unusedBuildings({ study, layers }: StudyInput, { land }: Prepared): number[] {
  const spec = study.layers.buildings;
  const length = (spec && layers.get(layerKey(spec, 'buildings'))?.featureCount) ?? 0;
  const used = new Set(land.usedBuildings);
  return Array.from({ length }, (_, i) => i).filter((i) => !used.has(i));
}

export async function assessAndSend({
  port,
  ...input
}: StudyInput & { port: MessagePort }): Promise<{ summary: Summary; unusedBuildings: number[] }> {
  try {
    const ready = prepared(input);
    const { summary, alternatives } = assess(ready, ({ step, share }) =>
      port.postMessage({
        progress: { step, share: between(LOADED_SHARE, ASSESSED_SHARE, share) },
      } satisfies RunMessage),
    );
    await sendResults(port, alternatives);
    return { summary, unusedBuildings: unusedBuildings(input, ready) };
  } finally {
    port.close();
  }
}
