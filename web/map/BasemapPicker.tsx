import { skipToken, useQuery } from '@tanstack/react-query';
import type { Map as MapLibre } from 'maplibre-gl';
import { useEffect, useState, type ReactNode } from 'react';
import { Select, TextInput } from '../ui/inputs.tsx';
import { addBasemap, loadBasemap, OPEN_FREE_MAP, USGS_IMAGERY } from './basemaps.ts';

const OTHER = 'other';

/** The choice is never stored or put in the address: a link must not make a browser reveal where a study lies. */
export function BasemapPicker({ map }: { map: MapLibre }): ReactNode {
  const [choice, setChoice] = useState<string>();
  const [typed, setTyped] = useState<string>();
  const [other, setOther] = useState<string>();
  const address = choice === OTHER ? other : choice;
  const { data: style, error } = useQuery({
    queryKey: ['basemap', address],
    queryFn: address ? () => loadBasemap(address) : skipToken,
  });
  useEffect(() => style && addBasemap(map, style), [map, style]);

  return (
    <form
      className="stack tight"
      onSubmit={(event) => {
        event.preventDefault();
        setOther(typed);
      }}
    >
      <Select
        label="Basemap"
        hideLabel
        blank="No basemap"
        options={[
          [OPEN_FREE_MAP, 'OpenFreeMap streets'],
          [USGS_IMAGERY, 'USGS imagery'],
          [OTHER, 'Another address…'],
        ]}
        value={choice}
        onChange={setChoice}
        error={error?.message}
        hint={choice && 'Its host learns which area you look at.'}
      />
      {choice === OTHER && (
        <TextInput
          label="Style or tile address"
          placeholder="https://…, then Enter"
          value={typed}
          onChange={setTyped}
        />
      )}
    </form>
  );
}
