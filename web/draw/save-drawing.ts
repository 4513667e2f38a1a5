import type { Feature } from 'geojson';
import { LAYER_KINDS } from '../../server/study/layer-uses.ts';
import type { LayerSpec } from '../../server/study/schema.ts';
import { uploadOne } from '../api/uploads.ts';

import { addTrack, specWith, stemOf, withEntry } from '../layers/slots.ts';
import { edit, setValue } from '../state/draft.ts';
import { setAt } from '../state/paths.ts';
import { setView } from '../state/view.ts';
import type { DrawTarget } from './drawing.ts';

/**
 * Stores a drawing as a GeoJSON file of its own, and points the study at it. The file that it began from is not
 * touched, so another alternative that reads that file keeps its line.
 */
export async function saveDrawing(
  { role, position, path }: DrawTarget,
  earlier: LayerSpec | undefined,
  columns: readonly string[],
  features: Feature[],
): Promise<void> {
  if (features.length === 0) {
    if (role === 'alignment') throw new Error('A track needs a line. Draw one, or cancel.');
    return path && setValue(path, undefined);
  }
  const stem = earlier
    ? stemOf(earlier.file).replace(/ \(drawn \w+\)$/, '')
    : role === 'alignment'
      ? 'track'
      : `${LAYER_KINDS[role].thing}s`;
  // A colleague may be drawing too, and a study has one file of each name.
  const name = `${stem} (drawn ${crypto.randomUUID().slice(0, 6)}).geojson`;
  // Every column of the original stays, so that its mappings still hold.
  const blanks = Object.fromEntries(columns.map((column) => [column, null]));
  const filled = features.map(({ type, geometry, properties }) => ({
    type,
    geometry,
    properties: { ...blanks, ...properties },
  }));
  const collection = { type: 'FeatureCollection', features: filled };
  const upload = await uploadOne(new File([JSON.stringify(collection)], name));

  // What told how to read the old file goes. What tells how to understand its columns stays.
  const { layer, crs, encoding, where, fields: { x, y, ...mapped } = {}, ...kept } = earlier ?? {};
  const spec = specWith({ ...kept, file: upload.name }, 'fields', withEntry(mapped, 'wkt', undefined));
  edit((study, uploads) => {
    uploads[upload.name] = upload.id;
    if (path) setAt(study, path, spec);
    else setView({ panel: 'tracks', track: addTrack(study, position, 'Track', spec).name });
  });
}
