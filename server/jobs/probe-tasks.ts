// The level at any point of a run. One thread answers, and keeps the latest runs ready.
import { LRUCache } from 'lru-cache';
import type { Prepared } from '../assessment/prepare.ts';
import { probe, type Probe } from '../assessment/probe.ts';
import type { LandUse } from '../study/land-uses.ts';
import { prepared, type StudyInput } from './study-input.ts';
import { taskRunner } from './task-runner.ts';

interface ProbeInput {
  runId: string;
  alternativeId: string;
  lon: number;
  lat: number;
  landUse: LandUse;
  /** Without it, the task gives undefined unless the run is ready. */
  inputs?: StudyInput;
}

const runs = new LRUCache<string, Prepared>({ max: 3 });

const TASKS = {
  probe({ runId, alternativeId, lon, lat, landUse, inputs }: ProbeInput): Probe | undefined {
    if (inputs && !runs.has(runId)) runs.set(runId, prepared(inputs));
    const ready = runs.get(runId);
    return ready && probe(ready, alternativeId, [lon, lat], landUse);
  },
};

export type ProbeTasks = typeof TASKS;
export default taskRunner(TASKS);
