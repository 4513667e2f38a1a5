import type { z } from 'zod';
import { faultOf } from '../../server/study/explain-issue.ts';
import { studyProblems } from '../../server/study/problems.ts';
import { studySchema } from '../../server/study/schema.ts';
import { inFormWords } from '../format/form-words.ts';
import { number, type Unit } from '../format/units.ts';
import { filesOf, type Draft } from './draft-types.ts';
import { useDraft } from './draft.ts';
import { startsWith, type Path } from './paths.ts';

export interface Problem {
  path: Path;
  message: string;
  /** A limit, in stored units, that ends the message. */
  limit?: number;
}

const EMPTY_LISTS: Record<string, string> = {
  ids: 'Give at least one id.',
  services: 'No trains run on it. Add a service.',
};

function fromIssue(issue: z.core.$ZodIssue): Problem {
  const path = issue.path as Path;
  const key = String(path.at(-1));
  if (issue.code === 'invalid_type' || issue.code === 'invalid_value') {
    if (issue.input === undefined) return { path, message: 'Needed.' };
    if (/^(from|to|start)Ft$/.test(key)) return { path, message: 'Write a station, such as 12+50.' };
    if (issue.code === 'invalid_type')
      return { path, message: issue.expected === 'int' ? 'Must be a whole number.' : 'Must be a number, such as 2.5.' };
  }
  if (issue.code === 'too_small' && issue.origin === 'number')
    return { path, message: `Must be ${issue.inclusive ? 'at least' : 'more than'}`, limit: Number(issue.minimum) };
  if (issue.code === 'too_big' && issue.origin === 'number')
    return { path, message: 'Must be at most', limit: Number(issue.maximum) };
  if (issue.code === 'invalid_union') {
    const inner = issue.errors.flat().find((each) => each.path.length > 0);
    if (inner) return fromIssue({ ...inner, path: [...issue.path, ...inner.path] });
  }
  return { path, message: (issue.code === 'too_small' && EMPTY_LISTS[key]) || `It ${faultOf(issue)}` };
}

export const schemaProblems = (schema: z.ZodType, value: unknown): Problem[] =>
  schema.safeParse(value, { reportInput: true }).error?.issues.map(fromIssue) ?? [];

const known = new WeakMap<Draft, Problem[]>();

/** Everything that the page can tell is wrong without asking the service. */
export function problemsOfDraft(draft: Draft): Problem[] {
  const problems = known.get(draft) ?? [
    ...schemaProblems(studySchema, draft.study),
    ...studyProblems(draft.study),
    ...filesOf(draft.study)
      .filter((file) => !Object.hasOwn(draft.uploads, file))
      .map((file) => ({ path: ['layers'], message: `${file} has not been uploaded. Drop it here.` })),
  ];
  known.set(draft, problems);
  return problems;
}

export const useProblems = (): Problem[] => useDraft(({ draft }) => problemsOfDraft(draft));

export const problemAt = (problems: readonly Problem[], path: Path): Problem | undefined =>
  problems.find((problem) => problem.path.length === path.length && startsWith(problem.path, path));

export const useProblemAt = (path: Path): Problem | undefined =>
  useDraft(({ draft }) => problemAt(problemsOfDraft(draft), path));

export function problemText({ message, limit }: Problem, unit?: Unit): string {
  if (limit === undefined) return inFormWords(message);
  const shown = limit * (unit?.factor ?? 1);
  return `${message} ${number(shown, Number.isInteger(shown) ? 0 : 1)}.`;
}
