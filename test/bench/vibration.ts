// What the General vibration assessment adds to a run on the real corridors in ../shared/real. It fails over 20%.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { assess } from '../../server/assessment/assess.ts';
import { prepare } from '../../server/assessment/prepare.ts';
import { writeRun } from '../../server/export/write-run.ts';
import { openStudyFile, readLayers } from '../../server/study/study-file.ts';

const studyOf = (corridor) => fileURLToPath(new URL(`../../../shared/real/${corridor}/study.json`, import.meta.url));
const RUNS = Number(process.env.BENCH_RUNS ?? 3);
const MOST_ADDED = 0.2;

const processorS = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function timeOnce(study, layers, readS, method) {
  const alternatives = study.alternatives.map((alternative) => ({ ...alternative, vibration: { method } }));
  const out = mkdtempSync(path.join(tmpdir(), 'wayside-bench-'));
  try {
    globalThis.gc?.();
    const began = processorS();
    const run = assess(prepare({ ...study, alternatives }, layers));
    const assessS = processorS() - began;
    await writeRun(run, out);
    const totalS = readS + processorS() - began;
    const storedMb = run.alternatives.reduce((sum, { receivers }) => sum + JSON.stringify(receivers).length, 0) / 1e6;
    return { assessS, totalS, storedMb, summary: run.summary };
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}

if (!existsSync(studyOf('san-jose-ca'))) {
  console.error('This benchmark needs the real corridors in ../shared/real, which are not part of the project.');
  process.exit(2);
}
for (const corridor of ['cambridge-ma', 'san-jose-ca']) {
  const file = await openStudyFile(studyOf(corridor));
  const began = processorS();
  const layers = await readLayers(file);
  const readS = processorS() - began;
  // The first run warms the compiler. The rest take turns, so that a change in the machine's load falls on both.
  const { summary } = await timeOnce(file.study, layers, readS, 'general');
  const runs = { none: [], general: [] };
  for (let i = 0; i < RUNS; i++)
    for (const method of ['none', 'general']) runs[method].push(await timeOnce(file.study, layers, readS, method));

  console.log(`\n${corridor}, in processor time, the median of ${RUNS}:`);
  const figures = {
    totalS: 'reading, assessing and writing, s',
    assessS: 'assessing alone, s',
    storedMb: 'receivers as JSON, MB',
  };
  for (const [key, title] of Object.entries(figures)) {
    const [without, withIt] = [runs.none, runs.general].map((each) => median(each.map((run) => run[key])));
    const added = withIt / without - 1;
    console.log(
      `  ${title}: ${without.toFixed(2)} without, ${withIt.toFixed(2)} with (${(100 * added).toFixed(0)}% more)`,
    );
    if (key === 'totalS' && added >= MOST_ADDED) process.exitCode = 1;
  }
  for (const { name, counts } of summary.alternatives) {
    const found = counts.filter(({ id }) => /^(vibration|groundborne)-/.test(id));
    console.log(`  ${name}, sites with an impact: ${found.map(({ id, sites }) => `${id} ${sites}`).join(', ')}`);
  }
}
