// Times `wayside assess` on the real corridors in ../shared/real, and measures how steady the count of rows is.
// Name `general`, `detailed` or `rows` to run only those parts.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { prepare } from '../../server/assessment/prepare.ts';
import { assessSite } from '../../server/assessment/receiver.ts';
import { outlineOfRings } from '../../server/corridor/outline.ts';
import { openStudyFile, readLayers } from '../../server/study/study-file.ts';
import { checkContours } from './contour-match.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const studyOf = (corridor) => path.join(ROOT, '..', 'shared', 'real', corridor, 'study.json');
const LIMITS_S = { 'cambridge-ma': 20, 'san-jose-ca': 20 };
const DETAILED_LIMIT_S = 40;
const RUNS = Number(process.env.BENCH_RUNS ?? 3);
const MOVE_FT = 3;
/** Has the command report its own peak memory and processor time. */
const METER = `data:text/javascript,process.on('exit',()=>console.error('\\nusage '+JSON.stringify(process.resourceUsage())))`;

function timeOnce(study, out) {
  rmSync(out, { recursive: true, force: true });
  const command = ['--import', METER, path.join(ROOT, 'bin', 'wayside.js'), 'assess', study, '--out', out];
  const began = performance.now();
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(stderr);
  const usage = JSON.parse([...stderr.matchAll(/^usage (.*)$/gm)].at(-1)[1]);
  return { seconds, usage, summary: JSON.parse(readFileSync(path.join(out, 'summary.json'), 'utf8')) };
}

function timeStudy(title, study, limitS, out) {
  const runs = Array.from({ length: RUNS }, () => timeOnce(study, out)).sort((a, b) => a.seconds - b.seconds);
  const { seconds, usage, summary } = runs[RUNS >> 1];
  const processorS = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  console.log(
    `\n${title}: ${seconds.toFixed(1)} s, the median of ${RUNS} (limit ${limitS} s); ` +
      `${processorS.toFixed(1)} s of processor; ${Math.round(usage.maxRSS / 1024)} MB at most`,
  );
  for (const { name, totals } of summary.alternatives) {
    const sites = Object.entries(totals.byImpact).map(([impact, { sites, units }]) => `${impact} ${sites} (${units})`);
    console.log(`  ${name}, sites (dwelling units): ${sites.join(', ')}`);
  }
  if (seconds > limitS) process.exitCode = 1;
}

async function prepareStudy(study) {
  const file = await openStudyFile(study);
  return prepare(file.study, await readLayers(file));
}

/** Every alternative of a corridor by the Detailed Analysis, with shielded contours. */
async function timeDetailed(corridor, folder) {
  const document = JSON.parse(readFileSync(studyOf(corridor), 'utf8'), (key, value) =>
    key === 'file' ? path.resolve(path.dirname(studyOf(corridor)), value) : value,
  );
  for (const alternative of document.alternatives)
    Object.assign(alternative, { method: 'detailed', ground: 'soft', shieldedContours: true });
  const [study, out] = ['study.json', 'out'].map((name) => path.join(folder, name));
  writeFileSync(study, JSON.stringify(document));
  timeStudy(`${corridor}, Detailed Analysis with shielded contours`, study, DETAILED_LIMIT_S, out);
  console.log(`\n${corridor}, verdicts that the shielded contours match:`);
  const prepared = await prepareStudy(study);
  if (!checkContours(out, prepared, prepared.land.placement())) process.exitCode = 1;
}

/** Moves each assessed site a little, in directions spread evenly round the compass, and counts its rows again. */
async function measureRows(corridor) {
  const prepared = await prepareStudy(studyOf(corridor));
  const placement = prepared.land.placement();
  console.log(`\n${corridor}, each site moved ${MOVE_FT} ft:`);
  for (const alternative of prepared.alternatives) {
    const pairs = placement.sites.flatMap((site, i) => {
      const before = assessSite(alternative, site).receiver;
      if (before.rows === null) return [];
      const turnRad = i * Math.PI * (3 - Math.sqrt(5));
      const moved = ({ x, y }) => ({ x: x + MOVE_FT * Math.cos(turnRad), y: y + MOVE_FT * Math.sin(turnRad) });
      const outline = outlineOfRings(site.outline.rings.map((ring) => ring.map(moved)));
      const after = assessSite(alternative, { ...site, outline }).receiver;
      return after.rows === null ? [] : [[before, after]];
    });
    const share = (test) => `${((100 * pairs.filter(test).length) / pairs.length).toFixed(1)}%`;
    const total = (key) => pairs.reduce((sum, [before]) => sum + before[key], 0);
    console.log(
      `  ${alternative.name}: of ${pairs.length} sites, the rows change for ${share(([a, b]) => a.rows !== b.rows)}, ` +
        `the level by over 1 dB for ${share(([a, b]) => Math.abs(a.projectDba - b.projectDba) > 1)} ` +
        `and the verdict for ${share(([a, b]) => a.impact !== b.impact)}; ` +
        `one row for each ${Math.round(total('distanceFt') / total('rows'))} ft`,
    );
  }
}

if (!existsSync(studyOf('san-jose-ca'))) {
  console.error('This benchmark needs the real corridors in ../shared/real, which are not part of the project.');
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`);
const wants = (part) => process.argv.length === 2 || process.argv.includes(part);
const folder = mkdtempSync(path.join(tmpdir(), 'wayside-bench-'));
try {
  for (const [corridor, limitS] of wants('general') ? Object.entries(LIMITS_S) : [])
    timeStudy(corridor, studyOf(corridor), limitS, path.join(folder, 'out'));
  if (wants('detailed')) await timeDetailed('san-jose-ca', folder);
  if (wants('rows')) await measureRows('san-jose-ca');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
