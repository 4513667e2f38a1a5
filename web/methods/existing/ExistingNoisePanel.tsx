import type { ReactNode } from 'react';
import { SITE_RADIUS_FT } from '../../../server/study/parts/existing.ts';
import { measure, useUnits } from '../../format/units.ts';
import { LayerSlot } from '../../layers/LayerSlot.tsx';
import { setValue, useStudy } from '../../state/draft.ts';
import { Check } from '../../ui/inputs.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';
import { RoadClasses } from './RoadClasses.tsx';

export function ExistingNoisePanel(): ReactNode {
  const { layers, existingNoise } = useStudy();
  const { length } = useUnits();
  return (
    <>
      <p className="hint">
        A site with no level of its own takes the first of these that covers it. They hold for every alternative.
      </p>
      <h3>1. Measurements</h3>
      <LayerSlot
        role="measurements"
        hint="Points with 24 hours, three hours or one hour. The nearest stands for a site."
      />
      {layers.measurements && (
        <AutoField
          path={['existingNoise', 'siteRadiusFt']}
          hint={`By default ${measure(SITE_RADIUS_FT, length)}. A site's own radius wins.`}
        />
      )}
      <h3>2. Zones</h3>
      <LayerSlot role="noiseZones" hint="Areas with a level, or with the measurement site that stands for them." />
      <h3>3. The manuals' estimate</h3>
      <p className="hint">The highest of these four. It errs low, and so toward impact.</p>
      <LayerSlot role="roads" />
      {layers.roads && <RoadClasses spec={layers.roads} />}
      <LayerSlot role="railroads" />
      <LayerSlot role="population" />
      <LayerSlot role="airportContours" />
      {(layers.roads ?? layers.railroads) && (
        <Check
          checked={existingNoise?.builtUp ?? true}
          onChange={(isOn) => setValue(['existingNoise', 'builtUp'], isOn ? undefined : false)}
        >
          Built up: buildings shield roads and railroads
        </Check>
      )}
      {(layers.roads ?? layers.population) && <AutoField path={['existingNoise', 'leqPeriod']} blank="Default (day)" />}
      <h3>4. Everywhere else</h3>
      <div className="columns">
        <AutoField path={['existingNoise', 'ldnDba']} hint="Where people sleep" />
        <AutoField path={['existingNoise', 'leqDba']} hint="Schools, parks and the like" />
      </div>
      <p className="hint">Where the population is not known, a road or railroad can only raise these.</p>
    </>
  );
}
