import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { STUDY_ROLES } from '../../server/accounts/roles.ts';
import type { Member } from '../../server/accounts/schemas.ts';
import { capitalized } from '../../server/display/labels.ts';
import { useChange, useResource } from '../api/resource.ts';
import { useIsReviewer } from '../state/role.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Form } from '../ui/Form.tsx';
import { Select, TextInput, type Option } from '../ui/inputs.tsx';
import { Inputs } from '../ui/locked.tsx';
import { Failure } from '../ui/Notice.tsx';

const ROLE_OPTIONS = STUDY_ROLES.map((role): Option => [role, capitalized(role)]);
const at = (name: string): string => `/${encodeURIComponent(name.trim())}`;

export function Members({ path }: { path: string }): ReactNode {
  const { data: members = [], error } = useResource<Member[]>(path);
  const change = useChange(path);
  const isReviewer = useIsReviewer();
  const [name, setName] = useState<string>();
  const [role, setRole] = useState<string | undefined>('reviewer');
  return (
    <section className="stack" aria-label="Members">
      <h3>Members</h3>
      <p className="hint">Only they and admins can open this study. A reviewer reads and comments.</p>
      <Inputs>
        <table className="plain-table">
          <tbody>
            {members.map((member) => (
              <tr key={member.name}>
                <th scope="row">
                  {member.name} {member.disabled && <span className="tag warning">Disabled</span>}
                </th>
                <td>
                  <Select
                    label={`Role of ${member.name}`}
                    hideLabel
                    acts
                    options={ROLE_OPTIONS}
                    value={member.role}
                    onChange={(next) => change.mutate(['PUT', at(member.name), { role: next }])}
                  />
                </td>
                <td className="row-actions">
                  <IconButton
                    icon={X}
                    label={`Remove ${member.name}`}
                    onClick={() => change.mutate(['DELETE', at(member.name)])}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Inputs>
      {!isReviewer && (
        <Form onSend={() => change.mutate(['PUT', at(name ?? ''), { role }], { onSuccess: () => setName(undefined) })}>
          <div className="columns">
            <TextInput label="Account name" autoComplete="off" value={name} onChange={setName} />
            <Select label="Role" options={ROLE_OPTIONS} value={role} onChange={setRole} />
          </div>
          <div className="row">
            <Button type="submit" disabled={!name?.trim() || change.isPending}>
              Add member
            </Button>
          </div>
        </Form>
      )}
      <Failure error={error ?? change.error} verbatim />
    </section>
  );
}
