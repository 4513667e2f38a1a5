import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '../input-error.ts';
import { warning, type Note } from '../note.ts';
import { quoted } from './feature-notes.ts';
import { MAX_RECODED_BYTES, megabytes } from './limits.ts';

export const FALLBACK_ENCODING = 'windows-1252';
export const ENCODING_REMEDY = 'Save it as UTF-8, or give "encoding", such as windows-1252, in the study\'s layer.';

const MARKS: [encoding: string, hex: string][] = [
  ['utf-8', 'efbbbf'],
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
];

/** The encoding that the first bytes show: a byte-order mark, or the zero bytes of unmarked UTF-16. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = MARKS.find(([, hex]) => start.startsWith(hex));
  if (marked) return marked[0];
  if (/^((?!00)..00){2}$/.test(start)) return 'utf-16le';
  return /^(00(?!00)..){2}$/.test(start) ? 'utf-16be' : undefined;
}

/** Takes the spellings of .cpg files too: "1252", "ANSI 1252", "88591", "65001". */
export function encodingNamed(label: string): string | undefined {
  const name = label
    .trim()
    .toLowerCase()
    .replace(/^(ansi|oem)\s*(?=\d)/, '')
    .replace(/^((cp)?65001|utf[ _]?8(-sig)?)$/, 'utf-8')
    .replace(/^8859-?(\d+)$/, 'iso-8859-$1')
    .replace(/^(cp)?(125\d)$/, 'windows-$2');
  return !/^(base64|hex)$/.test(name) && iconv.encodingExists(name) ? name : undefined;
}

export function chosenEncoding(subject: string, label: string): string {
  const encoding = encodingNamed(label);
  if (encoding) return encoding;
  throw new InputError(
    `${subject}: "encoding" ${quoted(label)} is not known. Use a name such as utf-8 or windows-1252.`,
  );
}

export const decode = (bytes: Buffer, encoding: string): string => iconv.decode(bytes, encoding);

/** Enough of the text to tell its format. */
export function startOfText(bytes: Buffer): string {
  return decode(bytes.subarray(0, 4096), markedEncoding(bytes) ?? 'utf-8').trimStart();
}

export function assumedEncodingNote(subject: string, sample: string): Note {
  return warning(
    'encoding-assumed',
    `${subject}: the text is not UTF-8 and was read as ${FALLBACK_ENCODING}, giving ${quoted(sample)}. ` +
      `If that is wrong, give "encoding" in the study's layer.`,
  );
}

export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n|\r|\n/).length;

/** Decodes as marked, else as `encoding`; bytes that do not fit are an error. */
export function decodeStrictly(subject: string, bytes: Buffer, encoding: string, remedy: string): string {
  const used = markedEncoding(bytes) ?? encoding;
  const text = decode(bytes, used);
  const lost = used === 'utf-8' && isUtf8(bytes) ? -1 : text.search(/[\uFFFD\p{Surrogate}]/u);
  if (lost < 0) return text;
  throw new InputError(
    `${subject}, line ${lineAt(text, lost)}: the text is not valid ${used.toUpperCase()}. ${remedy}`,
  );
}

/** Unmarked text that is not UTF-8 is most likely from Windows, which a note says. */
function decodeLayerText(subject: string, bytes: Buffer, chosen?: string): { text: string; notes: Note[] } {
  if (chosen !== undefined || markedEncoding(bytes))
    return { text: decodeStrictly(subject, bytes, chosen ?? 'utf-8', ENCODING_REMEDY), notes: [] };
  const text = decodeStrictly(subject, bytes, FALLBACK_ENCODING, ENCODING_REMEDY);
  // Such a mixture comes of joining two files, and either reading would garble one of them.
  if (/\p{Script=Latin}(?<![a-z])/iu.test(bytes.toString('utf8'))) {
    const line = lineAt(bytes.toString('utf8'), bytes.toString('utf8').indexOf('\uFFFD'));
    throw new InputError(`${subject}, line ${line}: the file mixes UTF-8 with another encoding. ${ENCODING_REMEDY}`);
  }
  const sample = /[\p{L} ]{0,20}[^\0-\x7f][\p{L} ]{0,20}/u.exec(text)?.[0] ?? '';
  return { text, notes: [assumedEncodingNote(subject, sample.trim())] };
}

/** The text of a layer as UTF-8 without a mark. It stays bytes, as a file may be longer than the longest string. */
export function layerUtf8(subject: string, bytes: Buffer, label?: string): { utf8: Buffer; notes: Note[] } {
  const chosen = label === undefined ? undefined : chosenEncoding(subject, label);
  if ((markedEncoding(bytes) ?? chosen ?? 'utf-8') === 'utf-8' && isUtf8(bytes)) {
    let start = 0;
    while (bytes.toString('hex', start, start + 3) === 'efbbbf') start += 3;
    return { utf8: bytes.subarray(start), notes: [] };
  }
  if (bytes.length > MAX_RECODED_BYTES) {
    throw new InputError(
      `${subject}: the file is over the limit of ${megabytes(MAX_RECODED_BYTES)} for text that is not UTF-8. Save it as UTF-8.`,
    );
  }
  const { text, notes } = decodeLayerText(subject, bytes, chosen);
  return { utf8: Buffer.from(text), notes };
}
