import { MessageChannel } from 'node:worker_threads';
import type { CommandTasks } from '../jobs/command-tasks.ts';
import { Pool, RUN_HEAP } from '../jobs/pool.ts';
import { print, ProgressLine, summaryText } from './terminal.ts';

export interface AssessOptions {
  out: string;
}

export async function assessCommand(studyPath: string, { out }: AssessOptions): Promise<void> {
  const progress = new ProgressLine();
  const pool = new Pool<CommandTasks>('command-tasks', 1, RUN_HEAP);
  const { port1, port2: port } = new MessageChannel();
  port1.on('message', progress.report);
  try {
    const summary = await pool.run('assess', { studyPath, out, port }, { transferList: [port] });
    progress.clear();
    print(`${summaryText(summary)}\n\nThe results are in ${out}`);
  } finally {
    port1.close();
    await pool.close();
  }
}
