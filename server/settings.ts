// What the environment may set. It is all checked before a database is opened.
import { availableParallelism } from 'node:os';
import { closest } from 'fastest-levenshtein';
import { InputError } from './input-error.ts';

const LOG_LEVELS = ['error', 'warn', 'info', 'debug'] as const;

export interface Settings {
  logLevel: (typeof LOG_LEVELS)[number];
  /** Stretches that this process assesses at once. */
  threads: number;
  /** On PostgreSQL, a run of more sites than this is split, whether or not there is help. */
  stretchSites?: number;
  /** Work whose process gives no sign of life for this long goes to another. */
  silenceSeconds: number;
}

export const DEFAULT_SETTINGS: Settings = {
  logLevel: 'warn',
  threads: Math.min(4, availableParallelism()),
  silenceSeconds: 30,
};

const NUMBERS = {
  WAYSIDE_THREADS: ['threads', 0, 64],
  WAYSIDE_STRETCH_SITES: ['stretchSites', 10, 50_000],
  WAYSIDE_SILENCE_SECONDS: ['silenceSeconds', 2, 3600],
} as const;
const NAMES = ['WAYSIDE_LOG_LEVEL', ...Object.keys(NUMBERS)];

export function readSettings(env: NodeJS.ProcessEnv = process.env): Settings {
  const settings = { ...DEFAULT_SETTINGS };
  const problems: string[] = [];
  for (const [name, given = ''] of Object.entries(env)) {
    const text = given.trim();
    if (!name.startsWith('WAYSIDE_') || text === '') continue;
    if (name === 'WAYSIDE_LOG_LEVEL') {
      const level = LOG_LEVELS.find((each) => each === text.toLowerCase());
      if (level) settings.logLevel = level;
      else problems.push(`${name} is "${text}". Use one of ${LOG_LEVELS.join(', ')}.`);
    } else if (name in NUMBERS) {
      const [key, least, most] = NUMBERS[name as keyof typeof NUMBERS];
      const value = (settings[key] = /^\d+$/.test(text) ? Number(text) : NaN);
      if (!(value >= least && value <= most))
        problems.push(`${name} is "${text}". Give a whole number from ${least} to ${most}.`);
      // Kubernetes sets names such as WAYSIDE_PORT for a service called wayside.
    } else if (!/_(PORT|SERVICE)(_|$)/.test(name))
      problems.push(`${name} is not a setting. Did you mean ${closest(name, NAMES)}?`);
  }
  if (problems.length > 0) throw new InputError(problems);
  return settings;
}
