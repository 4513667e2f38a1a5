import { isUtf8 } from 'node:buffer';
import { InputError } from '../../input-error.ts';
import { warning, type Note } from '../../note.ts';
import { featureNotes, quoted } from '../feature-notes.ts';
import type { RawLayer } from '../format.ts';
import { assumedEncodingNote, chosenEncoding, decode, encodingNamed, FALLBACK_ENCODING, startOfText } from '../text.ts';

const OFFSET_LANGUAGE = 29;
/** The language byte of a .dbf. Writers put 0x57 ("ANSI") whatever the text is, so it is left out. */
const CODE_PAGES: Record<number, string | undefined> = {
  0x01: 'cp437',
  0x02: 'cp850',
  0x03: 'windows-1252',
  0x13: 'cp932',
  0x1b: 'cp437',
  0x4d: 'cp936',
  0x4e: 'cp949',
  0x4f: 'cp950',
  0x58: 'windows-1252',
  0x59: 'windows-1252',
  0x64: 'cp852',
  0x65: 'cp866',
  0xc8: 'windows-1250',
  0xc9: 'windows-1251',
  0xca: 'windows-1254',
  0xcb: 'windows-1253',
};

const isAccented = (value: unknown): value is string => typeof value === 'string' && /[\x80-\xff]/.test(value);
const bytesOf = (text: string): Buffer => Buffer.from(text, 'latin1');

/** A fixed-width field may end in the middle of a character. */
function looksLikeUtf8(texts: string[]): boolean {
  const whole = texts.map((text) =>
    text.replace(/[\xc2-\xf4]$|[\xe0-\xf4][\x80-\xbf]$|[\xf0-\xf4][\x80-\xbf]{2}$/, ''),
  );
  return whole.some(isAccented) && whole.every((text) => isUtf8(bytesOf(text)));
}

interface Sources {
  dbf: Buffer;
  cpg?: Buffer;
  /** The user's choice. */
  label?: string;
}

function findEncoding(subject: string, texts: string[], { dbf, cpg }: Sources): { encoding: string; notes: Note[] } {
  const label = cpg ? startOfText(cpg).trim() : '';
  const declared = encodingNamed(label);
  const isUnicode = looksLikeUtf8(texts);
  if (declared === 'utf-8' && !isUnicode) {
    throw new InputError(
      `${subject}: the .cpg says UTF-8, but the text is not. Give "encoding", such as windows-1252, in the study's layer.`,
    );
  }
  if (declared) {
    const doubt = `${subject}: the text was read as ${declared}, as the .cpg says, but looks like UTF-8. If names are garbled, give "encoding" as utf-8.`;
    return {
      encoding: declared,
      notes: isUnicode && declared !== 'utf-8' ? [warning('encoding-doubtful', doubt)] : [],
    };
  }
  const found = isUnicode ? 'utf-8' : CODE_PAGES[dbf[OFFSET_LANGUAGE]];
  const encoding = found ?? FALLBACK_ENCODING;
  const notes = found ? [] : [assumedEncodingNote(subject, decode(bytesOf(texts[0]), encoding))];
  if (label)
    notes.push(
      warning(
        'encoding-unknown',
        `${subject}: the .cpg's ${quoted(label)} is not known, so the text was read as ${encoding}.`,
      ),
    );
  return { encoding, notes };
}

/** Decodes, in place, field names and values that were read one byte to a character. */
export function decodeTable(layer: RawLayer, sources: Sources): Note[] {
  const { subject } = layer;
  const chosen = sources.label === undefined ? undefined : chosenEncoding(subject, sources.label);
  const texts = [layer.fields, ...layer.rows].flatMap((row) => row.filter(isAccented));
  if (texts.length === 0) return [];
  const { encoding, notes } = chosen ? { encoding: chosen, notes: [] } : findEncoding(subject, texts, sources);

  const garbled = new Set<number>();
  layer.fields = layer.fields.map((name) => decode(bytesOf(name), encoding));
  layer.rows.forEach((row, position) => {
    row.forEach((value, column) => {
      if (!isAccented(value)) return;
      const text = decode(bytesOf(value), encoding);
      if (text.includes('\uFFFD')) garbled.add(position);
      row[column] = text;
    });
  });
  const finding = `had characters that are not valid ${encoding}, now shown as \uFFFD. If many did, give another "encoding".`;
  return [...notes, ...featureNotes(layer, [...garbled], { severity: 'warning', code: 'text-garbled' }, finding)];
}
