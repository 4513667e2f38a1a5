import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { InputError } from '../input-error.ts';

/** Never from an argument, which other users and the shell's history would see. */
export async function askPassword(name: string): Promise<string> {
  const terminal = Boolean(process.stdin.isTTY);
  const unseen = new Writable({ write: (_text, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: unseen, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    if (terminal) process.stderr.write(prompt);
    const line = await lines.next();
    if (terminal) process.stderr.write('\n');
    if (line.done) throw new InputError('No password was given. Type it when asked, or pipe it to standard input.');
    // PowerShell may put a byte-order mark before what it pipes.
    return line.value.replace(/^\ufeff/, '');
  }
  try {
    const password = await ask(`Password for ${name}: `);
    if (terminal && password !== (await ask('The same again: ')))
      throw new InputError('The two passwords differ. Try again.');
    return password;
  } finally {
    reader.close();
  }
}
