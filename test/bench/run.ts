// npm run bench [NAME [ARGUMENTS]]. With no name, it runs those that have a target in docs/performance.md.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cpus, loadavg, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';

const [name, ...args] = process.argv.slice(2);
const gigabytes = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} × ${cpus()[0].model}, ${gigabytes} GB, Node ${process.version}, load ${loadavg()[0]}`);
for (const each of name ? [name] : ['assess', 'geometry', 'service', 'table', 'workers']) {
  const script = fileURLToPath(new URL(`${each}.ts`, import.meta.url));
  if (!existsSync(script)) throw new Error(`There is no test/bench/${each}.ts.`);
  if (spawnSync(process.execPath, [...process.execArgv, script, ...args], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}
