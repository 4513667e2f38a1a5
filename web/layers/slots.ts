import { SITE_ROLES, type LayerRole } from '../../server/study/layer-uses.ts';
import {
  buildingFields,
  siteFields,
  trackFields,
  wallFields,
  type LayerSpec,
  type Study,
  type Track,
} from '../../server/study/schema.ts';
import { findColumns } from '../../server/study/records.ts';
import { ROLE_LABELS } from '../format/labels.ts';
import { freeName, type Path } from '../state/paths.ts';

/** A place in the study that holds a layer. */
export interface Slot {
  role: LayerRole;
  title: string;
  path: Path;
  spec: LayerSpec;
}

/** The study's site layers, then one alternative's lines. */
export function slotsOf({ layers, alternatives }: Study, position: number): Slot[] {
  const { tracks, barriers } = alternatives[position];
  const slot = (role: LayerRole, path: Path, spec?: LayerSpec, title = ROLE_LABELS[role]): Slot[] =>
    spec ? [{ role, title, path, spec }] : [];
  return [
    ...SITE_ROLES.flatMap((role) => slot(role, ['layers', role], layers[role])),
    ...tracks.flatMap(({ name, alignment }, t) =>
      slot('alignment', ['alternatives', position, 'tracks', t, 'alignment'], alignment, `Alignment of ${name}`),
    ),
    ...slot('barriers', ['alternatives', position, 'barriers'], barriers),
  ];
}

export const FIELDS_OF = {
  parcels: siteFields,
  buildings: buildingFields,
  receivers: siteFields,
  alignment: trackFields,
  barriers: wallFields,
} satisfies Record<LayerRole, unknown>;

/** The column that a run would read a field from. Where a run would refuse the mapping, it is given as written. */
export function columnFor(spec: LayerSpec, role: LayerRole, field: string, columns: string[]): string | undefined {
  const mapped = spec.fields?.[field];
  try {
    const alone = { file: spec.file, fields: { [field]: mapped } };
    return findColumns({ fields: columns }, alone, Object.keys(FIELDS_OF[role].shape), []).get(field);
  } catch {
    return mapped ?? undefined;
  }
}

export const stemOf = (file: string): string => file.replace(/^.*[\\/]/, '').replace(/(\.(gdb|shp))?\.\w+$/i, '');

/** Adds a track with no speed and no trains: both are the analyst's to state. */
export function addTrack(study: Study, position: number, name: string, alignment: LayerSpec): Track {
  const { tracks } = study.alternatives[position];
  const track = {
    name: freeName(
      name,
      tracks.map((each) => each.name),
    ),
    alignment,
    // Otherwise it would take the stations of a deleted track of the same name.
    stationing: { pin: null },
    services: [],
  };
  tracks.push(track);
  return track;
}

/** A copy with one entry set or removed; undefined once it is empty, so that the study stays tidy. */
export function withEntry<T>(
  entries: Record<string, T> | undefined,
  key: string,
  value: T | undefined,
): Record<string, T> | undefined {
  const kept = Object.entries({ ...entries, [key]: value }).filter(([, each]) => each !== undefined);
  return kept.length > 0 ? (Object.fromEntries(kept) as Record<string, T>) : undefined;
}

export const specWith = (spec: LayerSpec, key: keyof LayerSpec, value: unknown): LayerSpec =>
  withEntry<unknown>({ ...spec }, key, value) as unknown as LayerSpec;

export const specWithField = (spec: LayerSpec, field: string, column: string | null | undefined): LayerSpec =>
  specWith(spec, 'fields', withEntry(spec.fields, field, column));
