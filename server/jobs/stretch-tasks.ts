// A thread that assesses stretches. It keeps the models of the last run that it worked on.
import { deserialize, serialize } from 'node:v8';
import type { MessagePort } from 'node:worker_threads';
import { sitePage, type ResultPage } from '../../db/pages.ts';
import { digestOf, packDigest, type PackedDigest } from '../assessment/digest.ts';
import { neighbourlyOrder } from '../assessment/placement.ts';
import { prepareAgain } from '../assessment/prepare.ts';
import { assessSite } from '../assessment/receiver.ts';
import { footprintsWithin, placeStretch, type Plan, type Shapes, type Stretch } from '../assessment/stretch.ts';
import { BeyondLoaded, Footprints } from '../corridor/footprints.ts';
import { boxAround, widened, type Box } from '../corridor/plane.ts';
import type { Shape } from '../import/types.ts';
import { SITE_ROLES, type SiteRole } from '../study/layer-uses.ts';
import { callerOn, type Caller } from './calls.ts';
import { unpaged } from './study-input.ts';
import { runBehindRequests, taskRunner } from './task-runner.ts';
import type { StretchStore } from './work-stretch.ts';

export interface StretchOutput {
  positions: number[];
  /** By alternative. */
  digests: PackedDigest[][];
}

interface Assessment {
  /** By alternative. */
  pages: ResultPage[];
  output: Uint8Array;
  buildingCount: number;
}

const FIRST_WIDENING_FT = 2000;

let footprints = new Footprints([]);
let kept: (ReturnType<typeof prepareAgain> & { runId: string; plan: Plan }) | undefined;

async function modelsOf(runId: string, call: Caller<StretchStore>): Promise<NonNullable<typeof kept>> {
  if (kept?.runId === runId) return kept;
  kept = undefined;
  const { study, layers, plan: bytes } = await call('run');
  const plan = deserialize(bytes) as Plan;
  return (kept = { ...prepareAgain(study, unpaged(layers), plan.bearings, () => footprints), runId, plan });
}

const shapesFrom = (text: string): Shapes => new Map(JSON.parse(text) as [number, Shape][]);

async function assessStretch(runId: string, stretch: Stretch, call: Caller<StretchStore>): Promise<Assessment> {
  const { plane, plan, alternatives } = await modelsOf(runId, call);
  const shapes: Partial<Record<SiteRole, Shapes>> = {};
  for (const role of SITE_ROLES) {
    const positions = stretch.sites.flatMap((site) => (site.source === role ? site.featureIndex : []));
    if (positions.length > 0) shapes[role] = shapesFrom(await call('shapes', { role, positions }));
  }

  function assessAll(): Assessment {
    const sites = placeStretch(stretch, shapes, footprints, plane);
    const order = [...neighbourlyOrder(sites)];
    const positions = order.map((i) => stretch.positions[i]);
    const output: StretchOutput = { positions, digests: [] };
    const pages = alternatives.map((model) => {
      const results = order.map((i) => assessSite(model, sites[i]));
      output.digests.push(results.map((result) => packDigest(digestOf(result, model))));
      return sitePage(positions, results);
    });
    return { pages, output: serialize(output), buildingCount: footprints.items.length };
  }

  for (let ground: Box | null = stretch.ground, moreFt = FIRST_WIDENING_FT; ; moreFt *= 2) {
    const text = ground ? await call('shapes', { role: 'buildings', bounds: plane.boundsOf(ground) }) : '[]';
    footprints = footprintsWithin(ground, shapesFrom(text), plan, plane);
    try {
      return assessAll();
    } catch (error) {
      if (!(error instanceof BeyondLoaded && ground)) throw error;
      ground = widened(boxAround(ground, error.box), moreFt);
    }
  }
}

const TASKS = {
  stretch: ({ runId, input, port }: { runId: string; input: Uint8Array; port: MessagePort }): Promise<Assessment> =>
    assessStretch(runId, deserialize(input) as Stretch, callerOn(port)).finally(() => port.close()),
};

runBehindRequests();
export type StretchTasks = typeof TASKS;
export default taskRunner(TASKS);
