import { InputError } from '../input-error.ts';
import { explainIssue, pathText } from './explain-issue.ts';
import { studyProblems } from './problems.ts';
import { studySchema, type Study } from './schema.ts';

export { studyProblems } from './problems.ts';

const MOST_PROBLEMS = 20;

/** Checks a study document, and reports its faults together. `name` is the file that it came from. */
export function parseStudy(document: unknown, name = 'Study'): Study {
  const parsed = studySchema.safeParse(document, { reportInput: true });
  const problems = parsed.success
    ? studyProblems(parsed.data).map(({ path, message }) => `${pathText(path)}: ${message}`)
    : parsed.error.issues.slice(0, MOST_PROBLEMS).flatMap((issue) => explainIssue(issue, studySchema));
  if (parsed.success && problems.length === 0) return parsed.data;
  throw new InputError(problems.slice(0, MOST_PROBLEMS).map((problem) => `${name}: ${problem}`));
}
