// What a map of one subject holds, from the bottom up. The map and its legend are both drawn from this list.
import { VERDICTS, verdictOf, type Theme } from '../../assessment/themes.ts';
import { BoxIndex } from '../../corridor/box-index.ts';
import type { Box } from '../../corridor/plane.ts';
import { COLORS, IMPACT_COLORS } from '../../display/colors.ts';
import { entriesOf, FEATURE_LOOKS, ZONE_LOOKS, type Look } from '../../display/kinds.ts';
import { IMPACT_LABELS } from '../../display/labels.ts';
import { groupBy } from '../../group-by.ts';
import type { Paint } from './marks.ts';
import { outlineOf, type Outline, type Scene } from './scene.ts';

export interface MapLayer {
  /** In the legend. */
  title?: string;
  /** How the legend shows it. */
  type: Outline['type'];
  paint: Paint;
  within: (box: Box) => Outline[];
  /** Left out at this many feet to a point and more, where it would be a blur. */
  untilFtPerPt?: number;
  /** It is drawn as a dot where it would be too small to see. */
  mustShow?: boolean;
}

export const THEME_TITLES: Record<Theme, string> = {
  noise: 'Noise impact',
  vibration: 'Vibration impact',
  groundborne: 'Ground-borne noise impact',
  construction: 'Construction noise and vibration',
};

const PT_PER_PIXEL = 0.6;
/** Zones of one kind differ by these. */
const DASHES_PT = [undefined, [5, 2], [1.5, 1.5], [6, 2, 1.5, 2], [10, 3]];

function layer(title: string | undefined, outlines: Outline[], paint: Paint, more: Partial<MapLayer> = {}): MapLayer[] {
  if (outlines.length === 0) return [];
  const index = new BoxIndex(outlines, ({ box }) => box);
  const type = outlines.some((outline) => outline.type === 'area') ? 'area' : outlines[0].type;
  return [{ title, type, paint, within: (box) => index.within(box), ...more }];
}

const paintOf = ({ color, fill, width = 1.5, dashes }: Look): Paint => ({
  stroke: color,
  widthPt: width * PT_PER_PIXEL,
  dashesPt: dashes?.map((length) => length * Math.max(1.5, width * PT_PER_PIXEL)),
  ...(fill && { fill: color, fillOpacity: fill }),
});

function siteLayers({ sites }: Scene, theme: Theme): MapLayer[] {
  const byVerdict = groupBy(
    sites.items.filter(({ receiver }) => receiver.counted),
    ({ receiver }) => verdictOf(receiver, theme),
  );
  const superseded = sites.items.flatMap(({ receiver, outline }) => (receiver.counted ? [] : outline));
  const edge = { stroke: '#ffffff', widthPt: 0.3 };
  return [
    ...layer(undefined, superseded, { ...edge, fill: IMPACT_COLORS['not-assessed'] }),
    ...VERDICTS.toReversed().flatMap((verdict) =>
      layer(
        /side$/.test(verdict) ? `${IMPACT_LABELS[verdict]} the screening distance` : IMPACT_LABELS[verdict],
        (byVerdict.get(verdict) ?? []).map(({ outline }) => outline),
        { ...edge, fill: IMPACT_COLORS[verdict] },
        { mustShow: VERDICTS.indexOf(verdict) < VERDICTS.indexOf('none') },
      ),
    ),
  ];
}

/** Those of homes, or else of whichever category has any. */
function impactContours({ contours }: Scene): MapLayer[] {
  const all = contours.filter(({ kind }) => kind === 'moderate' || kind === 'severe');
  const category = all.some((each) => each.category === 2) ? 2 : all.at(0)?.category;
  const shielded = all.some((each) => each.category === category && each.shielded);
  const about = `${category === 2 ? 'homes' : `category ${category}`}, ${shielded ? 'with shielding' : 'on open ground'}`;
  return (['moderate', 'severe'] as const).flatMap((kind) =>
    layer(
      `${IMPACT_LABELS[kind]} contour: ${about}`,
      all.flatMap((each) =>
        each.kind === kind && each.category === category && each.shielded === shielded ? each.outline : [],
      ),
      { stroke: COLORS[`${kind}Line`], widthPt: 1.2, dashesPt: kind === 'moderate' ? [5, 2] : undefined },
      { type: 'line' },
    ),
  );
}

function zoneLayers({ contours }: Scene, theme: Theme): MapLayer[] {
  const has = (...kinds: string[]): boolean => contours.some(({ kind }) => kinds.includes(kind));
  const isAllThereIs = (kind: string): boolean =>
    kind.endsWith('screening') && !(theme === 'noise' ? has('moderate', 'severe') : has('vibration'));
  return entriesOf(ZONE_LOOKS).flatMap(([kind, look]) => {
    if (!look.themes.includes(theme) || (look.optional && !isAllThereIs(kind))) return [];
    const own = contours.filter((each) => each.kind === kind);
    const shielded = own.some((each) => each.shielded);
    const byLabel = [
      ...groupBy(
        own.filter((each) => each.shielded === shielded),
        ({ label }) => label,
      ),
    ];
    // Of limits that lie on top of each other, those of homes.
    const kept =
      look.single && own.some(({ category }) => category === 2)
        ? byLabel.filter(([, [first]]) => first.category === 2)
        : byLabel;
    return kept.flatMap(([text, group], i) =>
      layer(
        text ?? look.title,
        group.map(({ outline }) => outline),
        { ...paintOf(look), ...(kept.length > 1 && { dashesPt: DASHES_PT[i % DASHES_PT.length] }) },
      ),
    );
  });
}

export const shownFeatures = ({ features }: Scene, theme: Theme): Scene['features'] =>
  features.filter(({ kind }) => !FEATURE_LOOKS[kind].optional && FEATURE_LOOKS[kind].themes.includes(theme));

function trackLayers({ alternative: { drawing }, plane }: Scene, theme: Theme): MapLayer[] {
  const lines = <T extends { line: number[][] }>(items: T[], test: (item: T) => boolean): Outline[] =>
    items.filter(test).map(({ line }) => outlineOf({ type: 'LineString', coordinates: line }, plane));
  const walls = theme === 'noise' ? drawing.walls : [];
  const track = { stroke: COLORS.ink, widthPt: 1.6 };
  return [
    ...layer(
      'Track',
      lines(drawing.sections, ({ profile }) => profile !== 'tunnel'),
      track,
    ),
    ...layer(
      'Track in tunnel',
      lines(drawing.sections, ({ profile }) => profile === 'tunnel'),
      { ...track, dashesPt: [3, 2] },
    ),
    ...layer(
      'Existing wall',
      lines(walls, ({ status }) => status === 'existing'),
      { stroke: COLORS.wall, widthPt: 2, dashesPt: [4, 1.5] },
    ),
    ...layer(
      'Proposed wall',
      lines(walls, ({ status }) => status === 'proposed'),
      { stroke: COLORS.design, widthPt: 2.4 },
    ),
  ];
}

export function mapLayers(scene: Scene, theme: Theme): MapLayer[] {
  const { buildings, roads } = scene;
  const features = groupBy(shownFeatures(scene, theme), ({ kind }) => kind);
  return [
    ...layer(
      undefined,
      roads.items.map(({ outline }) => outline),
      { stroke: '#b9b9b4', widthPt: 0.7 },
    ),
    ...siteLayers(scene, theme),
    ...layer('Building', [...buildings.items], { fill: COLORS.building, fillOpacity: 0.45 }, { untilFtPerPt: 15 }),
    ...zoneLayers(scene, theme),
    ...(theme === 'noise' ? impactContours(scene) : []),
    ...entriesOf(FEATURE_LOOKS).flatMap(([kind, look]) =>
      layer(
        look.title,
        (features.get(kind) ?? []).map(({ outline }) => outline),
        paintOf(look),
      ),
    ),
    ...trackLayers(scene, theme),
  ];
}
