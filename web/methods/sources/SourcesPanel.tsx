import type { ReactNode } from 'react';
import { STATIONARY_SLOPE_DB } from '../../../server/acoustics/stationary.ts';
import { useResultTable } from '../../api/results.ts';
import { number } from '../../format/units.ts';
import { LayerSlot } from '../../layers/LayerSlot.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';

function Levels(): ReactNode {
  const rows = useResultTable('other-sources').data?.rows ?? [];
  if (rows.length === 0) return null;
  return (
    <ul className="stack tight" aria-label="Sources of the run">
      {rows.map(({ name, kind, ldnDba }) => (
        <li key={String(name)}>
          {name}
          <div className="hint">
            {kind !== name && `${kind} · `}
            {typeof ldnDba === 'number' ? `Ldn ${number(ldnDba, 1)} dBA at 50 ft` : 'No Ldn'}
          </div>
        </li>
      ))}
    </ul>
  );
}

export const SourcesPanel = (): ReactNode => (
  <>
    <LayerSlot
      role="stationarySources"
      hint="Yards, stations, parking, substations, crossovers, squeal, ferries. Draw a point or an area, and pick its kind."
    />
    <LayerSlot
      role="roadways"
      hint="Centerlines of the project's own buses and autos. FHWA's test is under the criteria."
    />
    <Levels />
    <details>
      <summary>Distance law of stationary sources</summary>
      <AutoField
        path={['constants', 'stationarySlopeDb']}
        placeholder={String(STATIONARY_SLOPE_DB)}
        hint="For the General Assessment, and not checked against FTA's Figure 5-2. 25 fits its screening distances; 20 fits its Example 5-4, and reaches farther."
      />
    </details>
  </>
);
