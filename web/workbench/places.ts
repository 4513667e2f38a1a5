import { z } from 'zod';
import { alternativeId } from '../../server/study/ids.ts';
import { schemaAt, unwrapped } from '../../server/study/schema-walk.ts';
import { studySchema, type Study } from '../../server/study/schema.ts';
import { fieldLabel } from '../../server/display/labels.ts';
import { topicAt } from '../methods/topics.ts';
import { valueAt, type Path } from '../state/paths.ts';
import { NO_SELECTION, type View } from '../state/view.ts';

const UNSAID = new Set(['study', 'alternatives', 'tracks', 'stationing', 'existingNoise', 'fields']);
const WORDS: Record<string, string> = {
  layers: 'Layers',
  uploads: 'Files',
  landUses: 'Land-use codes',
  trains: 'Trains',
  constants: 'Constants',
  overrides: 'Overrides',
};

/** The keys of a record, such as the names of trains, are the analyst's own words. */
function keyName(given: Path): string {
  const path = given[0] === 'study' ? given.slice(1) : given;
  return unwrapped(schemaAt(studySchema, path.slice(0, -1))) instanceof z.ZodObject
    ? fieldLabel(String(path.at(-1)), schemaAt(studySchema, path))
    : String(path.at(-1));
}

/** A place in the study in the forms' own words, such as "Build › Main › Speed". */
export function placeName(study: Study, path: Path): string {
  const words = path.flatMap((key, i) => {
    if (typeof key === 'string') return UNSAID.has(key) ? [] : (WORDS[key] ?? keyName(path.slice(0, i + 1)));
    const item = valueAt(study, path.slice(0, i + 1)) as { name?: string; id?: string; train?: string } | undefined;
    return item?.name ?? item?.id ?? item?.train ?? String(key + 1);
  });
  return words.join(' › ');
}

/** The view in which a place is edited. */
export function viewOf(study: Study, path: Path): Partial<View> & { panel: string } {
  const [first, a, part, t, ...rest] = path;
  const isFlatLevel = first === 'existingNoise' && (a === 'ldnDba' || a === 'leqDba');
  const topic = topicAt(path) ?? (first === 'existingNoise' && !isFlatLevel ? 'existing' : undefined);
  if (topic) {
    const alt = first === 'alternatives' && typeof a === 'number' && alternativeId(study.alternatives[a], a);
    return { ...NO_SELECTION, panel: 'methods', topic, ...(alt && { alt }) };
  }
  if (first === 'trains' || first === 'constants') return { ...NO_SELECTION, panel: 'trains' };
  if (first === 'layers') return { ...NO_SELECTION, panel: 'layers' };
  if (first !== 'alternatives' || typeof a !== 'number') return { ...NO_SELECTION, panel: 'land-use' };
  const alternative = study.alternatives[a];
  if (part === 'wallDesign') return { ...NO_SELECTION, panel: 'mitigate', alt: alternativeId(alternative, a) };
  return {
    ...NO_SELECTION,
    panel: part === 'barriers' || rest[0] === 'alignment' ? 'layers' : 'tracks',
    alt: alternativeId(alternative, a),
    ...(part === 'tracks' && typeof t === 'number' && { track: alternative.tracks[t].name }),
    ...(rest[0] === 'sections' && { dock: 'sections' }),
  };
}
