/** @jsxImportSource preact */
import { createContext, type ComponentChildren } from 'preact';
import { useContext } from 'preact/hooks';
import type english from '../../data/messages/en.json';
import type { Messages, SiteHead } from '../../server/publish/public-data.ts';
import { load } from './data.ts';
import { readLink } from './link.ts';

export type Key = keyof typeof english | 'title' | 'agency' | 'notice' | `alternative.${string}`;
type Values = Record<string, string | number>;

export interface Words {
  code: string;
  has: (key: Key) => boolean;
  /** For an attribute. */
  text: (key: Key, values?: Values) => string;
  /** For the page. A text that is still English says so, for a screen reader's voice. */
  say: (key: Key, values?: Values) => ComponentChildren;
  number: (value: number, decimals?: number) => string;
}

const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|prs|ps|ur|yi)(-|$)/;
export const directionOf = (code: string): 'rtl' | 'ltr' => (RIGHT_TO_LEFT.test(code) ? 'rtl' : 'ltr');

/** The link's language, or else the browser's. */
export function wantedLanguage({ languages }: SiteHead): string {
  const base = (code: string): string => code.split('-')[0];
  const codes = languages.map(({ code }) => code);
  const offered = (wanted: string): string[] =>
    codes.includes(wanted) ? [wanted] : codes.filter((code) => base(code) === base(wanted));
  return [readLink().lang ?? '', ...navigator.languages].flatMap(offered).at(0) ?? 'en';
}

export async function loadWords(head: SiteHead, code: string): Promise<Words> {
  const { texts, untranslated } = await load<Messages>(head, `${code}.json`);
  // Every reader is in the United States, and meets these figures again in the agency's documents.
  const number: Words['number'] = (value, decimals = 0) =>
    value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const text: Words['text'] = (key, values = {}) =>
    texts[key].replace(/\{(\w+)\}/g, (blank, name: string) => {
      const value = Object.hasOwn(values, name) ? values[name] : blank;
      return typeof value === 'number' ? number(value) : value;
    });
  const say: Words['say'] = (key, values) =>
    untranslated.includes(key) ? (
      <span lang="en" dir="ltr">
        {text(key, values)}
      </span>
    ) : (
      text(key, values)
    );
  return { code, has: (key) => key in texts, text, say, number };
}

export const WordsContext = createContext<Words | null>(null);
export const useWords = (): Words => useContext(WordsContext) as Words;
