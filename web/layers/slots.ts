import { LAYER_KINDS, layerUses, type LayerRole } from '../../server/study/layer-uses.ts';
import { findColumns } from '../../server/study/records.ts';
import { schemaAt } from '../../server/study/schema-walk.ts';
import { studySchema, type LayerSpec, type Study, type Track } from '../../server/study/schema.ts';
import { freeName, type Path } from '../state/paths.ts';

/** A place in the study that holds a layer. */
export interface Slot {
  role: LayerRole;
  title: string;
  path: Path;
  spec: LayerSpec;
}

/** The study's own layers and those of one alternative. */
export function slotsOf(study: Study, position: number): Slot[] {
  const { tracks } = study.alternatives[position];
  return layerUses(study)
    .filter(({ path }) => path[0] !== 'alternatives' || path[1] === position)
    .map(({ role, path, spec }) => {
      const title = role === 'alignment' ? `Alignment of ${tracks[path[3] as number].name}` : LAYER_KINDS[role].title;
      return { role, title, path, spec };
    });
}

export const takesFilter = (role: LayerRole): boolean =>
  schemaAt(studySchema, [...LAYER_KINDS[role].at, 'where']) !== undefined;

/** Where a layer of some role goes, unless it can have several places in one alternative. */
export function pathOfRole(role: LayerRole, position: number): Path | undefined {
  const path = LAYER_KINDS[role].at.map((step, i, at) => (i === 1 && at[0] === 'alternatives' ? position : step));
  return path.includes('*') ? undefined : path;
}

/** The column that a run would read a field from. Where a run would refuse the mapping, it is given as written. */
export function columnFor(spec: LayerSpec, role: LayerRole, field: string, columns: string[]): string | undefined {
  const mapped = spec.fields?.[field];
  try {
    const alone = { file: spec.file, fields: { [field]: mapped } };
    return findColumns({ fields: columns }, alone, Object.keys(LAYER_KINDS[role].fields.shape), []).get(field);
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
