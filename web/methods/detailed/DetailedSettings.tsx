import type { ReactNode } from 'react';
import { LayerSlot } from '../../layers/LayerSlot.tsx';
import { useStudy } from '../../state/draft.ts';
import { GROUND_OPTIONS } from '../../tracks/options.ts';
import { SelectField } from '../../ui/fields.tsx';
import { useShown } from '../../workbench/shown.ts';

/** Under another method a setting stays in view only while it is set, so that it can be cleared. */
export function DetailedSettings(): ReactNode {
  const { layers } = useStudy();
  const { alternative, position } = useShown();
  const isDetailed = alternative.method === 'detailed';
  const idle = 'Only the Detailed Analysis uses this.';
  return (
    <>
      {(isDetailed || alternative.ground) && (
        <SelectField
          label="Ground"
          path={['alternatives', position, 'ground']}
          options={GROUND_OPTIONS}
          blank="Soft by default"
          hint={isDetailed ? 'Hard ground carries sound farther. Where in doubt, choose it.' : idle}
        />
      )}
      {(isDetailed || layers.trees) && (
        <LayerSlot
          role="trees"
          hint={isDetailed ? 'Only belts too dense to see through, all year. They count from 100 ft deep.' : idle}
        />
      )}
      {isDetailed && (
        <p className="hint">
          Throttle and the width of a cut are under Tracks, in Track form. A train's own measurements are under Trains.
        </p>
      )}
    </>
  );
}
