import type { AlternativeSummary } from '../../server/assessment/results.ts';
import type { Block } from '../../server/assessment/term-schema.ts';
import { THEMES, type Theme, type Verdict } from '../../server/assessment/themes.ts';
import { setView, useView } from '../state/view.ts';
import { useShown } from '../workbench/shown.ts';

export const THEME_LABELS: Record<Theme, string> = {
  noise: 'Noise',
  vibration: 'Vibration',
  groundborne: 'Ground-borne noise',
  construction: 'Construction',
};

export const themesOf = (result: AlternativeSummary | undefined): Theme[] =>
  THEMES.filter((theme) => theme !== 'construction' || result?.featureKinds.includes('construction-site'));

export function useTheme(): Theme {
  const wanted = useView((view) => view.theme);
  return themesOf(useShown().result).find((theme) => theme === wanted) ?? 'noise';
}

/** A trace tells of vibration and ground-borne noise together. */
export const subjectOfTheme = (theme: Theme): Theme => (theme === 'groundborne' ? 'vibration' : theme);

export const subjectOfTopic = (topic: Block['topic']): Theme =>
  topic === 'vibration' || topic === 'construction' ? topic : 'noise';

/** A filter by verdict means nothing in another theme. */
export const showTheme = (theme: string, impact = ''): void =>
  setView({ theme, impact, sort: 'impact', order: 'desc' });

/** The verdicts that sites can have in a theme of some results. */
export function verdictsOf(result: AlternativeSummary, theme: Theme): Verdict[] {
  const { vibration } = result.totals;
  const isScreened =
    theme === 'noise'
      ? result.method === 'screening'
      : theme === 'vibration' &&
        vibration.impact.sites + vibration.none.sites === 0 &&
        result.contours.some(({ kind }) => kind === 'vibration-screening');
  if (isScreened) return ['inside', 'outside', 'not-assessed'];
  return theme === 'noise' ? ['severe', 'moderate', 'none', 'not-assessed'] : ['impact', 'none', 'not-assessed'];
}
