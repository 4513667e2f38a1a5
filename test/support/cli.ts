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

/** Starts the service as a process on a free port. `address` is what it printed. */
export async function serveProcess(location, { flags = [], command = ['bin/wayside.js', 'serve'] } = {}) {
  const [where, env] = pointedAt(location);
  const { child, output, ended } = start(command[0], [...command.slice(1), '--port', '0', ...where, ...flags], env);
  const stop = (signal = 'SIGTERM') => (child.kill(signal), ended);
  try {
    const address = await until(() => {
      if (output.code !== undefined) throw new Error(`The service ended: ${output.stderr}`);
      return output.stdout.match(/ready: (\S+)\n/)?.[1];
    });
    return { address, url: new URL(address).origin, output, stop };
  } catch (error) {
    await stop('SIGKILL');
    throw error;
  }
}
