import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readJsonFile } from '../../server/import/index.ts';
import { refusal, upload } from './fixtures.ts';

const readJson = (content) => readJsonFile(upload('study.json', content));

describe('a JSON document', () => {
  it.each(
    ['utf-8', 'utf-16le', 'utf-16be'].flatMap(
      (name) =>
        [
          [name, true],
          [name, false],
        ] as const,
    ),
  )('is read in %s, marked: %s', async (encoding, addBOM) => {
    const bytes = iconv.encode('{"name": "Peña", "a": {"name": 1}}', encoding, { addBOM });
    expect(await readJson(bytes)).toEqual({ name: 'Peña', a: { name: 1 } });
  });

  it.each([
    ['{\r\n  "a": 1,\r\n}', /line 3, column 1: .*remove any comma/],
    ['{\n  "a": 1\n  "b": 2\n}', /line 3, column 3: .*Put a comma/],
    ['{\n  // why\n}', /line 2, column 3: .*comment/],
    ['{"file": "C:\\data"}', /line 1, column 10: .*backslash/],
    ['{“a”: 1}', /line 1, column 2: .*straight double quotes/],
    ['{"a": [1', /line 1, column 9: .*ends too early/],
    ['{"a": {"b": 1},\n "a": 2}', /line 2, column 2: the key "a" is also on line 1/],
    [Buffer.from('{\n"a": "Peña"}', 'latin1'), /line 2: .*not valid UTF-8/],
    ['', /empty/],
    ['['.repeat(100_000), /nested too deeply/],
  ])('names the place and the cause of fault %#', async (content, cause) => {
    const message = await refusal(readJson(content));
    expect(message).toMatch(/^study.json/);
    expect(message).toMatch(cause);
  });
});
