import { Option, type Command } from 'commander';
import { EXPORT_FORMAT_NAMES, type ExportFormat } from '../export/format-list.ts';

export interface ExportOptions {
  format: ExportFormat | 'bundle';
  out: string;
  alternative?: string;
  crs?: string;
  run?: string;
  data: string;
}

export function addExportCommand(wayside: Command, dataOption: Option): void {
  wayside
    .command('export')
    .description('write one alternative for a GIS or a spreadsheet, or a whole study as a bundle')
    .argument('<study>', 'a study file, which is assessed without a database, or the id of a stored study')
    .addOption(new Option('--format <format>').choices([...EXPORT_FORMAT_NAMES, 'bundle']).makeOptionMandatory())
    .requiredOption('--out <file>', 'the file to write')
    .option('--alternative <name>', 'its name or id (default: the first)')
    .option(
      '--crs <crs>',
      'a coordinate system such as EPSG:2249, or "parcels" or another layer for its own (default: WGS84)',
    )
    .option('--run <number>', "a stored study's run (default: the last that is done; for a bundle, all)")
    .addOption(dataOption)
    .action(async (study: string, options: ExportOptions) =>
      (await import('./export.ts')).exportCommand(study, options),
    );
}
