import type { ReadOptions } from '../import/types.ts';
import type { LayerKind } from './building-blocks.ts';
import { PART_KINDS } from './parts/index.ts';
import { buildingFields, siteFields, type LayerSpec, type Study } from './schema.ts';

export const SITE_ROLES = ['parcels', 'buildings', 'receivers'] as const;
export type SiteRole = (typeof SITE_ROLES)[number];
export type LayerRole = SiteRole | keyof typeof PART_KINDS;

const SITE_FIELDS = ['id', 'address', 'landUse', 'units'];

export const LAYER_KINDS: Record<LayerRole, LayerKind> = {
  parcels: { title: 'Parcels', thing: 'parcel', at: ['layers', 'parcels'], fields: siteFields, main: SITE_FIELDS },
  buildings: {
    title: 'Buildings',
    thing: 'building',
    at: ['layers', 'buildings'],
    fields: buildingFields,
    main: ['heightFt', 'heightM', 'outbuilding'],
  },
  receivers: {
    title: 'Receivers',
    thing: 'receiver',
    at: ['layers', 'receivers'],
    fields: siteFields,
    main: SITE_FIELDS,
    draws: ['Point'],
    fieldsFor: () => SITE_FIELDS,
    neededFor: () => ['landUse'],
  },
  ...PART_KINDS,
};
export const LAYER_ROLES = Object.keys(LAYER_KINDS) as [LayerRole, ...LayerRole[]];

/** Buildings are sites only where the study has nothing else to assess; otherwise they give walls and shielding. */
export const assessedRoles = ({ layers }: Study): LayerRole[] =>
  (layers.parcels ?? layers.receivers) ? ['parcels', 'receivers'] : ['buildings'];

/** One place where a study names a file. */
export interface LayerUse {
  role: LayerRole;
  spec: LayerSpec;
  path: (string | number)[];
  /** Equal for uses that read the same features. */
  key: string;
}

export function readOptionsOf(spec: LayerSpec, role: LayerRole): ReadOptions {
  const { layer, crs, encoding, fields } = spec;
  const columns = { x: fields?.x ?? undefined, y: fields?.y ?? undefined, wkt: fields?.wkt ?? undefined };
  return { layer, crs, encoding, ...columns, ...LAYER_KINDS[role].read?.(spec) };
}

export const layerKey = (spec: LayerSpec, role: LayerRole): string =>
  JSON.stringify([spec.file, readOptionsOf(spec, role)]);

function usesAt(role: LayerRole, node: unknown, path: LayerUse['path']): LayerUse[] {
  if (typeof node !== 'object' || node === null) return [];
  const step = LAYER_KINDS[role].at.at(path.length);
  if (step === undefined)
    return 'file' in node ? [{ role, spec: node as LayerSpec, path, key: layerKey(node as LayerSpec, role) }] : [];
  const children: [string | number, unknown][] = Array.isArray(node) ? [...node.entries()] : Object.entries(node);
  return children.flatMap(([key, child]) => (step === '*' || step === key ? usesAt(role, child, [...path, key]) : []));
}

export const layerUses = (study: Study): LayerUse[] => LAYER_ROLES.flatMap((role) => usesAt(role, study, []));

export const baseName = (file: string): string => file.split(/[\\/]/).at(-1) ?? file;

/**
 * The upload that stands for a file of the study. A browser sends no folders, so the last part of a path will do,
 * unless two of the study's files share it.
 */
export function uploadFor(file: string, study: Study, uploads: readonly string[]): string | undefined {
  if (uploads.includes(file)) return file;
  const same = (name: string): boolean => baseName(name).toLowerCase() === baseName(file).toLowerCase();
  if (layerUses(study).some(({ spec }) => spec.file !== file && same(spec.file))) return undefined;
  const candidates = uploads.filter((name) => name === baseName(name) && same(name));
  return candidates.find((name) => name === baseName(file)) ?? (candidates.length === 1 ? candidates[0] : undefined);
}
