import { traceContextOf } from '../assessment/assess.ts';
import { assessSite } from '../assessment/receiver.ts';
import { traceOf } from '../assessment/trace.ts';
import { traceText } from '../export/trace-text.ts';
import { InputError } from '../input-error.ts';
import { prepareFromDisk } from './prepare-from-disk.ts';
import { print, ProgressLine } from './terminal.ts';

export interface TraceOptions {
  alternative?: string;
  json?: boolean;
}

export async function traceCommand(studyPath: string, id: string, options: TraceOptions): Promise<void> {
  const progress = new ProgressLine();
  const prepared = await prepareFromDisk(studyPath, progress);
  const { alternatives } = prepared;
  const { sites } = prepared.land.placement();
  progress.clear();

  const wanted = options.alternative ?? alternatives[0].id;
  const alternative =
    alternatives.find((each) => each.id === wanted) ?? alternatives.find(({ name }) => name === wanted);
  if (!alternative)
    throw new InputError(
      `The study has no alternative "${wanted}". Use one of ${alternatives.map((each) => each.id).join(', ')}.`,
    );
  const site = sites.find((each) => each.id === id);
  if (!site)
    throw new InputError(`The study has no receiver "${id}". Use an id from receivers.csv, such as ${sites[0].id}.`);

  const trace = traceOf(assessSite(alternative, site), traceContextOf(alternative));
  print(options.json ? JSON.stringify(trace, null, 2) : `Alternative: ${alternative.name}\n${traceText(trace)}`);
}
