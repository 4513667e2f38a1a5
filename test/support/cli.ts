import { spawn } from 'node:child_process';
import path from 'node:path';
import { PACKAGE_ROOT } from '../../server/package.ts';
import { until } from './api.ts';

/** Starts Node on a script. The tester's own DATABASE_URL never reaches it. */
function start(script, args, env) {
  const child = spawn(process.execPath, [path.join(PACKAGE_ROOT, script), ...args], {
    env: { ...process.env, DATABASE_URL: '', ...env },
    // A command that hangs must not outlive its test for long.
    timeout: 15 * 60_000,
    killSignal: 'SIGKILL',
  });
  const output = { stdout: '', stderr: '', code: undefined };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  const ended = new Promise<typeof output>((resolve) =>
    child.on('close', (code) => resolve(Object.assign(output, { code }))),
  );
  return { child, output, ended };
}

/** Runs the built command line to its end: `code`, `stdout` and `stderr`. */
export function wayside(args, env = {}, input?) {
  const { child, ended } = start('bin/wayside.js', args, env);
  if (input !== undefined) child.stdin.on('error', () => {}).end(input);
  return ended;
}

/** The flags and the environment that point a command at a `freshDatabase`. */
export const pointedAt = ({ folder, url }) => (folder ? [['--data', folder], {}] : [[], { DATABASE_URL: url }]);

/** Starts a command that goes on until it is stopped, and waits until it prints something. `match` is what matched. */
export async function longProcess([script, ...args], env, ready) {
  const { child, output, ended } = start(script, args, env);
  const stop = (signal = 'SIGTERM') => (child.kill(signal), ended);
  try {
    const match = await until(() => {
      if (output.code !== undefined) throw new Error(`The command ended: ${output.stderr}`);
      return output.stdout.match(ready);
    });
    const events = () => output.stderr.match(/^\{.*\}$/gm)?.map((line) => JSON.parse(line)) ?? [];
    return { match, output, stop, ended, events, pid: child.pid };
  } catch (error) {
    await stop('SIGKILL');
    throw error;
  }
}

/** Starts the service as a process on a free port. `address` is what it printed. */
export async function serveProcess(location, { flags = [], command = ['bin/wayside.js', 'serve'], env = {} } = {}) {
  const [where, pointing] = pointedAt(location);
  const args = [...command, '--port', '0', ...where, ...flags];
  const service = await longProcess(args, { ...pointing, ...env }, /ready: (\S+)\n/);
  return { ...service, address: service.match[1], url: new URL(service.match[1]).origin };
}

export const workerProcess = ({ url }, env = {}) =>
  longProcess(['bin/wayside.js', 'worker'], { DATABASE_URL: url, ...env }, /ready/);
