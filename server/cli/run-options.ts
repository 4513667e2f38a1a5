import { InvalidArgumentError, type Command, type Option } from 'commander';
import type { RunsOptions } from './runs.ts';

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Give a whole number, such as 3.');
  return Number(text);
}

export function addRunCommands(wayside: Command, dataOption: () => Option): void {
  const runs = wayside.command('runs').description('list, cancel and delete the runs of stored studies');
  runs
    .command('list')
    .description('list each stored study with its runs')
    .addOption(dataOption())
    .action(async (options: RunsOptions) => (await import('./runs.ts')).listCommand(options));
  runs
    .command('cancel')
    .description('cancel a run that is waiting or under way')
    .argument('<study>', "the stored study's id")
    .argument('<run>', "the run's number", wholeNumber)
    .addOption(dataOption())
    .action(async (study: string, run: number, options: RunsOptions) =>
      (await import('./runs.ts')).cancelCommand(study, run, options),
    );
  runs
    .command('delete')
    .description('delete one run, or all but the newest')
    .argument('<study>', "the stored study's id")
    .argument('[run]', "the run's number", wholeNumber)
    .option('--keep <n>', 'delete every run older than the newest n that are done', wholeNumber)
    .addOption(dataOption())
    .action(async (study: string, run: number | undefined, options: RunsOptions) =>
      (await import('./runs.ts')).deleteCommand(study, run, options),
    );
  wayside
    .command('compact')
    .description('give the space of deleted runs and studies back to the disk; it locks each table in turn')
    .addOption(dataOption())
    .action(async (options: RunsOptions) => (await import('./runs.ts')).compactCommand(options));
}
