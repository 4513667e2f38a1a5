import { z } from 'zod';
import { didYouMean } from '../words.ts';
import { schemaAt, unwrapped } from './schema-walk.ts';

const KINDS: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

export function pathText(path: readonly PropertyKey[]): string {
  const parts = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part).slice(0, 60)}`));
  return parts.join('').replace(/^\./, '');
}

function keysAt(root: z.ZodType, path: readonly PropertyKey[]): string[] {
  const schema = unwrapped(schemaAt(root, path));
  return schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
}

const quoted = (value: unknown): string => (JSON.stringify(value) ?? 'nothing').slice(0, 60);

/** What is wrong with a value, as the rest of a sentence that begins with its name. Needs zod's `reportInput`. */
export function faultOf(issue: z.core.$ZodIssue): string {
  const given = quoted(issue.input);
  switch (issue.code) {
    case 'invalid_type': {
      const kind = KINDS[issue.expected] ?? issue.expected;
      return issue.input === undefined ? `is missing. Give ${kind}.` : `is ${given}, but must be ${kind}.`;
    }
    case 'invalid_value': {
      const choices = issue.values.map(String);
      const state = issue.input === undefined ? 'is missing' : `cannot be ${given}`;
      const hint = typeof issue.input === 'string' ? didYouMean(issue.input, choices) : '';
      return `${state}. Use ${choices.length > 1 ? 'one of ' : ''}${choices.join(', ')}.${hint}`;
    }
    case 'too_small':
      if (issue.origin !== 'number') return 'is empty, and must not be.';
      return `is ${given}, but must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}.`;
    case 'too_big':
      if (issue.origin !== 'number') return `is too long; the limit is ${issue.maximum}.`;
      return `is ${given}, but must be at most ${issue.maximum}.`;
    default:
      return `${issue.message}.`;
  }
}

/** Sentences that name the place, the cause and the remedy. */
export function explainIssue(issue: z.core.$ZodIssue, root: z.ZodType, whole = 'The study'): string[] {
  const place = pathText(issue.path) || whole;
  if (issue.code === 'unrecognized_keys') {
    const known = keysAt(root, issue.path);
    return issue.keys.map((key) => {
      const remedy = didYouMean(key, known).trim() || `The keys are ${known.join(', ')}.`;
      return `${place} has an unknown key ${quoted(key)}. ${remedy}`;
    });
  }
  if (issue.code === 'invalid_union') {
    // The branch whose type fits the value says the most.
    const fits = (branch: z.core.$ZodIssue[]): boolean =>
      branch.every(({ code, path }) => path.length > 0 || code === 'unrecognized_keys');
    return (issue.errors.find(fits) ?? issue.errors[0]).flatMap((inner) =>
      explainIssue({ ...inner, path: [...issue.path, ...inner.path] }, root, whole),
    );
  }
  return [`${place} ${faultOf(issue)}`];
}
