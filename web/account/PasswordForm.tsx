import { useState, type ReactNode } from 'react';
import { SHORTEST_PASSWORD } from '../../server/accounts/schemas.ts';
import { useChange } from '../api/resource.ts';
import { Button } from '../ui/Button.tsx';
import { Form } from '../ui/Form.tsx';
import { TextInput, type ValueProps } from '../ui/inputs.tsx';
import { Failure, Notice } from '../ui/Notice.tsx';

export function NewPassword(props: ValueProps<string>): ReactNode {
  return (
    <TextInput
      type="password"
      autoComplete="new-password"
      hint={`${SHORTEST_PASSWORD} characters or more.`}
      {...props}
    />
  );
}

export function PasswordForm(): ReactNode {
  const [typed, setTyped] = useState<{ current?: string; password?: string; again?: string }>({});
  const { current, password, again } = typed;
  const change = useChange('/session/password');
  const bound = (key: keyof typeof typed): Omit<ValueProps<string>, 'label'> => ({
    value: typed[key],
    onChange: (value) => setTyped({ ...typed, [key]: value }),
  });
  return (
    <Form onSend={() => change.mutate(['PUT', '', { current, password }], { onSuccess: () => setTyped({}) })}>
      <TextInput label="Current password" type="password" autoComplete="current-password" {...bound('current')} />
      <NewPassword label="New password" {...bound('password')} />
      <NewPassword
        label="New password again"
        hint={undefined}
        error={again && !password?.startsWith(again) ? 'The two differ.' : undefined}
        {...bound('again')}
      />
      <Failure error={change.error} verbatim />
      {change.isSuccess && <Notice>Your password is changed, and your other sign-ins have ended.</Notice>}
      <div className="row">
        <Button type="submit" look="primary" disabled={!current || !password || again !== password || change.isPending}>
          Change password
        </Button>
      </div>
    </Form>
  );
}
