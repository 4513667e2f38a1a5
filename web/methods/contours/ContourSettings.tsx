import type { ReactNode } from 'react';
import { wantsShieldedContours } from '../../../server/study/parts/contours.ts';
import { setValue } from '../../state/draft.ts';
import { Check } from '../../ui/inputs.tsx';
import { useShown } from '../../workbench/shown.ts';

/** A choice that is the method's default is not stored, so it follows a change of method. */
export function ContourSettings(): ReactNode {
  const { alternative, position } = useShown();
  const { method, shieldedContours } = alternative;
  if (method === 'screening' && !shieldedContours) return null;
  const choose = (isOn: boolean): void =>
    setValue(
      ['alternatives', position, 'shieldedContours'],
      isOn === wantsShieldedContours({ method }) ? undefined : isOn,
    );
  return (
    <div className="stack tight">
      <Check checked={wantsShieldedContours(alternative)} onChange={choose}>
        Draw shielded contours too
      </Check>
      <p className="hint">
        {method === 'screening'
          ? 'Screening gives no levels, so it does not use this.'
          : 'They show the shadows of buildings, walls and terrain. A run takes about twice as long, and no verdict changes.'}
      </p>
    </div>
  );
}
