import { useState, type ReactNode } from 'react';
import { ROLES } from '../../server/accounts/roles.ts';
import type { User, UserChange } from '../../server/accounts/schemas.ts';
import { capitalized } from '../../server/display/labels.ts';
import { useChange, useResource } from '../api/resource.ts';
import { Button } from '../ui/Button.tsx';
import { Form } from '../ui/Form.tsx';
import { Select, TextInput, type Option } from '../ui/inputs.tsx';
import { Failure } from '../ui/Notice.tsx';
import { NewPassword } from './PasswordForm.tsx';

const ROLE_OPTIONS = ROLES.map((role): Option => [role, capitalized(role)]);

export function Users(): ReactNode {
  const { data: users = [], error } = useResource<User[]>('/users');
  const change = useChange('/users');
  const [name, setName] = useState<string>();
  const [role, setRole] = useState<string | undefined>('analyst');
  const [password, setPassword] = useState<string>();
  const [resetting, setResetting] = useState<string>();
  function clear(): void {
    for (const set of [setName, setPassword, setResetting]) set(undefined);
  }
  const patch = (user: string, body: UserChange, onSuccess?: () => void): void =>
    change.mutate(['PATCH', `/${encodeURIComponent(user)}`, body], { onSuccess });
  const submit = (): void =>
    resetting
      ? patch(resetting, { password }, clear)
      : change.mutate(['POST', '', { name, role, password }], { onSuccess: clear });

  return (
    <>
      <table className="plain-table">
        <tbody>
          {users.map((user) => (
            <tr key={user.name}>
              <th scope="row">
                {user.name} {user.disabled && <span className="tag warning">Disabled</span>}
              </th>
              <td>
                <Select
                  label={`Role of ${user.name}`}
                  hideLabel
                  acts
                  options={ROLE_OPTIONS}
                  value={user.role}
                  onChange={(next) => patch(user.name, { role: next as User['role'] })}
                />
              </td>
              <td className="row-actions">
                <Button look="quiet" onClick={() => setResetting(user.name)}>
                  Reset password
                </Button>
                <Button look="quiet" onClick={() => patch(user.name, { disabled: !user.disabled })}>
                  {user.disabled ? 'Enable' : 'Disable'}
                </Button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <Form onSend={submit}>
        <h3>{resetting ? `Reset the password of ${resetting}` : 'Add an account'}</h3>
        {resetting ? (
          <p className="hint">This signs them out and revokes their tokens.</p>
        ) : (
          <div className="columns">
            <TextInput label="Name" autoComplete="off" value={name} onChange={setName} />
            <Select label="Role" options={ROLE_OPTIONS} value={role} onChange={setRole} />
          </div>
        )}
        <NewPassword label="Their password" value={password} onChange={setPassword} />
        <Failure error={error ?? change.error} verbatim />
        <div className="row">
          <Button type="submit" look="primary" disabled={!(resetting ?? name) || !password || change.isPending}>
            {resetting ? 'Set the password' : 'Add the account'}
          </Button>
          {resetting && <Button onClick={clear}>Cancel</Button>}
        </div>
      </Form>
    </>
  );
}
