import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { landUseLabel } from '../../server/display/labels.ts';
import { useStudy } from '../state/draft.ts';
import { IconButton } from '../ui/Button.tsx';
import { TextInput } from '../ui/inputs.tsx';
import { assignCodes } from './codes.ts';
import { LandUseSelect } from './LandUseSelect.tsx';

/** Entries with a `*`, which stand for many codes. */
export function Patterns(): ReactNode {
  const patterns = Object.entries(useStudy().landUses ?? {}).filter(([code]) => code.includes('*'));
  const [typed, setTyped] = useState<string>();
  const pattern = typed?.includes('*') ? typed.trim() : undefined;
  return (
    <>
      <ul>
        {patterns.map(([code, entry]) => (
          <li key={code} className="row">
            <span className="spacer">
              <strong>{code}</strong> {landUseLabel(typeof entry === 'string' ? entry : entry.use)}
            </span>
            <IconButton
              icon={Trash2}
              label={`Remove the rule ${code}`}
              onClick={() => assignCodes([[code, undefined]])}
            />
          </li>
        ))}
      </ul>
      <div className="columns">
        <TextInput label="New rule" placeholder="3*" hint="* stands for anything." value={typed} onChange={setTyped} />
        {pattern && (
          <LandUseSelect
            label="Means"
            acts
            value={undefined}
            onChange={(use) => {
              assignCodes([[pattern, use]]);
              setTyped(undefined);
            }}
          />
        )}
      </div>
    </>
  );
}
