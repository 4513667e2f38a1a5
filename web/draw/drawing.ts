import { create } from 'zustand';
import type { LayerRole } from '../../server/study/layer-uses.ts';
import { pathOfRole } from '../layers/slots.ts';
import { guardLeaving } from '../state/leaving.ts';
import type { Path } from '../state/paths.ts';
import { NO_SELECTION, setView } from '../state/view.ts';

export interface DrawTarget {
  role: LayerRole;
  /** The alternative's position. */
  position: number;
  /** Where the layer is in the study, or will be. A new track has no place yet. */
  path: Path | undefined;
}

export const useDrawing = create<{ target: DrawTarget | null }>(() => ({ target: null }));

guardLeaving(() => useDrawing.getState().target !== null);

export function startDrawingAt(role: LayerRole, position: number, path: Path | undefined): void {
  setView(NO_SELECTION);
  useDrawing.setState({ target: { role, position, path } });
}

export const startDrawing = (role: LayerRole, position: number, track?: number): void =>
  startDrawingAt(
    role,
    position,
    track === undefined ? pathOfRole(role, position) : ['alternatives', position, 'tracks', track, 'alignment'],
  );

export const stopDrawing = (): void => useDrawing.setState({ target: null });
