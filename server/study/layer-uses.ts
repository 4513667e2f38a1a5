import type { ReadOptions } from '../import/types.ts';
import type { LayerSpec, Study } from './schema.ts';

export const SITE_ROLES = ['parcels', 'buildings', 'receivers'] as const;
export type SiteRole = (typeof SITE_ROLES)[number];
export const LAYER_ROLES = [...SITE_ROLES, 'alignment', 'barriers'] as const;
export type LayerRole = (typeof LAYER_ROLES)[number];

/** Buildings are sites only where the study has nothing else to assess; otherwise they give walls and shielding. */
export const assessedRoles = ({ layers }: Study): LayerRole[] =>
  (layers.parcels ?? layers.receivers) ? ['parcels', 'receivers'] : ['buildings'];

/** One place where a study names a file. */
export interface LayerUse {
  role: LayerRole;
  spec: LayerSpec;
  /** Equal for uses that read the same features. */
  key: string;
}

export function readOptionsOf({ layer, crs, encoding, fields }: LayerSpec): ReadOptions {
  return { layer, crs, encoding, x: fields?.x ?? undefined, y: fields?.y ?? undefined, wkt: fields?.wkt ?? undefined };
}

export const layerKey = (spec: LayerSpec): string => JSON.stringify([spec.file, readOptionsOf(spec)]);

export function layerUses(study: Study): LayerUse[] {
  const use = (role: LayerRole, spec?: LayerSpec): LayerUse[] => (spec ? [{ role, spec, key: layerKey(spec) }] : []);
  return [
    ...SITE_ROLES.flatMap((role) => use(role, study.layers[role])),
    ...study.alternatives.flatMap(({ tracks, barriers }) => [
      ...tracks.flatMap(({ alignment }) => use('alignment', alignment)),
      ...use('barriers', barriers),
    ]),
  ];
}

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
