// A publication's settings, from a file and from flags.
import path from 'node:path';
import { z } from 'zod';
import { readJsonFile } from '../import/json.ts';
import { loadFile } from '../import/load-file.ts';
import { InputError } from '../input-error.ts';
import { checkSettings } from '../publish/build-data.ts';
import { logoUrl } from '../publish/logo.ts';
import { LANGUAGE_CODE, MOST_LOGO_BYTES, settingsSchema, type PublicationSettings } from '../publish/settings.ts';
import { explainIssue } from '../study/explain-issue.ts';
import type { PublishOptions } from './publish-options.ts';

const fileAt = (file: string): { path: string; name: string } => ({ path: file, name: file });

function checked(given: unknown, prefix: string): PublicationSettings {
  const parsed = settingsSchema.safeParse(given, { reportInput: true });
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.slice(0, 20).flatMap((issue) => explainIssue(issue, settingsSchema, 'The file'));
  throw new InputError(problems.map((problem) => prefix + problem));
}

async function readLogo(file: string): Promise<string> {
  const { bytes } = await loadFile(fileAt(file), Infinity, '');
  if (bytes.length > MOST_LOGO_BYTES)
    throw new InputError(`${file} is over the limit of ${MOST_LOGO_BYTES / 1000} kB for a logo. Save it smaller.`);
  return logoUrl(bytes, file);
}

async function readSettings(file: string): Promise<PublicationSettings> {
  const given = await readJsonFile(fileAt(file));
  // In a file the logo may be a path, relative to that file.
  const named = z.looseObject({ logo: z.string().regex(/^(?!data:)/) }).safeParse(given).data;
  const logo = named && (await readLogo(path.resolve(path.dirname(file), named.logo.replaceAll('\\', '/'))));
  return checked(named ? { ...named, logo } : given, `${file}: `);
}

async function readMessages(file: string): Promise<PublicationSettings> {
  const code = path.parse(file).name;
  if (!LANGUAGE_CODE.test(code))
    throw new InputError(`${file}: name it for its language, such as vi.json or pt-BR.json.`);
  return checked({ messages: { [code]: await readJsonFile(fileAt(file)) } }, `${file}: `);
}

/** The later wins, text by text. */
export function mergeSettings(earlier: PublicationSettings, later: PublicationSettings): PublicationSettings {
  const messages = { ...earlier.messages };
  for (const [code, texts] of Object.entries(later.messages ?? {})) messages[code] = { ...messages[code], ...texts };
  return { ...earlier, ...later, messages };
}

export async function settingsFrom(options: PublishOptions): Promise<PublicationSettings> {
  const { title, agency, contact, notice, alternative: alternatives } = options;
  const fields = options.fields === 'none' ? [] : options.fields?.trim().split(/[\s,]+/);
  const logo = options.logo === undefined ? undefined : await readLogo(options.logo);
  const flags = Object.entries({ title, agency, contact, notice, alternatives, fields, logo });
  const layers = [
    options.settings === undefined ? {} : await readSettings(options.settings),
    checked(Object.fromEntries(flags.filter(([, value]) => value !== undefined)), '--'),
  ];
  for (const file of options.messages ?? []) layers.push(await readMessages(file));
  const settings = layers.reduce(mergeSettings);
  checkSettings(settings);
  return settings;
}
