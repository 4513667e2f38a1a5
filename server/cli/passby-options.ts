import { InvalidArgumentError, Option, type Command } from 'commander';
import { MODES } from '../acoustics/compliance/metrics.ts';
import { LINES, VEHICLE_NAMES, WEIGHTINGS, ZONES } from '../passby/choices.ts';

/** The rest are the keys of a reading and of the settings, which their schemas check. */
export interface PassbyOptions extends Record<string, unknown> {
  trainLengthFt?: number;
  speedMph?: number;
  limit?: Record<string, number>;
  out?: string;
  json?: boolean;
  explain?: boolean;
}

function decimal(text: string): number {
  if (!/^[-+]?(\d+\.?\d*|\.\d+)$/.test(text.trim())) throw new InvalidArgumentError('Give a number, such as 12.5.');
  return Number(text);
}

function limit(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [id, dba, ...rest] = text.split('=');
  if (!dba || rest.length > 0) throw new InvalidArgumentError('Give a name and a level, such as eu-coach-80=79.');
  return { ...earlier, [id]: decimal(dba) };
}

export function addPassbyCommand(wayside: Command): void {
  const choice = (flags: string, about: string, choices: readonly string[]): Option =>
    new Option(flags, about).choices(choices);
  wayside
    .command('passby')
    .description("check a recorded pass-by against the US, EU, Chinese and Japanese limits on a train's noise")
    .argument('<record>', 'a time history of A-weighted levels, as CSV or XLSX')
    .optionsGroup('The test:')
    .addOption(choice('--vehicle <class>', 'a high-speed trainset is an emu', VEHICLE_NAMES).makeOptionMandatory())
    .option('--train-length-m <m>', 'from nose to tail', decimal)
    .addOption(new Option('--train-length-ft <ft>', 'or in feet').argParser(decimal).conflicts('trainLengthM'))
    .option('--speed-kmh <km/h>', 'as it passed', decimal)
    .addOption(new Option('--speed-mph <mph>', 'or in mph').argParser(decimal).conflicts('speedKmh'))
    .requiredOption(
      '--position <n>',
      'the microphone, out and up. 1: 7.5 and 1.2 m; 2: 7.5 and 3.5 m; 3: 25 and 3.5 m; 4: 30 and 1.2 m',
      decimal,
    )
    .option('--nose-s <s>', 'when the nose passes (default: the loudest window)', decimal)
    .option('--from-s <s>', 'leave out the record before this time', decimal)
    .option('--to-s <s>', 'leave out the record from this time on', decimal)
    .optionsGroup('The limits:')
    .option('--service-speed-kmh <km/h>', "judge at this speed (default: the test's)", decimal)
    .option('--day-trains <n>', 'in 16 hours, for China', decimal)
    .option('--night-trains <n>', 'in 8 hours, for China', decimal)
    .option('--peak-hour-trains <n>', 'for the hourly Leq', decimal)
    .addOption(choice('--line <age>', "for China's night (default: new)", LINES))
    .addOption(choice('--zone <zone>', 'for Japan (default: residential)', ZONES))
    .option('--other-maxima-dba <list>', "up to 19 other trains' slow maxima, for Japan, such as 71.2,70.4", (text) =>
      text.split(',').map(decimal),
    )
    .option('--built-before-1980', 'of a locomotive other than a switcher, for the US')
    .option('--limit <name=dBA>', 'confirm or replace a limit, such as eu-coach-80=79; may be repeated', limit)
    .addOption(choice('--mode <mode>', "report repeats the faults of FRA 2022's tables (default: recommended)", MODES))
    .optionsGroup('The file:')
    .option('--sheet <name>', 'of a workbook')
    .option('--time-column <column>', 'its name, or its number from 1')
    .option('--level-column <column>', 'its name, or its number from 1')
    .option('--step-s <s>', 'the time between samples, for a file without usable times', decimal)
    .addOption(choice('--weighting <time>', "of the levels (default: by the column's name, or none)", WEIGHTINGS))
    .option('--encoding <name>', 'its code page, such as shift_jis')
    .optionsGroup('The train for a study:')
    .option('--model <model>', 'such as fra-emu (default: one that suits the vehicle and its speed)')
    .option('--power-units <n>', 'of the train that was measured', decimal)
    .option('--cars <n>', 'default: as many as make up the length', decimal)
    .option('--throttle <notch>', "for FTA's diesels (default: 8)", decimal)
    .option('--track-type <type>', 'at the test: ballast, slab or embedded')
    .option('--jointed', 'the rail at the test was jointed')
    .option('--ground <ground>', 'at the test: soft or hard')
    .optionsGroup('Output:')
    .option('--explain', "show each verdict's remarks and arithmetic")
    .option('--json', 'print JSON')
    .option('--out <dir>', 'write analysis.json, the plots as SVG, and train.json for a study')
    .action(async (record: string, options: PassbyOptions) =>
      (await import('./passby.ts')).passbyCommand(record, options),
    );
}
