import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../input-error.ts';
import { outageOf } from '../outage.ts';
import { VERSION } from '../package.ts';
import type { ServeOptions } from './serve.ts';
import type { AssessOptions } from './assess.ts';
import type { CompareOptions } from './compare.ts';
import type { MitigateOptions } from './mitigate.ts';
import type { TraceOptions } from './trace.ts';
import type { InspectOptions } from './inspect.ts';
import type { TimetableOptions } from './timetable.ts';
import type { ImportOptions } from './import.ts';
import { addCatalogueCommands } from './catalogue-options.ts';
import { addExportCommand } from './export-options.ts';
import { addPassbyCommand } from './passby-options.ts';
import { addPublishCommand } from './publish-options.ts';
import { addReportCommand } from './report-options.ts';
import { addRunCommands } from './run-options.ts';
import { printError } from './terminal.ts';
import { addUserCommand } from './user-options.ts';

const EXIT_BAD_INPUT = 2;

// A reader such as `head` may stop listening.
process.stdout.on('error', () => {});

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Give a whole number from 0 to 65535.');
  return Number(text);
}

function wholeDollars(text: string): number {
  if (!/^\$?(\d{1,3}(,\d{3})+|\d+)$/.test(text)) throw new InvalidArgumentError('Give whole dollars, such as 5000000.');
  return Number(text.replace(/\D/g, ''));
}

const dataOption = (): Option =>
  new Option('--data <dir>', 'folder of the embedded database; unused if DATABASE_URL is set').default('wayside-data');

// Each command loads its own code, so that --help answers at once.
export function program(): Command {
  const wayside = new Command('wayside')
    .description('Rail noise and vibration impact assessment by the US federal methods (FRA, FTA, STB).')
    .version(VERSION)
    .exitOverride();

  wayside
    .command('serve')
    .description('serve the map and the API')
    .option('--port <n>', 'port to listen on; 0 takes any free one', portNumber, 4310)
    .option('--host <h>', 'address to listen on; any but loopback implies --auth', '127.0.0.1')
    .option('--auth', 'make people sign in; "wayside user" adds the accounts')
    .option('--trust-proxy <addresses>', 'reverse proxies to believe, such as 127.0.0.1 or 10.0.0.0/8; implies --auth')
    .addOption(dataOption())
    .option('--no-sample', 'do not load the sample study into an empty database')
    .action(async (options: ServeOptions) => (await import('./serve.ts')).serveCommand(options));

  wayside
    .command('worker')
    .description('share the large runs of the PostgreSQL database in DATABASE_URL')
    .action(async () => (await import('./worker.ts')).workerCommand());

  wayside
    .command('assess')
    .description('assess a study and write its results, without a database')
    .argument('<study>', 'the study file')
    .requiredOption('--out <dir>', 'folder for summary.json and, by alternative, receivers and contours')
    .action(async (study: string, options: AssessOptions) =>
      (await import('./assess.ts')).assessCommand(study, options),
    );

  wayside
    .command('watch')
    .description("print a study's totals whenever it or one of its files is saved")
    .argument('<study>', 'the study file')
    .action(async (study: string) => (await import('./watch.ts')).watchCommand(study));

  wayside
    .command('mitigate')
    .description("design an alternative's noise walls at least cost, and assess it with them")
    .argument('<study>', 'the study file')
    .option('--alternative <name>', 'its name or id; needed if the study has several')
    .addOption(
      new Option('--target <target>', "in place of the study's own").choices(['no-severe', 'no-moderate', 'budget']),
    )
    .option('--budget <usd>', 'seek the most benefit for this many dollars', wholeDollars)
    .requiredOption('--out <dir>', 'folder for the results, barriers.geojson and a study that uses it')
    .action(async (study: string, options: MitigateOptions) =>
      (await import('./mitigate.ts')).mitigateCommand(study, options),
    );

  wayside
    .command('trace')
    .description("show every term of one receiver's level, with its equation or table")
    .argument('<study>', 'the study file')
    .argument('<id>', "the receiver's id")
    .option('--alternative <name>', 'its name or id (default: the first)')
    .option('--json', 'print JSON')
    .action(async (study: string, id: string, options: TraceOptions) =>
      (await import('./trace.ts')).traceCommand(study, id, options),
    );

  wayside
    .command('compare')
    .description('set alternatives or runs side by side, with and without mitigation')
    .argument('<study>', 'a study file, which is assessed without a database, or the id of a stored study')
    .argument('[sides...]', 'each as [run:]alternative[:unmitigated]; the first is the baseline (default: all)')
    .option('--out <file>', 'also write a workbook (.xlsx), with every site')
    .option('--json', 'print JSON')
    .addOption(dataOption())
    .action(async (study: string, sides: string[], options: CompareOptions) =>
      (await import('./compare.ts')).compareCommand(study, sides, options),
    );

  wayside
    .command('inspect')
    .description("list a GIS file's layers, coordinate systems and fields")
    .argument('<file>', 'a shapefile, GeoPackage, FileGDB, GeoJSON, KML, KMZ, DXF, CSV, XLSX or GTFS feed')
    .option('--layer <name>', 'only this layer')
    .option('--crs <crs>', 'its coordinate system, such as EPSG:2249')
    .option('--encoding <name>', 'its code page, such as windows-1252')
    .option('--x <column>', "a table's column of longitudes or eastings")
    .option('--y <column>', "a table's column of latitudes or northings")
    .option('--wkt <column>', "a table's column of shapes as WKT")
    .option('--json', 'print JSON')
    .action(async (file: string, options: InspectOptions) =>
      (await import('./inspect.ts')).inspectCommand(file, options),
    );

  wayside
    .command('timetable')
    .description("count a GTFS route's trains by day, by night and in the peak hour")
    .argument('<feed>', 'the zipped feed; "inspect" lists its routes and dates')
    .requiredOption('--route <route>', 'its id or name')
    .requiredOption('--date <date>', 'the service day, such as 2027-03-15')
    .option('--stop <stop>', 'count the trains that call at this stop, by their time there')
    .option('--json', 'print JSON')
    .action(async (feed: string, options: TimetableOptions) =>
      (await import('./timetable.ts')).timetableCommand(feed, options),
    );

  wayside
    .command('import')
    .description('store a study and its files in the database, and run it; or restore a bundle')
    .argument('<study>', 'the study file, or a .wayside bundle')
    .addOption(dataOption())
    .option('--no-run', 'store it without running it')
    .action(async (study: string, options: ImportOptions) =>
      (await import('./import.ts')).importCommand(study, options),
    );
  addRunCommands(wayside, dataOption);
  addExportCommand(wayside, dataOption());
  addReportCommand(wayside, dataOption());
  addCatalogueCommands(wayside);
  addPublishCommand(wayside, dataOption());
  addPassbyCommand(wayside);
  addUserCommand(wayside, dataOption);
  return wayside;
}

/** Runs a command line, and returns its exit code. */
export async function main(argv: readonly string[]): Promise<number> {
  try {
    await program().parseAsync(argv);
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
    if (!(error instanceof InputError) && outageOf(error)) {
      printError(`Error: ${(error as Error).message}`);
      return 1;
    }
    if (!(error instanceof InputError)) throw error;
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    for (const problem of error.problems) printError(`Error: ${problem}`);
    return EXIT_BAD_INPUT;
  }
}
