import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { DBA } from '../format/units.ts';
import { overrideText, putOverride } from '../results/OverrideForm.tsx';
import { selectSite } from '../results/selection.ts';
import { useStudy } from '../state/draft.ts';
import { setView, showPanel } from '../state/view.ts';
import { IconButton } from '../ui/Button.tsx';
import { NumberField } from '../ui/fields.tsx';
import { CodeList } from './CodeList.tsx';
import { Patterns } from './Patterns.tsx';
import { SavedMappings } from './SavedMappings.tsx';

function Overrides(): ReactNode {
  const { overrides = [] } = useStudy();
  if (overrides.length === 0)
    return <p className="hint">Click a site on the map to override its use, units, rows or existing level.</p>;
  return (
    <ul className="stack tight">
      {overrides.map((override) => (
        <li key={override.id} className="row top">
          <p className="spacer">
            <button type="button" className="link" onClick={() => selectSite(override.id, { reveal: true })}>
              {override.id}
            </button>{' '}
            {overrideText(override)}. <q>{override.reason}</q>
          </p>
          <IconButton
            icon={Trash2}
            label={`Remove the override of ${override.id}`}
            onClick={() => putOverride(override.id)}
          />
        </li>
      ))}
    </ul>
  );
}

export function LandUsePanel(): ReactNode {
  const { overrides = [] } = useStudy();
  return (
    <div className="stack">
      <h2>Land use and existing noise</h2>
      <div className="columns">
        <NumberField path={['existingNoise', 'ldnDba']} unit={DBA} hint="Where people sleep" />
        <NumberField path={['existingNoise', 'leqDba']} unit={DBA} hint="Schools, parks and the like" />
      </div>
      <p className="hint">
        These hold for every site that has no other level.{' '}
        <button
          type="button"
          className="link"
          onClick={() => {
            showPanel('methods');
            setView({ topic: 'existing' });
          }}
        >
          Vary it by place
        </button>
      </p>
      <div>
        <details>
          <summary>Overrides ({overrides.length})</summary>
          <Overrides />
        </details>
        <details>
          <summary>Save or reuse a mapping</summary>
          <div className="stack">
            <SavedMappings />
          </div>
        </details>
        <details>
          <summary>Rules for many codes</summary>
          <Patterns />
        </details>
      </div>
      <h3>Land-use codes</h3>
      <CodeList />
    </div>
  );
}
