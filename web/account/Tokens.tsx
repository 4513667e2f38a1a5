import { useState, type ReactNode } from 'react';
import type { NewToken, Token } from '../../server/accounts/schemas.ts';
import { useChange, useResource } from '../api/resource.ts';
import { dateTime } from '../format/units.ts';
import { Button } from '../ui/Button.tsx';
import { CopyField } from '../ui/CopyField.tsx';
import { Form } from '../ui/Form.tsx';
import { Check, Select, TextInput, type Option } from '../ui/inputs.tsx';
import { Failure } from '../ui/Notice.tsx';

const LIVES: Option[] = [
  ['30', 'In 30 days'],
  ['90', 'In 90 days'],
  ['365', 'In a year'],
];

export function Tokens(): ReactNode {
  const { data: tokens = [], error } = useResource<Token[]>('/tokens');
  const making = useChange<NewToken>('/tokens');
  const revoking = useChange('/tokens');
  const [label, setLabel] = useState<string>();
  const [days, setDays] = useState<string | undefined>('90');
  const [mayWrite, setMayWrite] = useState(false);
  const made = tokens.some(({ id }) => id === making.data?.id) ? making.data : undefined;
  const make = (): void =>
    making.mutate(['POST', '', { label, readOnly: !mayWrite, days: days ? Number(days) : null }], {
      onSuccess: () => setLabel(undefined),
    });
  return (
    <>
      <p>A token lets a script or a GIS act as you. Revoke it when it is no longer needed.</p>
      {tokens.length > 0 && (
        <table className="plain-table">
          <thead>
            <tr>
              {['For', 'May', 'Last used', 'Expires'].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {tokens.map((token) => (
              <tr key={token.id}>
                <th scope="row">{token.label}</th>
                <td>{token.readOnly ? 'Read' : 'Read and change'}</td>
                <td>{token.usedAt ? dateTime(token.usedAt) : 'Never'}</td>
                <td>{token.expiresAt ? dateTime(token.expiresAt) : 'Never'}</td>
                <td>
                  <Button
                    aria-label={`Revoke ${token.label}`}
                    onClick={() => revoking.mutate(['DELETE', `/${token.id}`])}
                  >
                    Revoke
                  </Button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {made && <CopyField label="Your new token" value={made.secret} hint="Copy it now. It is not shown again." />}
      <Form onSend={make}>
        <div className="columns">
          <TextInput label="What it is for" placeholder="QGIS on my laptop" value={label} onChange={setLabel} />
          <Select label="Expires" options={LIVES} blank="Never" value={days} onChange={setDays} />
        </div>
        <Check checked={mayWrite} onChange={setMayWrite}>
          It may change things too
        </Check>
        <div className="row">
          <Button type="submit" look="primary" disabled={!label || making.isPending}>
            Make a token
          </Button>
        </div>
      </Form>
      <Failure error={error ?? making.error ?? revoking.error} verbatim />
    </>
  );
}
