// Lays an agency's texts over the message files in data/messages.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../input-error.ts';
import { PACKAGE_ROOT } from '../package.ts';
import { count, didYouMean, someOf } from '../words.ts';
import type { Messages } from './public-data.ts';
import { LANGUAGE_CODE, type PublicationSettings } from './settings.ts';

type Texts = Record<string, string>;

export const BUILT_IN_LANGUAGES = ['en', 'es'] as const;
const MOST_LANGUAGES = 30;

export const builtInTexts = (code: string): Texts =>
  BUILT_IN_LANGUAGES.some((each) => each === code)
    ? (JSON.parse(readFileSync(path.join(PACKAGE_ROOT, 'data', 'messages', `${code}.json`), 'utf8')) as Texts)
    : {};

const blanksOf = (text: string): string => [...new Set(text.match(/\{\w+\}/g))].sort().join(', ');

/** The keys whose English comes from the settings and the study. */
const isOwnKey = (key: string): boolean => /^(title|agency|notice|alternative\..+)$/.test(key);

/** Throws at every fault of an agency's texts. A lost blank would be a lost number. */
export function checkMessages(messages: PublicationSettings['messages'] = {}): void {
  const english = builtInTexts('en');
  const problems = Object.entries(messages).flatMap(([code, texts]) => {
    if (!LANGUAGE_CODE.test(code)) return `"${code}" is no language code. Use one such as vi, pt-BR or zh-Hant.`;
    return Object.entries(texts).flatMap(([key, text]) => {
      if (isOwnKey(key)) return [];
      if (!Object.hasOwn(english, key)) {
        const remedy = didYouMean(key, Object.keys(english)) || ' Use the keys of the English file.';
        return `The messages for ${code} have an unknown key "${key}".${remedy}`;
      }
      const blanks = blanksOf(english[key]);
      if (blanksOf(text) === blanks) return [];
      return `The message "${key}" for ${code} must hold ${blanks ? `exactly ${blanks}` : 'nothing in braces'}, as the English does.`;
    });
  });
  if (Object.keys(messages).length > MOST_LANGUAGES) problems.unshift(`Give at most ${MOST_LANGUAGES} languages.`);
  if (problems.length > 0) throw new InputError(problems.slice(0, 20));
}

export interface Language extends Messages {
  code: string;
  name: string;
}

/** `own` holds the English title, agency, notice and names of the published alternatives. */
export function languagesOf({ messages = {} }: PublicationSettings, own: Texts): Language[] {
  // The name of an alternative that is not published stays in.
  const given = (code: string): Texts =>
    Object.fromEntries(
      Object.entries(messages[code] ?? {}).filter(([key]) => !key.startsWith('alternative.') || key in own),
    );
  const english = { ...builtInTexts('en'), ...own, ...given('en') };
  return [...new Set([...BUILT_IN_LANGUAGES, ...Object.keys(messages)])].map((code) => {
    const texts = code === 'en' ? english : { ...builtInTexts(code), ...given(code) };
    // A file copied from the English one may still say so.
    const isNamed = 'language' in texts && (code === 'en' || texts.language !== english.language);
    const name = isNamed ? texts.language : (new Intl.DisplayNames(code, { type: 'language' }).of(code) ?? code);
    const untranslated = Object.keys(english).filter((key) => !(key in texts) && key !== 'language');
    return { code, name, texts: { ...english, ...texts, language: name }, untranslated };
  });
}

export function languageWarnings(languages: readonly Language[]): string[] {
  return languages.flatMap(({ code, untranslated }) => {
    // A name may well stay as it is.
    const keys = untranslated.filter((key) => key === 'notice' || !isOwnKey(key));
    if (keys.length === 0) return [];
    const language = new Intl.DisplayNames('en', { type: 'language' }).of(code);
    return `The page in ${language} shows ${count(keys.length, 'text')} in English, for want of a translation: ${someOf(keys)}.`;
  });
}
