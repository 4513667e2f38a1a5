import { InvalidArgumentError, Option, type Command } from 'commander';
import { THEMES, type Theme } from '../assessment/themes.ts';
import { mapBookSchema, SCALES_FT_PER_INCH } from '../report/options.ts';

export interface ReportOptions {
  out: string;
  maps: (Theme | 'none')[];
  scale: number;
  run?: string;
  data: string;
}

function scale(text: string): number {
  const { data } = mapBookSchema.shape.ftPerInch.safeParse(text);
  if (data) return data;
  throw new InvalidArgumentError(`Give whole feet, from ${SCALES_FT_PER_INCH.least} to ${SCALES_FT_PER_INCH.most}.`);
}

export function addReportCommand(wayside: Command, dataOption: Option): void {
  wayside
    .command('report')
    .description("write the technical report (DOCX), and each alternative's map books (PDF)")
    .argument('<study>', 'a study file, which is assessed without a database, or the id of a stored study')
    .requiredOption('--out <dir>', 'folder for report.docx and the map books')
    .addOption(
      new Option('--maps <subjects...>', 'what the map books show')
        .choices([...THEMES, 'none'])
        .default(THEMES, 'all that were assessed'),
    )
    .option('--scale <ft>', 'feet to the inch on a sheet', scale, SCALES_FT_PER_INCH.usual)
    .option('--run <number>', "a stored study's run (default: the last that is done)")
    .addOption(dataOption)
    .action(async (study: string, options: ReportOptions) =>
      (await import('./report.ts')).reportCommand(study, options),
    );
}
