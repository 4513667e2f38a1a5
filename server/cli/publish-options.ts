import type { Command, Option } from 'commander';
import { PUBLIC_FIELD_NAMES } from '../publish/public-data.ts';

export interface PublishOptions {
  out: string;
  settings?: string;
  title?: string;
  agency?: string;
  contact?: string;
  notice?: string;
  logo?: string;
  alternative?: string[];
  fields?: string;
  messages?: string[];
  run?: string;
  data: string;
}

const another = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addPublishCommand(wayside: Command, dataOption: Option): void {
  wayside
    .command('publish')
    .description("write the residents' page as a static site, for any web host")
    .argument('<study>', 'a study file, which is assessed without a database, or the id of a stored study')
    .requiredOption('--out <dir>', 'a new or empty folder, or that of an earlier site')
    .option('--agency <name>', 'who publishes it')
    .option('--contact <contact>', 'a web address, an email address or a phone number')
    .option('--title <text>', "the project's name (default: the study's)")
    .option('--notice <text>', 'shown on the page and on the printed answer')
    .option('--logo <file>', 'a PNG, JPEG, WebP or SVG image')
    .option('--alternative <name>', 'its name or id; repeat for several (default: all)', another)
    .option('--fields <list>', `of ${PUBLIC_FIELD_NAMES.join(', ')}; or none (default: all but id)`)
    .option('--messages <file>', 'a message file named for its language, such as vi.json; may be repeated', another)
    .option('--settings <file>', 'these settings as JSON; flags win over it')
    .option('--run <number>', "a stored study's run (default: the one last published, or else the last that is done)")
    .addOption(dataOption)
    .action(async (study: string, options: PublishOptions) =>
      (await import('./publish.ts')).publishCommand(study, options),
    );
}
