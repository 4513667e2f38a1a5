import jsonc from 'jsonc-parser';
import { InputError } from '../input-error.ts';
import { quoted } from './feature-notes.ts';
import { MAX_JSON_BYTES } from './limits.ts';
import { loadFile } from './load-file.ts';
import { decodeStrictly } from './text.ts';
import type { SourceFile } from './types.ts';

const STRAY = 'Put text and keys in straight double quotes, and write numbers as 1234.5';
const ADVICE: Record<string, string | undefined> = {
  PropertyNameExpected: 'A key in double quotes belongs here; remove any comma after the last entry',
  ValueExpected: 'A value belongs here; remove any comma after the last entry',
  ColonExpected: 'Put a colon after the key',
  CommaExpected: 'Put a comma before this entry',
  CloseBraceExpected: 'Add the missing }',
  CloseBracketExpected: 'Add the missing ]',
  EndOfFileExpected: 'Remove what follows the end of the document',
  InvalidCommentToken: 'Remove the comment, which JSON does not allow',
  UnexpectedEndOfString: 'Close the quotes on the same line',
  InvalidEscapeCharacter: 'Write a backslash twice, or use / in a path',
  InvalidUnicode: 'Write a backslash twice, or use / in a path',
  InvalidCharacter: 'Remove the tab or control character from the text',
};

/** Throws at the first syntax error or, if asked, the first repeated key. JSON.parse reports neither usefully. */
function findFault(subject: string, text: string, refuseDuplicates: boolean): void {
  const at = (line: number, column: number): string => `${subject}, line ${line + 1}, column ${column + 1}`;
  const keyLines: Map<string, number>[] = [];
  const duplicates: jsonc.JSONVisitor = {
    onObjectBegin: () => void keyLines.push(new Map()),
    onObjectEnd: () => void keyLines.pop(),
    onObjectProperty(key, _offset, _length, line, column) {
      const first = keyLines.at(-1)?.get(key);
      if (first !== undefined) {
        throw new InputError(`${at(line, column)}: the key ${quoted(key)} is also on line ${first + 1}. Keep one.`);
      }
      keyLines.at(-1)?.set(key, line);
    },
  };
  const onError: jsonc.JSONVisitor['onError'] = (code, offset, length, line, column) => {
    const problem =
      offset + (jsonc.printParseErrorCode(code) === 'UnexpectedEndOfString' ? length : 0) >= text.trimEnd().length
        ? 'the JSON ends too early. Close every bracket, or copy the file again if it was cut short'
        : `not valid JSON at ${quoted(text.slice(offset, offset + length))}. ` +
          (ADVICE[jsonc.printParseErrorCode(code)] ?? STRAY);
    throw new InputError(`${at(line, column)}: ${problem}.`);
  };
  try {
    jsonc.visit(text, { ...(refuseDuplicates ? duplicates : {}), onError }, { disallowComments: true });
  } catch (error) {
    if (error instanceof RangeError)
      throw new InputError(`${subject}: the JSON is nested too deeply. Export it again.`);
    throw error;
  }
}

/** Throws at the first syntax error, if there is one, with its line and column. */
export const throwSyntaxError = (subject: string, text: string): void => findFault(subject, text, false);

/** Reads a document that a person edits, such as a study: UTF-8 or UTF-16, with no key given twice. */
export async function readJsonFile(file: SourceFile): Promise<unknown> {
  const { bytes } = await loadFile(file, MAX_JSON_BYTES, 'Check that it is the study and not one of its layers.');
  return parseDocument(file.name, bytes);
}

export function parseDocument(subject: string, bytes: Buffer): unknown {
  const text = decodeStrictly(subject, bytes, 'utf-8', 'Save the file as UTF-8.');
  findFault(subject, text, true);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${subject}: not valid JSON (${(error as Error).message}). Correct it in a text editor.`);
  }
}
