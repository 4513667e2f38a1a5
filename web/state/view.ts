import { create } from 'zustand';
import { mayLeave } from './leaving.ts';

/** What the address holds, each with the value that it leaves out. MapLibre keeps the camera in the hash. */
const DEFAULTS = {
  study: '',
  /** `passby` for that page, in place of the study or the list, which it goes back to. */
  tool: '',
  /** An earlier run. Blank follows the newest. */
  run: '',
  /** `on` to see what the draft would give, whenever it differs from the run. */
  whatIf: '',
  alt: '',
  track: '',
  panel: 'results',
  /** The page of the Methods panel. */
  topic: '',
  /** The place in the study of the layer whose settings are open. */
  layer: '',
  /** What the map, the table and the trace are about. */
  theme: 'noise',
  dock: 'receivers',
  /** The selected receiver's id. */
  site: '',
  /** Or the point, as `lon,lat`, whose level is shown, and the land use that it is judged as. */
  at: '',
  use: 'single-family',
  impact: '',
  landUse: '',
  startle: '',
  search: '',
  sort: 'impact',
  order: 'desc',
  category: '2',
  /** `open` for the contours of open ground, where there are shielded ones too. */
  ground: '',
  /** Parts of the map that are switched off, and optional ones that are switched on. */
  hide: '',
  show: '',
  /** The one contour to draw of a kind, as `kind:position`. */
  pick: '',
  /** The result table in the dock. */
  table: '',
  /** The sides of the comparison, and the changes that its list is filtered to. Blank sides follow the shown run. */
  sides: '',
  change: '',
  units: 'feet',
};

export type View = typeof DEFAULTS;
const KEYS = Object.keys(DEFAULTS) as (keyof View)[];

export function viewIn(search: string): View {
  const given = new URLSearchParams(search);
  return Object.fromEntries(KEYS.map((key) => [key, given.get(key) ?? DEFAULTS[key]])) as View;
}

function searchOf(view: View): string {
  const pairs = KEYS.filter((key) => view[key] !== DEFAULTS[key]).map((key) => [key, view[key]]);
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}`.replace(/%2C|%3A/g, decodeURIComponent) : '';
}

export const useView = create<View>(() => viewIn(location.search));
addEventListener('popstate', () => {
  const [now, next] = [useView.getState(), viewIn(location.search)];
  if (now.study && next.study !== now.study && !mayLeave()) history.pushState(null, '', searchOf(now));
  else useView.setState(next);
});

export function setView(change: Partial<View>): void {
  useView.setState(change);
  history.replaceState(null, '', location.pathname + searchOf(useView.getState()) + location.hash);
}

export const addressOf = (study: string): string => location.pathname + searchOf({ ...DEFAULTS, study });

/** Goes to a study, or to the list with '', as a step that Back returns from. */
export function openStudy(study: string, change: Partial<View> = {}): void {
  if (useView.getState().study && !mayLeave()) return;
  const view = { ...DEFAULTS, units: useView.getState().units, study, ...change };
  history.pushState(null, '', location.pathname + searchOf(view));
  useView.setState(view);
}

/** Goes to a tool, or back from it with '', as a step that Back returns from. An open draft stays open. */
export function showTool(tool: string, change: Partial<View> = {}): void {
  useView.setState({ tool, ...change });
  history.pushState(null, '', location.pathname + searchOf(useView.getState()) + location.hash);
}

export const NO_SELECTION = { site: '', at: '', layer: '' };
export const showPanel = (panel: string): void => setView({ panel, ...NO_SELECTION });

export const listOf = (joined: string): string[] => joined.split(',').filter(Boolean);

export function toggled(joined: string, item: string): string {
  const items = listOf(joined);
  return (items.includes(item) ? items.filter((each) => each !== item) : [...items, item]).join(',');
}
