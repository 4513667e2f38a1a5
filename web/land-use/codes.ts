import { useQueries } from '@tanstack/react-query';
import type { LandUseCodes, Suggestion } from '../../server/guess/schemas.ts';
import { landUseResolver } from '../../server/study/land-use-codes.ts';
import { assessedRoles } from '../../server/study/layer-uses.ts';
import type { Study } from '../../server/study/schema.ts';
import { codesQuery, previewQuery } from '../api/uploads.ts';
import { useUploadedSlots } from '../layers/draft-layers.ts';
import { columnFor } from '../layers/slots.ts';
import { edit, useStudy } from '../state/draft.ts';

export type Mapping = NonNullable<Study['landUses']>;

export type CodeRow = LandUseCodes['codes'][number] & {
  /** What the study makes of it now, by its own entry, its name or a pattern. */
  mapped: Suggestion | null;
};

/** A layer that has land-use codes. */
export interface CodedLayer {
  title: string;
  columns: string[];
  descriptionColumn: string | null;
}

export const entryOf = ({ use, units }: Suggestion): Mapping[string] => (units === undefined ? use : { use, units });

/** Sets entries of `landUses` in one step of undo. Undefined removes one. */
export const assignCodes = (entries: [code: string, entry: Mapping[string] | undefined][], typingIn?: string): void =>
  edit((study) => {
    const kept = Object.entries({ ...study.landUses, ...Object.fromEntries(entries) }).filter(([, entry]) => entry);
    if (kept.length > 0) study.landUses = Object.fromEntries(kept) as Mapping;
    else delete study.landUses;
  }, typingIn);

function mergeCodes(lists: LandUseCodes[], mapping: Mapping | undefined): CodeRow[] {
  const resolve = landUseResolver(mapping);
  const mappedOf = (code: string): Suggestion | null => {
    try {
      return resolve(code).mapped;
    } catch {
      // Two entries differ only in case. One of its own settles that.
      return null;
    }
  };
  const rows = new Map<string, CodeRow>();
  for (const row of lists.flatMap(({ codes }) => codes)) {
    const earlier = rows.get(row.code);
    rows.set(row.code, { ...row, ...earlier, count: row.count + (earlier?.count ?? 0), mapped: mappedOf(row.code) });
  }
  return [...rows.values()].sort((a, b) => b.count - a.count);
}

/** The codes of all the layers that are assessed. `descriptions` picks a column for a layer, by its title. */
export function useCodeRows(descriptions: Record<string, string | undefined> = {}): {
  rows: CodeRow[];
  layers: CodedLayer[];
  isLoading: boolean;
  error: Error | undefined;
} {
  const study = useStudy();
  const { landUses } = study;
  const roles = assessedRoles(study);
  const slots = useUploadedSlots().filter(({ role }) => roles.includes(role));
  const previews = useQueries({ queries: slots.map(({ source }) => previewQuery(source)) });
  const coded = slots.flatMap((slot, i) => {
    const columns = previews[i].data?.columns.map(({ name }) => name);
    const column = columns && columnFor(slot.spec, slot.role, 'landUse', columns);
    return columns && column ? { ...slot, columns, column } : [];
  });
  const lists = useQueries({
    queries: coded.map(({ source, spec, column, title }) =>
      codesQuery(source, { where: spec.where, column, descriptionColumn: descriptions[title] }),
    ),
  });
  const all = [...previews, ...lists];
  return {
    rows: mergeCodes(
      lists.flatMap(({ data }) => data ?? []),
      landUses,
    ),
    layers: coded.map(({ title, columns }, i) => ({
      title,
      columns,
      descriptionColumn: descriptions[title] ?? lists[i].data?.descriptionColumn ?? null,
    })),
    isLoading: all.some(({ isPending }) => isPending),
    error: all.flatMap(({ error }) => error ?? []).at(0),
  };
}
