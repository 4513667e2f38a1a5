import type { z } from 'zod';
import { metricOf, type Category } from '../acoustics/criteria.ts';
import type { Shape } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { inFile, info, warning, type Note } from '../note.ts';
import { landUseResolver, type ResolvedCode } from '../study/land-use-codes.ts';
import { LAND_USES, type LandUse } from '../study/land-uses.ts';
import type { SiteRole } from '../study/layer-uses.ts';
import type { LayerRecord } from '../study/records.ts';
import type { buildingFields, Study } from '../study/schema.ts';
import { count, someOf } from '../words.ts';

export type SiteValues = z.infer<typeof buildingFields>;

export interface SiteLayer {
  role: SiteRole;
  file: string;
  records: LayerRecord<SiteValues>[];
}

/** A parcel, receiver or building to assess, as its attributes describe it. */
export interface Site {
  id: string;
  source: SiteRole;
  featureIndex: number;
  geometry: Shape | null;
  address: string | null;
  landUse: LandUse | null;
  category: Category | null;
  units: number;
  unitsAssumed: boolean;
  /** In the metric of its category. */
  existing: { levelDba: number; isOwn: boolean } | null;
  rowsOverride: number | null;
  floor: number | null;
  isOutbuilding: boolean;
  notes: string[];
}

const ASSUMED_MULTI_FAMILY_UNITS = 2;
const NO_CODE: ResolvedCode = { mapped: null, unmapped: [] };

function describeSite(role: SiteRole, record: LayerRecord<SiteValues>, code: ResolvedCode, study: Study): Site {
  const { values } = record;
  const landUse = code.mapped?.use ?? null;
  const category = landUse && LAND_USES[landUse].category;
  const notes: string[] = [];
  const unmapped = code.unmapped.map((part) => `"${part}"`).join(', ');
  if (!landUse) notes.push(unmapped ? `Land-use code ${unmapped} is not mapped.` : 'It has no land use.');
  else if (unmapped) notes.push(`Part of its land-use code, ${unmapped}, is not mapped.`);

  const givenUnits = category === 2 ? (values.units ?? code.mapped?.units) : 0;
  const unitsAssumed = givenUnits === undefined && landUse === 'multi-family';
  if (unitsAssumed) notes.push(`${ASSUMED_MULTI_FAMILY_UNITS} dwelling units are assumed.`);

  const usesLdn = category !== null && metricOf(category) === 'Ldn';
  const ownDba = usesLdn ? values.existingLdnDba : values.existingLeqDba;
  const levelDba = ownDba ?? (usesLdn ? study.existingNoise?.ldnDba : study.existingNoise?.leqDba);
  return {
    id: values.id ?? '',
    source: role,
    featureIndex: record.index,
    geometry: record.geometry,
    address: values.address ?? null,
    landUse,
    category,
    units: givenUnits ?? (unitsAssumed ? ASSUMED_MULTI_FAMILY_UNITS : landUse === 'single-family' ? 1 : 0),
    unitsAssumed,
    existing: category && levelDba !== undefined ? { levelDba, isOwn: ownDba !== undefined } : null,
    rowsOverride: values.rows ?? null,
    floor: values.floor ?? null,
    isOutbuilding: role === 'buildings' && values.outbuilding === true,
    notes,
  };
}

/** Gives every site an id of its own. The first to claim one keeps it. */
function settleIds(sites: readonly Site[]): Note[] {
  const claimed = new Set(sites.map(({ id }) => id));
  const kept = new Set<string>();
  const lastSuffix = new Map<string, number>();
  const repeated: string[] = [];
  let missing = 0;
  for (const site of sites) {
    const given = site.id;
    if (given && !kept.has(given)) {
      kept.add(given);
      continue;
    }
    const stem = given || `${site.source}-${site.featureIndex + 1}`;
    let suffix = lastSuffix.get(stem) ?? 1;
    for (site.id = stem; claimed.has(site.id);) site.id = `${stem}-${++suffix}`;
    lastSuffix.set(stem, suffix);
    claimed.add(site.id);
    if (given) {
      repeated.push(given);
      site.notes.push(`Its id, "${given}", was already taken.`);
    } else missing++;
  }
  const notes: Note[] = [];
  if (missing > 0)
    notes.push(info('missing-ids', `${count(missing, 'site')} had no id, and took the layer's name and a number.`));
  if (repeated.length > 0) {
    const examples = someOf([...new Set(repeated)]);
    notes.push(
      info('repeated-ids', `${count(repeated.length, 'site')} repeated an id (${examples}), and took a suffix.`),
    );
  }
  return notes;
}

function codeNotes({ file, records }: SiteLayer, codes: readonly ResolvedCode[]): Note[] {
  const featuresWhere = (test: (code: ResolvedCode) => boolean): number[] =>
    records.filter((_, i) => test(codes[i])).map(({ index }) => index);
  const blank = featuresWhere(({ mapped, unmapped }) => !mapped && unmapped.length === 0);
  if (blank.length === records.length) {
    throw new InputError(
      `${file} gives no land uses. Name their column in "fields.landUse", or set "defaults.landUse".`,
    );
  }
  const notes: Note[] = [];
  if (blank.length > 0) {
    const message = `${file}: ${count(blank.length, 'feature has', 'features have')} no land use, and cannot be assessed.`;
    notes.push({ ...warning('no-land-use', `${message} Fill it in, or set "defaults.landUse".`), features: blank });
  }
  const uses = new Map<string, number>();
  for (const part of codes.flatMap(({ unmapped }) => unmapped)) uses.set(part, (uses.get(part) ?? 0) + 1);
  if (uses.size > 0) {
    const features = featuresWhere(({ unmapped }) => unmapped.length > 0);
    const whole = codes.filter(({ mapped, unmapped }) => !mapped && unmapped.length > 0).length;
    const list = someOf(
      [...uses].sort((a, b) => b[1] - a[1]).map(([part, times]) => `${part} (${times})`),
      40,
    );
    const partly = features.length > whole ? `, and ${count(features.length - whole, 'other')} only in part` : '';
    const message = `${file}: "landUses" does not map ${list}. So ${count(whole, 'feature is', 'features are')} not assessed${partly}.`;
    notes.push({ ...warning('unmapped-land-use', `${message} Add those codes.`), features });
  }
  return notes;
}

/** Without its existing level, not even a distant site can be said to lie beyond the impact contour. */
function requireExistingNoise(sites: readonly Site[]): void {
  const problems = (['Ldn', 'Leq'] as const).flatMap((metric) => {
    const lacking = sites.filter(
      ({ category, existing, geometry, isOutbuilding }) =>
        category && metricOf(category) === metric && !existing && geometry && !isOutbuilding,
    );
    const [key, field] = metric === 'Ldn' ? ['ldnDba', 'existingLdnDba'] : ['leqDba', 'existingLeqDba'];
    const which = `${count(lacking.length, 'site')} (${someOf(
      lacking.map(({ id }) => id),
      3,
    )})`;
    const remedy = `Set "existingNoise.${key}" in the study, or give each site an "${field}".`;
    return lacking.length > 0
      ? [`Existing noise (${metric}) is missing for ${which}, and impact is judged against it. ${remedy}`]
      : [];
  });
  if (problems.length > 0) throw new InputError(problems);
}

export function describeSites(study: Study, layers: readonly SiteLayer[]): { sites: Site[]; notes: Note[] } {
  const resolve = landUseResolver(study.landUses);
  const notes: Note[] = [];
  const sites = layers.flatMap((layer) => {
    const codes = layer.records.map(({ values }) => (values.landUse ? resolve(values.landUse) : NO_CODE));
    notes.push(...inFile(layer.file, codeNotes(layer, codes)));
    return layer.records.map((record, i) => describeSite(layer.role, record, codes[i], study));
  });
  notes.push(...settleIds(sites));
  requireExistingNoise(sites);
  return { sites, notes };
}
