import { InputError } from '../../input-error.ts';
import { throwSyntaxError } from '../json.ts';
import { checkSize, MAX_NESTING, MAX_RECODED_BYTES, MAX_RECORD_BYTES, megabytes } from '../limits.ts';

/** A GeoJSON document whose features are parsed one at a time. */
export interface SplitDocument {
  /** With an empty list in place of its `features`. */
  outline: unknown;
  featureCount: number;
  feature(position: number): unknown;
}

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}');

/** Where the top-level `features` opens, each comma between its items, and where it closes. */
function findCuts(subject: string, bytes: Buffer): number[] {
  const cuts: number[] = [];
  let [depth, key] = [0, ''];
  let inFeatures = false;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === QUOTE) {
      const start = i + 1;
      for (i = start; i < bytes.length && bytes[i] !== QUOTE; i++) if (bytes[i] === BACKSLASH) i++;
      if (depth === 1) key = bytes.toString('latin1', start, Math.min(i, start + 20));
    } else if (byte === COMMA) {
      if (inFeatures && depth === 2) checkSize(subject, { features: cuts.push(i) });
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (++depth > MAX_NESTING)
        throw new InputError(
          `${subject}: the JSON is nested too deeply, over the limit of ${MAX_NESTING} levels. Export it again.`,
        );
      if (depth === 2 && byte === OPEN_LIST && key === 'features' && cuts.length === 0) inFeatures = cuts.push(i) > 0;
    } else if ((byte === CLOSE_LIST || byte === CLOSE_OBJECT) && --depth === 1 && inFeatures) {
      cuts.push(i);
      inFeatures = false;
    }
  }
  if (inFeatures) refuseSyntax(subject, bytes, 'it ends too early');
  return cuts;
}

function refuseSyntax(subject: string, bytes: Buffer, reason: string): never {
  if (bytes.length <= MAX_RECODED_BYTES) throwSyntaxError(subject, bytes.toString());
  throw new InputError(`${subject}: not valid JSON (${reason}). Copy or export the file again.`);
}

/** JSON.parse needs one string, which a large file outgrows, and would build all of it before any limit is checked. */
export function splitDocument(subject: string, bytes: Buffer): SplitDocument {
  function parse(what: string, ...pieces: Buffer[]): unknown {
    if (pieces.reduce((sum, { length }) => sum + length, 0) > MAX_RECORD_BYTES) {
      throw new InputError(
        `${subject}: ${what} is over the limit of ${megabytes(MAX_RECORD_BYTES)}. Export the layer as a FeatureCollection of smaller shapes.`,
      );
    }
    try {
      return JSON.parse(pieces.join(''));
    } catch (error) {
      return refuseSyntax(subject, bytes, `in ${what}: ${(error as Error).message}`);
    }
  }
  const cuts = findCuts(subject, bytes);
  const between = (position: number): Buffer => bytes.subarray(cuts[position] + 1, cuts[position + 1]);
  const around = cuts.length > 0 ? [bytes.subarray(0, cuts[0] + 1), bytes.subarray(cuts.at(-1))] : [bytes];
  const isEmpty = cuts.length === 0 || (cuts.length === 2 && between(0).every((byte) => byte <= 0x20));
  return {
    outline: parse('the text outside its list of features', ...around),
    featureCount: isEmpty ? 0 : cuts.length - 1,
    feature: (position) => parse(`feature ${position + 1}`, between(position)),
  };
}
