import { create } from 'zustand';
import { guardLeaving } from '../state/leaving.ts';
import type { Path } from '../state/paths.ts';
import { NO_SELECTION, setView } from '../state/view.ts';

export interface DrawTarget {
  role: 'alignment' | 'receivers' | 'barriers';
  /** The alternative's position. */
  position: number;
  /** Where the layer is in the study, or will be. A new track has no place yet. */
  path: Path | undefined;
}

export const useDrawing = create<{ target: DrawTarget | null }>(() => ({ target: null }));

guardLeaving(() => useDrawing.getState().target !== null);

export function startDrawing(role: DrawTarget['role'], position: number, track?: number): void {
  const paths = {
    alignment: track === undefined ? undefined : ['alternatives', position, 'tracks', track, 'alignment'],
    receivers: ['layers', 'receivers'],
    barriers: ['alternatives', position, 'barriers'],
  };
  setView(NO_SELECTION);
  useDrawing.setState({ target: { role, position, path: paths[role] } });
}

export const stopDrawing = (): void => useDrawing.setState({ target: null });
