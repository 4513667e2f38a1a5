// The thread that leads a run. It assesses the sites itself or has others do it, and then finishes the whole.
import { deserialize, serialize } from 'node:v8';
import type { MessagePort } from 'node:worker_threads';
import { findingPages, PAGE_ROWS, resultSetHead, sitePage, type ResultPage } from '../../db/pages.ts';
import { finishAlternative, summaryOf, traceContextOf } from '../assessment/assess.ts';
import type { Assessed } from '../assessment/assessed.ts';
import { digestOf, unpackDigest } from '../assessment/digest.ts';
import { neighbourlyOrder } from '../assessment/placement.ts';
import type { Prepared } from '../assessment/prepare.ts';
import { assessSite } from '../assessment/receiver.ts';
import type { AlternativeSummary, Summary } from '../assessment/results.ts';
import { planOf, stretchesOf } from '../assessment/stretch.ts';
import { layerKey } from '../study/layer-uses.ts';
import { callerOn, type Caller } from './calls.ts';
import type { RunStore } from './lead-run.ts';
import type { StretchOutput } from './stretch-tasks.ts';
import { prepared, type StudyInput } from './study-input.ts';
import { runBehindRequests, taskRunner } from './task-runner.ts';

/** Enough that the database never waits for this thread. */
const PAGES_AHEAD = 3;
/** Rough shares of a run's time. */
const PLACED_SHARE = 0.15;
const ASSESSED_SHARE = 0.8;
const FINISHED_SHARE = 0.99;

const between = (from: number, to: number, share: number): number => from + (to - from) * share;

class Leader {
  readonly #ready: Prepared;
  readonly #call: Caller<RunStore>;
  /** By alternative, then by position. */
  readonly #digests: Assessed[][];
  readonly #storing: Promise<void>[] = [];

  constructor(ready: Prepared, call: Caller<RunStore>) {
    this.#ready = ready;
    this.#call = call;
    this.#digests = ready.alternatives.map(() => new Array<Assessed>(ready.land.sites.length));
  }

  async run(stretchSites: number): Promise<Summary> {
    const ready = this.#ready;
    this.#report('Matching sites to buildings', PLACED_SHARE / 2);
    const { sites } = ready.land.settle();
    const heads = ready.alternatives.map((model) => resultSetHead(model.id, traceContextOf(model)));
    if (await this.#call('isSplit')) await this.#gather();
    else if (sites.length > stretchSites) {
      const stretches = Array.from(stretchesOf(ready, stretchSites), (stretch) => serialize(stretch));
      await this.#call('begin', { heads, split: { plan: serialize(planOf(ready)), stretches } });
      await this.#gather();
    } else {
      await this.#call('begin', { heads });
      await this.#assessAlone();
    }
    return summaryOf(ready, await this.#finish());
  }

  #report(step: string, share: number): void {
    void this.#call('progress', { step, share });
  }

  async #store(alternative: number, page: ResultPage): Promise<void> {
    if (this.#storing.push(this.#call('page', { alternative, page })) > PAGES_AHEAD) await this.#storing.shift();
  }

  async #assessAlone(): Promise<void> {
    const { land, alternatives } = this.#ready;
    const { sites } = land.placement();
    const order = neighbourlyOrder(sites);
    for (const [a, model] of alternatives.entries()) {
      for (let first = 0; first < order.length; first += PAGE_ROWS) {
        const share = (a + first / order.length) / alternatives.length;
        this.#report(`Assessing receivers: ${model.name}`, between(PLACED_SHARE, ASSESSED_SHARE, share));
        const positions = [...order.subarray(first, first + PAGE_ROWS)];
        const results = positions.map((position) => assessSite(model, sites[position]));
        results.forEach((result, i) => (this.#digests[a][positions[i]] = digestOf(result, model)));
        await this.#store(a, sitePage(positions, results));
      }
    }
  }

  async #gather(): Promise<void> {
    const { sites } = this.#ready.land.placement();
    let gathered = 0;
    for (;;) {
      const counts = [gathered, sites.length].map((count) => count.toLocaleString('en-US')).join(' of ');
      this.#report(`Assessing receivers: ${counts}`, between(PLACED_SHARE, ASSESSED_SHARE, gathered / sites.length));
      const output = await this.#call('nextOutput');
      if (!output) break;
      const { positions, digests } = deserialize(output) as StretchOutput;
      for (const [a, packed] of digests.entries())
        positions.forEach((position, i) => (this.#digests[a][position] = unpackDigest(packed[i], sites[position])));
      gathered += positions.length;
    }
    if (gathered !== sites.length) throw new Error(`The stretches gave ${gathered} of ${sites.length} sites.`);
  }

  async #finish(): Promise<AlternativeSummary[]> {
    const { alternatives } = this.#ready;
    const summaries: AlternativeSummary[] = [];
    for (const [a, model] of alternatives.entries()) {
      const shareAt = (share: number): number =>
        between(ASSESSED_SHARE, FINISHED_SHARE, (a + share) / alternatives.length);
      this.#report(`Drawing contours: ${model.name}`, shareAt(0));
      const result = finishAlternative(this.#ready, model, this.#digests[a], ({ step, share }) =>
        this.#report(step, shareAt(share / 2)),
      );
      this.#report('Storing results', shareAt(0.5));
      for (const page of findingPages(result)) await this.#store(a, page);
      this.#digests[a] = [];
      summaries.push(result.summary);
    }
    await Promise.all(this.#storing);
    return summaries;
  }
}

/** The positions of the buildings that the study's filter left out. */
function unusedBuildings({ study, layers }: StudyInput, { land }: Prepared): number[] {
  const spec = study.layers.buildings;
  const length = (spec && layers.get(layerKey(spec, 'buildings'))?.featureCount) ?? 0;
  const used = new Set(land.usedBuildings);
  return Array.from({ length }, (_, i) => i).filter((i) => !used.has(i));
}

const TASKS = {
  async lead(
    input: StudyInput & { port: MessagePort; stretchSites: number },
  ): Promise<{ summary: Summary; unusedBuildings: number[] }> {
    try {
      const ready = prepared(input);
      const unused = unusedBuildings(input, ready);
      // Their text is a fifth of this thread's memory.
      input.layers.clear();
      const summary = await new Leader(ready, callerOn(input.port)).run(input.stretchSites);
      return { summary, unusedBuildings: unused };
    } finally {
      input.port.close();
    }
  },
};

runBehindRequests();
export type RunTasks = typeof TASKS;
export default taskRunner(TASKS);
