import type { ReactNode } from 'react';
import type { AuditEntry } from '../../server/accounts/schemas.ts';
import { useResource } from '../api/resource.ts';
import { dateTime } from '../format/units.ts';
import { DownloadButton } from '../ui/DownloadButton.tsx';
import { Failure, Loading } from '../ui/Notice.tsx';

const MOST_SHOWN = 100;

/** `path` is that of the whole log, or of one study's. */
export function AuditLog({ path }: { path: string }): ReactNode {
  const { data: entries, error } = useResource<AuditEntry[]>(`${path}?limit=${MOST_SHOWN}`);
  if (!entries) return error ? <Failure error={error} /> : <Loading>Reading the log</Loading>;
  return (
    <>
      <div className="audit-log" role="region" aria-label="Audit log" tabIndex={0}>
        <table className="plain-table">
          <thead>
            <tr>
              <th>When</th>
              <th>Who</th>
              <th>What</th>
            </tr>
          </thead>
          <tbody>
            {entries.map(({ id, at, userName, via, action, detail, studyName }) => (
              <tr key={id}>
                <td>{dateTime(at)}</td>
                <td>
                  {userName} <div className="hint">{via}</div>
                </td>
                <td>
                  {action}
                  <div className="hint">{[path === '/audit' && studyName, detail].filter(Boolean).join(' · ')}</div>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {entries.length === MOST_SHOWN && <p className="hint">These are the newest {MOST_SHOWN}. The file has all.</p>}
      <DownloadButton path={`${path}/csv`}>Download the log</DownloadButton>
    </>
  );
}
