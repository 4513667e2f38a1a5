// The noise contours of an alternative. Each holds the ground that is at least so loud, so severe lies inside moderate.
import { CATEGORIES, type Category } from '../acoustics/criteria.ts';
import { WILDLIFE_SEL_DBA } from '../acoustics/passby-zones.ts';
import { buffer, toMultiPolygon } from '../corridor/clip.ts';
import type { Xy } from '../corridor/plane.ts';
import { info, type Note } from '../note.ts';
import { wantsShieldedContours } from '../study/parts/contours.ts';
import type { NoiseModel } from './alternative.ts';
import { openRings } from './contours/open.ts';
import { shieldedRings } from './contours/shielded.ts';
import { thresholdsOf, type Coverage, type Threshold } from './contours/thresholds.ts';
import { judgedOf, type Judged, type Traced } from './contours/tracing.ts';
import type { Part } from './part.ts';
import type { Contour } from './results.ts';

function contourOf({ plane }: NoiseModel, fields: Omit<Contour, 'geometry'>, rings: readonly Xy[][]): Contour[] {
  const geometry = toMultiPolygon(rings, plane);
  return geometry ? [{ ...fields, geometry }] : [];
}

function passbyZones(model: NoiseModel): Contour[] {
  const sections = model.tracks.flatMap((track) => track.sections);
  const zones = [
    { kind: 'startle', metric: null, levelDba: null },
    { kind: 'wildlife', metric: 'SEL', levelDba: WILDLIFE_SEL_DBA },
  ] as const;
  return zones.flatMap((zone) => {
    const radius = `${zone.kind}Ft` as const;
    const rings = sections.flatMap((section) => (section[radius] > 0 ? buffer(section.line, section[radius]) : []));
    return contourOf(model, { ...zone, category: null, shielded: false }, rings);
  });
}

function coverageNotes(coverage: Coverage): Note[] {
  const lacking = (some: boolean): Category[] =>
    CATEGORIES.filter((category) => coverage[category].gaps && coverage[category].some === some);
  const [undrawn, partial] = [lacking(false), lacking(true)].map((categories) => categories.join(', '));
  const notes: Note[] = [];
  if (undrawn)
    notes.push(
      info(
        'no-contours',
        `No impact contours are drawn for category ${undrawn}: "existingNoise" gives no level for it.`,
      ),
    );
  if (partial) {
    const remedy = 'Set "existingNoise" to fill the gaps.';
    notes.push(
      info(
        'partial-contours',
        `The impact contours of category ${partial} stop where no layer gives an existing level. ${remedy}`,
      ),
    );
  }
  return notes;
}

const drawn = (model: NoiseModel, thresholds: readonly Threshold[], traced: Traced, shielded: boolean): Contour[] =>
  thresholds.flatMap((each) => contourOf(model, { ...each.fields, shielded }, traced.get(each) ?? []));

/** Those that need no site's result. A traced one may stray a little further than a run's, which passes through the sites. */
export function openContours(model: NoiseModel): Contour[] {
  const thresholds = model.method === 'screening' ? [] : thresholdsOf(model).thresholds;
  return [
    ...drawn(
      model,
      thresholds,
      openRings(model, thresholds, () => []),
      false,
    ),
    ...passbyZones(model),
  ];
}

export const contoursPart = (model: NoiseModel): Part => ({
  finish(results, _earlier, onProgress) {
    const isShielded = wantsShieldedContours(model.spec);
    if (model.method === 'screening') {
      const unused = info(
        'shielded-contours-unused',
        'Screening gives no levels, so it does not use "shieldedContours".',
      );
      return { contours: passbyZones(model), notes: isShielded ? [unused] : [] };
    }
    const { thresholds, coverage } = thresholdsOf(model);
    let found: Judged[] | undefined;
    const judged = (): Judged[] => (found ??= judgedOf(results, model));

    onProgress({ step: 'Drawing contours', share: 0 });
    const contours = [...drawn(model, thresholds, openRings(model, thresholds, judged), false), ...passbyZones(model)];
    if (!isShielded) return { contours, notes: coverageNotes(coverage) };

    onProgress({ step: 'Drawing shielded contours', share: 0.1 });
    const present = new Set([2, ...judged().map(({ result }) => result.site.category)]);
    const isWanted = ({ fields: { category } }: Threshold): boolean =>
      category === null || (present.has(category) && coverage[category].some);
    contours.push(...drawn(model, thresholds, shieldedRings(model, thresholds.filter(isWanted), judged()), true));
    const absent = CATEGORIES.filter((category) => !present.has(category) && coverage[category].some).join(', ');
    const message = `Category ${absent} has only open-ground contours, as no site of it is assessed.`;
    return { contours, notes: [...coverageNotes(coverage), ...(absent ? [info('open-contours-only', message)] : [])] };
  },
});
