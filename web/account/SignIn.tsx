import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { send } from '../api/client.ts';
import { Button } from '../ui/Button.tsx';
import { Form } from '../ui/Form.tsx';
import { TextInput } from '../ui/inputs.tsx';
import { Failure } from '../ui/Notice.tsx';

export function SignIn(): ReactNode {
  const [name, setName] = useState<string>();
  const [password, setPassword] = useState<string>();
  const signing = useMutation({
    mutationFn: () => send('POST', '/sign-in', { name, password }),
    // Nothing that was fetched for someone else survives, and the address still leads to the view that was asked for.
    onSuccess: () => location.reload(),
  });
  return (
    <div className="home">
      <title>Sign in · Wayside</title>
      <header className="top-bar">
        <span className="brand">
          <img src="/icon.svg" alt="" /> Wayside
        </span>
      </header>
      <main className="sign-in">
        <Form onSend={signing.mutate}>
          <h1>Sign in</h1>
          <TextInput label="Name" autoComplete="username" value={name} onChange={setName} />
          <TextInput
            label="Password"
            type="password"
            autoComplete="current-password"
            value={password}
            onChange={setPassword}
          />
          <Failure error={signing.error} verbatim />
          <Button type="submit" look="primary" disabled={!name || !password || signing.isPending}>
            Sign in
          </Button>
          <p className="hint">An admin of this Wayside adds accounts and resets passwords.</p>
        </Form>
      </main>
    </div>
  );
}
