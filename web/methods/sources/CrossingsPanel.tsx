import type { ReactNode } from 'react';
import { hornOf } from '../../../server/study/source-fields.ts';
import { HORN_TITLES } from '../../../server/study/parts/sources.ts';
import { LayerSlot } from '../../layers/LayerSlot.tsx';
import { setValue, useStudy } from '../../state/draft.ts';
import { Check } from '../../ui/inputs.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';
import { useShown } from '../../workbench/shown.ts';
import { CrossingList } from './CrossingList.tsx';

export function CrossingsPanel(): ReactNode {
  const { trains } = useStudy();
  const { alternative, position } = useShown();
  const { crossings = {} } = alternative;
  const path = (key: keyof typeof crossings): (string | number)[] => ['alternatives', position, 'crossings', key];
  const running = [...new Set(alternative.tracks.flatMap(({ services }) => services.map(({ train }) => train)))].filter(
    (name) => Object.hasOwn(trains, name),
  );
  const hasStb = running.some((name) => trains[name].model === 'stb-freight');
  return (
    <>
      <LayerSlot role="crossings" hint="Points on the track. Trains sound for up to a quarter mile on each side." />
      <Check
        checked={crossings.findOnRoads ?? false}
        onChange={(isOn) => setValue(path('findOnRoads'), isOn || undefined)}
      >
        Find crossings where roads meet at-grade track
      </Check>
      {crossings.findOnRoads && <LayerSlot role="roads" hint="Street centerlines. Existing noise may use them too." />}
      {Object.keys(crossings).length > 0 && (
        <>
          <Check
            checked={crossings.quietZone ?? false}
            onChange={(isOn) => setValue(path('quietZone'), isOn || undefined)}
          >
            Quiet zone: silence every horn of this alternative
          </Check>
          <CrossingList />
          <details>
            <summary>Horns and bells</summary>
            <div className="stack">
              {running.map((name) => (
                <AutoField
                  key={name}
                  path={['trains', name, 'horn']}
                  label={`Horn of ${name}`}
                  blank={`By its model: ${HORN_TITLES[hornOf({ model: trains[name].model })].toLowerCase()}`}
                />
              ))}
              <div className="columns">
                <AutoField path={path('bellSeconds')} placeholder="20" hint="0 for no bells." />
                <AutoField path={path('hornZoneFt')} hint="By default a quarter mile." />
              </div>
              {(hasStb || crossings.stbHornShape) && <AutoField path={path('stbHornShape')} blank="Ramp by default" />}
              {(hasStb || crossings.stbHornTrains) && <AutoField path={path('stbHornTrains')} blank="All by default" />}
            </div>
          </details>
        </>
      )}
    </>
  );
}
