import type { Note } from '../note.ts';
import { count, someOf } from '../words.ts';
import type { RawLayer } from './format.ts';

type Located = Pick<RawLayer, 'subject' | 'lines'>;

/** Messages count from 1, as people do; `Note.features` counts from 0. */
const numberOf = (layer: Located, position: number): string => String(layer.lines?.[position] ?? position + 1);

/** "parcels.zip, feature 3" or "sites.csv, line 4". */
export function placeOf(layer: Located, position: number): string {
  return `${layer.subject}, ${layer.lines ? 'line' : 'feature'} ${numberOf(layer, position)}`;
}

/** A note about some features, or none when there are none. `finding` follows a count such as "3 features". */
export function featureNotes(
  layer: Located,
  features: number[],
  { severity, code }: Pick<Note, 'severity' | 'code'>,
  finding: string,
): Note[] {
  if (features.length === 0) return [];
  const noun = `${layer.lines ? 'line' : 'number'}${features.length === 1 ? '' : 's'}`;
  const places = someOf(features.map((position) => numberOf(layer, position)));
  const message = `${layer.subject}: ${count(features.length, 'feature')} (${noun} ${places}) ${finding}`;
  return [{ severity, code, message, features }];
}

/** A piece of the input, short enough for a message. */
export const quoted = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
