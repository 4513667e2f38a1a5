import type { Inspection } from '../../server/import/types.ts';
import { LAYER_KINDS, layerUses } from '../../server/study/layer-uses.ts';
import type { LayerSpec, Study } from '../../server/study/schema.ts';
import { columnFor } from './slots.ts';

function columnsOf({ layers, tables = [] }: Inspection, { layer }: LayerSpec): string[] {
  const parts = [...layers, ...tables];
  return (parts.find(({ name }) => name === layer) ?? parts.at(0))?.fields ?? [];
}

/**
 * A column that was read by its name would drop out unnoticed if the new file lacked it. This maps each such column
 * outright, so that a run is refused until the analyst chooses another, and returns their names.
 */
export function holdLostColumns(study: Study, file: string, before: Inspection, after: Inspection): string[] {
  const lost = new Set<string>();
  for (const { role, spec } of layerUses(study).filter((use) => use.spec.file === file)) {
    for (const field of Object.keys(LAYER_KINDS[role].fields.shape)) {
      const column = columnFor(spec, role, field, columnsOf(before, spec));
      if (column === undefined || columnFor(spec, role, field, columnsOf(after, spec)) !== undefined) continue;
      spec.fields = { ...spec.fields, [field]: column };
      lost.add(column);
    }
  }
  return [...lost];
}
