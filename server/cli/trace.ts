import { trackResult } from '../assessment/assess.ts';
import { placeSites } from '../assessment/placement.ts';
import { ReceiverAssessor } from '../assessment/receiver.ts';
import { traceOf } from '../assessment/trace.ts';
import { traceText } from '../export/trace-text.ts';
import { InputError } from '../input-error.ts';
import { prepareFromDisk } from './assess.ts';
import { print, ProgressLine } from './terminal.ts';

export interface TraceOptions {
  alternative?: string;
  json?: boolean;
}

export async function traceCommand(studyPath: string, id: string, options: TraceOptions): Promise<void> {
  const progress = new ProgressLine();
  const { sites, buildings, plane, alternatives } = await prepareFromDisk(studyPath, progress);
  progress.clear();

  const wanted = options.alternative ?? alternatives[0].id;
  const alternative =
    alternatives.find((each) => each.id === wanted) ?? alternatives.find(({ name }) => name === wanted);
  if (!alternative)
    throw new InputError(
      `The study has no alternative "${wanted}". Use one of ${alternatives.map((each) => each.id).join(', ')}.`,
    );
  const placement = placeSites(sites, buildings, plane);
  const site = placement.sites.find((each) => each.id === id);
  if (!site)
    throw new InputError(`The study has no receiver "${id}". Use an id from receivers.csv, such as ${sites[0].id}.`);

  const result = new ReceiverAssessor(alternative, placement.footprints, plane).assess(site);
  const trace = traceOf(result, alternative.tracks.map(trackResult), alternative.criteria);
  print(options.json ? JSON.stringify(trace, null, 2) : `Alternative: ${alternative.name}\n${traceText(trace)}`);
}
