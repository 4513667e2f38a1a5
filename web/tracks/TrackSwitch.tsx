import type { ReactNode } from 'react';
import { setView } from '../state/view.ts';
import { Select } from '../ui/inputs.tsx';
import { useShown } from '../workbench/shown.ts';
import { useChosenTrack } from './laid-tracks.ts';

export function TrackSwitch(): ReactNode {
  const { tracks } = useShown().alternative;
  const { track } = useChosenTrack();
  if (tracks.length < 2) return null;
  return (
    <Select
      label="Track"
      hideLabel
      options={tracks.map(({ name }) => [name, `Track ${name}`])}
      value={track.name}
      onChange={(name) => setView({ track: name })}
    />
  );
}
