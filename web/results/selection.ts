import type { UseQueryResult } from '@tanstack/react-query';
import type { Position } from 'geojson';
import { useShallow } from 'zustand/shallow';
import type { ShapedTrace } from '../../server/http/schemas.ts';
import { useTrace } from '../api/results.ts';
import { useIsComparing } from '../compare/comparing.ts';
import { useMapState } from '../state/map-state.ts';
import { setView, useView } from '../state/view.ts';
import { useShown } from '../workbench/shown.ts';

/** `stacked` lists all the sites at the spot. With `reveal`, the map goes to it once its trace arrives. */
export function selectSite(
  site: string,
  { stacked = [], reveal = false }: { stacked?: string[]; reveal?: boolean },
): void {
  useMapState.setState({ stacked, toReveal: reveal ? site : null });
  setView({ site, at: '' });
}

/** Seven decimals are good to half an inch. */
export const selectPoint = (position: Position): void =>
  setView({ site: '', at: position.map((degrees) => degrees.toFixed(7)).join() });

export function useSelectedTrace(): UseQueryResult<ShapedTrace> {
  const { resultPath } = useShown();
  const selection = useView(useShallow(({ site, at, use }) => ({ site, at, use })));
  // A site that is compared has no one trace.
  return useTrace(useIsComparing() && selection.site ? undefined : resultPath, selection);
}
