import { InputError } from '../input-error.ts';
import type { Study } from '../study/schema.ts';
import { didYouMean } from '../words.ts';
import { positionOf } from './job.ts';

/** The position of the alternative of some id or name, if walls can be designed for it. `option` is how it is given. */
export function alternativeToDesign(study: Study, wanted: string | undefined, option: string): number {
  const names = study.alternatives.map(({ name }) => name);
  const choices = `Give one of ${names.map((name) => `"${name}"`).join(', ')} as ${option}.`;
  if (wanted === undefined && names.length > 1) throw new InputError(`The study has several alternatives. ${choices}`);
  const position = wanted === undefined ? 0 : [positionOf(study, wanted), names.indexOf(wanted)].find((at) => at >= 0);
  if (position === undefined)
    throw new InputError(`The study has no alternative "${wanted}".${didYouMean(wanted ?? '', names)} ${choices}`);

  const { name, method, tracks } = study.alternatives[position];
  const place = `Alternative "${name}"`;
  if (method === 'screening')
    throw new InputError(`${place} is a screening, which gives no levels. Set "method" to general or detailed.`);
  if (tracks.length === 0)
    throw new InputError(`${place} has no track for walls to stand beside. Draw its walls as a barriers layer.`);
  return position;
}
