// What the address says to compare, and the service's answers about it.
import { keepPreviousData, skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Comparison } from '../../server/compare/schemas.ts';
import { COMPARED_THEMES, type ComparedTheme } from '../../server/compare/side.ts';
import { parseSide, sideText, type SideAddress } from '../../server/compare/sides.ts';
import { get, query } from '../api/client.ts';
import { studyPath } from '../api/studies.ts';
import { useDrawing } from '../draw/drawing.ts';
import { listOf, setView, useView } from '../state/view.ts';
import { useShown, type Shown } from '../workbench/shown.ts';

export const COMPARE_PANEL = 'compare';

/** The shown alternative against itself without mitigation, else against another, else against another run. */
function firstChoice({ run, runs, result }: Shown): SideAddress[] {
  if (!run?.summary || !result) return [];
  const shown = { run: run.number, alternative: result.id, mitigated: true };
  if (result.hasMitigation) return [{ ...shown, mitigated: false }, shown];
  const [first, second] = run.summary.alternatives;
  if (first !== result) return [{ ...shown, alternative: first.id }, shown];
  if (second) return [shown, { ...shown, alternative: second.id }];
  const others = runs.filter(({ status, number }) => status === 'done' && number !== run.number);
  const earlier = others.find(({ number }) => number < run.number);
  if (earlier) return [{ ...shown, run: earlier.number }, shown];
  return others.length > 0 ? [shown, { ...shown, run: others[0].number }] : [];
}

export function useSides(): SideAddress[] {
  const shown = useShown();
  const given = useView((view) => view.sides);
  return useMemo(() => {
    const sides = listOf(given).map(parseSide);
    if (sides.length < 2 || !shown.run) return firstChoice(shown);
    return sides.map((side) => ({ ...side, run: side.run ?? shown.run?.number ?? null }));
  }, [given, shown]);
}

export const setSides = (sides: readonly SideAddress[]): void => setView({ sides: sides.map(sideText).join() });

/** Whether the map and the tables show a comparison, in place of one alternative. */
export function useIsComparing(): boolean {
  const isOpen = useView(({ panel }) => panel === COMPARE_PANEL);
  const isDrawing = useDrawing(({ target }) => target !== null);
  return useSides().length > 0 && isOpen && !isDrawing;
}

export function useComparedTheme(): ComparedTheme {
  const wanted = useView((view) => view.theme);
  return COMPARED_THEMES.find((theme) => theme === wanted) ?? 'noise';
}

export type ComparisonPath = (route: string, more?: Record<string, string>) => string;

/** Gives addresses in the API, for all the sides or for the two that are mapped. */
export function useComparisonPath(which: 'all' | 'pair'): ComparisonPath | undefined {
  const study = useView((view) => view.study);
  const all = useSides();
  const sides = (which === 'pair' ? all.slice(0, 2) : all).map(sideText).join();
  return useMemo(
    () => (sides ? (route, more) => `${studyPath(study)}/comparison${route}${query({ sides, ...more })}` : undefined),
    [study, sides],
  );
}

export const useCompared = <T>(path: string | undefined): UseQueryResult<T> =>
  useQuery({ queryKey: ['comparison', path], queryFn: path ? () => get<T>(path) : skipToken });

/** The one before it stays until it arrives, so that the panel does not jump. */
export function useComparison(): UseQueryResult<Comparison> {
  const pathOf = useComparisonPath('all');
  const path = useIsComparing() ? pathOf?.('') : undefined;
  return useQuery({
    queryKey: ['comparison', path],
    queryFn: path ? () => get<Comparison>(path) : skipToken,
    placeholderData: keepPreviousData,
  });
}
