// What the benchmarks share.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeLineScene } from '../support/line-scene.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const RUNS = Number(process.env.BENCH_RUNS ?? 3);
/** Has the command report its own peak memory and processor time. */
const METER = `data:text/javascript,import{isMainThread as m}from'node:worker_threads';m&&process.on('exit',()=>console.error('\\nusage '+JSON.stringify(process.resourceUsage())))`;

export const scratch = mkdtempSync(path.join(tmpdir(), 'wayside-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const realStudy = (corridor) => path.join(ROOT, '..', 'shared', 'real', corridor, 'study.json');

/** The study of a scene: so many km of the seeded line, or a real corridor. Undefined if that is not at hand. */
export function sceneStudy(name) {
  if (!/^\d+$/.test(name)) return existsSync(realStudy(name)) ? realStudy(name) : undefined;
  const folder = path.join(ROOT, 'node_modules', '.cache', 'wayside-scenes', name);
  return existsSync(path.join(folder, 'study.json')) ? path.join(folder, 'study.json') : writeLineScene(folder, +name);
}

/** The scenes named on the command line, or else these, each with its study. */
export const scenes = (...names) =>
  (process.argv.length > 2 ? process.argv.slice(2) : names).flatMap((name) => {
    const study = sceneStudy(name);
    if (!study) console.log(`\n${name} is not in ../shared/real, so it is left out.`);
    return study ? [{ name, title: /^\d/.test(name) ? `${name} km` : name, study }] : [];
  });

export async function timed(work) {
  const began = performance.now();
  const value = await work();
  return [(performance.now() - began) / 1000, value];
}

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export async function medianOf(measure, runs = RUNS) {
  const results = [];
  for (let i = 0; i < runs; i++) results.push(await measure(i));
  return results.sort((a, b) => (a.seconds ?? a) - (b.seconds ?? b))[runs >> 1];
}

/** Prints a figure. One that passes `most` fails the benchmark. */
export function report(label, value, unit, most?) {
  const verdict = most === undefined ? '' : `  (target ${most}: ${value <= most ? 'met' : 'MISSED'})`;
  console.log(
    `  ${label.padEnd(58)}${Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 4 }).padStart(9)} ${unit}${verdict}`,
  );
  if (most !== undefined && !(value <= most)) process.exitCode = 1;
}

/** From starting Node to the last file written. */
export async function timeAssess(study, out = path.join(scratch, 'out')) {
  rmSync(out, { recursive: true, force: true });
  const command = ['--import', METER, path.join(ROOT, 'bin', 'wayside.js'), 'assess', study, '--out', out];
  const [seconds, { status, stderr }] = await timed(() => spawnSync(process.execPath, command, { encoding: 'utf8' }));
  if (status !== 0) throw new Error(stderr);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(/^usage (.*)$/m.exec(stderr)[1]);
  const summary = JSON.parse(readFileSync(path.join(out, 'summary.json'), 'utf8'));
  return { seconds, processorS: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, summary };
}

/** Linux only. */
export const peakMegabytes = (pid) =>
  Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
