import { CircleAlert, Info, LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { problemsOf } from '../api/client.ts';
import { inFormWords } from '../format/form-words.ts';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface NoticeProps {
  kind?: keyof typeof ICONS;
  action?: ReactNode;
  children: ReactNode;
}

export function Notice({ kind = 'info', action, children }: NoticeProps): ReactNode {
  const Icon = ICONS[kind];
  return (
    <div className={`notice ${kind}`} role={kind === 'error' ? 'alert' : undefined}>
      <Icon size={16} role="img" aria-label={kind} />
      <div className="notice-text">{children}</div>
      {action}
    </div>
  );
}

/** `verbatim` is for the faults of a study file, whose keys the user must find in it. */
export function Failure({ error, verbatim }: { error: unknown; verbatim?: boolean }): ReactNode {
  if (!error) return null;
  return (
    <Notice kind="error">
      {problemsOf(error).map((problem, i) => (
        <p key={i}>{verbatim ? problem : inFormWords(problem)}</p>
      ))}
    </Notice>
  );
}

export function Loading({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="loading" role="status">
      <LoaderCircle size={16} className="spin" aria-hidden /> {children}…
    </p>
  );
}
