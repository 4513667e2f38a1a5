// What the address and the shown results together say about what to draw.
import { useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import type { AlternativeSummary } from '../../server/assessment/results.ts';
import type { Theme } from '../../server/assessment/themes.ts';
import { useTheme } from '../results/themes.ts';
import { listOf, setView, toggled, useView } from '../state/view.ts';
import { useShown } from '../workbench/shown.ts';
import { useWhatIf } from '../workbench/what-if.ts';
import { FEATURE_LOOKS, ZONE_LOOKS, type Look, type ZoneKind } from '../../server/display/kinds.ts';

export interface MapLook {
  theme: Theme;
  category: number;
  /** Whether the impact contours drawn are the shielded ones. */
  shielded: boolean;
  /** The same for another kind. Most have no shielded form. */
  isShielded: (kind: ZoneKind) => boolean;
  /** The table's filters. */
  impact: string;
  landUse: string;
  /** A group is a kind of contour or feature, or a part of the map such as `track`. */
  isOn: (group: string) => boolean;
  toggle: (group: string) => void;
  labelsOf: (kind: ZoneKind) => string[];
  /** The one label of a kind that is drawn, if not all are. */
  pickedOf: (kind: ZoneKind) => string | undefined;
  pick: (kind: ZoneKind, label: string | undefined) => void;
}

const LOOKS: Partial<Record<string, Look>> = { ...ZONE_LOOKS, ...FEATURE_LOOKS };

/** Where screening is all that was done, its zones are the result. */
function isOptional(group: string, result: AlternativeSummary | undefined): boolean {
  if (group === 'screening' && result?.method === 'screening') return false;
  if (group === 'vibration-screening' && !result?.contours.some(({ kind }) => kind === 'vibration')) return false;
  return LOOKS[group]?.optional ?? false;
}

export function useMapLook(): MapLook {
  const { result } = useShown();
  const isWhatIf = useWhatIf().path !== undefined;
  const theme = useTheme();
  const view = useView(
    useShallow(({ category, ground, hide, show, pick, impact, landUse }) => ({
      category,
      ground,
      hide,
      show,
      pick,
      impact,
      landUse,
    })),
  );
  return useMemo(() => {
    const contours = (result?.contours ?? []).filter(({ shielded }) => !(shielded && isWhatIf));
    const listFor = (group: string): 'show' | 'hide' => (isOptional(group, result) ? 'show' : 'hide');
    const labelsOf = (kind: ZoneKind): string[] => [
      ...new Set(contours.flatMap((contour) => (contour.kind === kind && contour.label) || [])),
    ];
    const picks = listOf(view.pick).map((entry) => entry.split(':'));
    const category = Number(view.category);
    return {
      theme,
      category,
      shielded: view.ground !== 'open' && contours.some((each) => each.shielded && each.category === category),
      isShielded: (kind) => view.ground !== 'open' && contours.some((each) => each.shielded && each.kind === kind),
      impact: view.impact,
      landUse: view.landUse,
      isOn: (group) => listOf(view[listFor(group)]).includes(group) === (listFor(group) === 'show'),
      toggle: (group) => setView({ [listFor(group)]: toggled(view[listFor(group)], group) }),
      labelsOf,
      pickedOf: (kind) =>
        labelsOf(kind)[Number(picks.find(([each]) => each === kind)?.[1])] ??
        (ZONE_LOOKS[kind].single && labelsOf(kind).at(0)),
      pick(kind, label) {
        const picked = label === undefined ? [] : [[kind, labelsOf(kind).indexOf(label)]];
        setView({ pick: [...picks.filter(([each]) => each !== kind), ...picked].map((pair) => pair.join(':')).join() });
      },
    };
  }, [result, theme, view, isWhatIf]);
}
