import type { z } from 'zod';
import { metricOf, type Category } from '../acoustics/criteria.ts';
import type { LonLat } from '../corridor/plane.ts';
import type { Shape } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { inFile, warning, type Note } from '../note.ts';
import { landUseResolver, type ResolvedCode } from '../study/land-use-codes.ts';
import { LAND_USES, type LandUse } from '../study/land-uses.ts';
import type { SiteRole } from '../study/layer-uses.ts';
import type { LayerRecord } from '../study/records.ts';
import type { buildingFields, Override, Study } from '../study/schema.ts';
import { count, someOf } from '../words.ts';
import { idleSettings, matchOverrides, overriddenFields, type Ground } from './overrides.ts';
import { settleIds } from './site-ids.ts';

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
  /** Its fields as its layer gives them, or an override. */
  values: Partial<SiteValues>;
  address: string | null;
  landUse: LandUse | null;
  /** Every mapped part of its code. Noise and vibration each take the part that is most sensitive to them. */
  uses: LandUse[];
  category: Category | null;
  units: number;
  unitsAssumed: boolean;
  /** In the metric of its category. */
  existing: { levelDba: number; from: 'override' | 'layer' | 'study' } | null;
  rowsOverride: number | null;
  floor: number | null;
  isOutbuilding: boolean;
  override: Override | null;
  notes: string[];
}

export const ASSUMED_MULTI_FAMILY_UNITS = 2;
const NO_CODE: ResolvedCode = { mapped: null, unmapped: [] };

function describeSite(
  role: SiteRole,
  record: LayerRecord<SiteValues>,
  code: ResolvedCode,
  study: Study,
  override: Override | null = null,
): Site {
  const values = { ...record.values, ...(override && overriddenFields(override)) };
  const landUse = code.mapped?.use ?? null;
  const category = landUse && LAND_USES[landUse].category;
  const notes: string[] = [];
  const unmapped = code.unmapped.map((part) => `"${part}"`).join(', ');
  if (!landUse) notes.push(unmapped ? `Land-use code ${unmapped} is not mapped.` : 'It has no land use.');
  else if (unmapped) notes.push(`Part of its land-use code, ${unmapped}, is not mapped.`);

  const givenUnits = category === 2 ? (values.units ?? code.mapped?.units) : 0;
  const unitsAssumed = givenUnits === undefined && landUse === 'multi-family';

  const usesLdn = category !== null && metricOf(category) === 'Ldn';
  const field = usesLdn ? 'existingLdnDba' : 'existingLeqDba';
  const levelDba = override?.[field] ?? values[field] ?? study.existingNoise?.[usesLdn ? 'ldnDba' : 'leqDba'];
  const from = override?.[field] ? 'override' : values[field] ? 'layer' : 'study';
  return {
    id: values.id ?? '',
    source: role,
    featureIndex: record.index,
    geometry: record.geometry,
    values,
    address: values.address ?? null,
    landUse,
    uses: code.uses ?? (landUse ? [landUse] : []),
    category,
    units: givenUnits ?? (unitsAssumed ? ASSUMED_MULTI_FAMILY_UNITS : landUse === 'single-family' ? 1 : 0),
    unitsAssumed,
    existing: category && levelDba !== undefined ? { levelDba, from } : null,
    rowsOverride: values.rows ?? null,
    floor: values.floor ?? null,
    isOutbuilding: role === 'buildings' && values.outbuilding === true && !override?.landUse,
    override,
    notes,
  };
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

/** A receiver that no layer holds, standing at a point. */
export function siteAt(coordinates: LonLat, landUse: LandUse, study: Study): Site {
  const record = { index: -1, geometry: { type: 'Point' as const, coordinates }, values: { id: 'probe' } };
  return describeSite('receivers', record, { mapped: { use: landUse }, unmapped: [] }, study);
}

export function describeSites(
  study: Study,
  layers: readonly SiteLayer[],
  ground: Ground,
): { sites: Site[]; notes: Note[] } {
  const resolve = landUseResolver(study.landUses);
  const records = layers.flatMap(({ records }) => records);
  const roles = layers.flatMap(({ role, records }) => records.map(() => role));
  const codes = records.map(({ values }) => (values.landUse ? resolve(values.landUse) : NO_CODE));
  const sites = records.map((record, i) => describeSite(roles[i], record, codes[i], study));
  const ids = settleIds(sites);

  const { matched, notes } = matchOverrides(study.overrides ?? [], sites, ground);
  const idle: string[] = [];
  for (const [i, override] of matched) {
    const { landUse: use } = override;
    // The units that go with a code hold only while its use does.
    if (use) codes[i] = { mapped: codes[i].mapped?.use === use ? codes[i].mapped : { use }, unmapped: [] };
    sites[i] = { ...describeSite(roles[i], records[i], codes[i], study, override), id: override.id };
    idle.push(...idleSettings(override, sites[i]).map((key) => `${key} of "${override.id}"`));
  }
  if (idle.length > 0) {
    const why = 'Dwelling units and Ldn apply where people sleep, and Leq at other noise-sensitive uses.';
    notes.push(warning('override-idle', `These overrides have no effect: ${someOf(idle, 20)}. ${why}`));
  }
  for (const [i, note] of ids.siteNotes) sites[i].notes.push(note);

  const layerNotes = layers.flatMap((layer) =>
    inFile(
      layer.file,
      codeNotes(
        layer,
        codes.filter((_, i) => roles[i] === layer.role),
      ),
    ),
  );
  return { sites, notes: [...layerNotes, ...ids.notes, ...notes] };
}
