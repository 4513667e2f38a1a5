import type { Keys } from '../../server/study/building-blocks.ts';
import { PART_KEYS } from '../../server/study/parts/index.ts';
import type { Study } from '../../server/study/schema.ts';
import { valueAt, type Path } from '../state/paths.ts';

/** The specialist methods, each with a page of the Methods panel. */
export const TOPICS = {
  noise: { title: 'Noise method', about: 'Screening, General Assessment or Detailed Analysis' },
  existing: { title: 'Existing noise by place', about: 'Measurements, zones, roads, railroads and population' },
  criteria: { title: 'Criteria', about: 'Tables, cumulative increase, STB and FHWA' },
  crossings: { title: 'Crossings', about: 'Horns, bells and quiet zones' },
  sources: { title: 'Other sources', about: 'Yards, stations, buses and ferries' },
  terrain: { title: 'Terrain', about: 'An elevation model and top-of-rail elevations' },
  vibration: { title: 'Vibration', about: 'Soils, tunnels, crossovers and track treatments' },
  bands: { title: 'Detailed vibration', about: 'Measured spectra in one-third-octave bands' },
  construction: { title: 'Construction', about: 'Sites, phases and equipment' },
  measures: { title: 'Mitigation measures', about: 'The catalogue, measures applied, and their prices' },
};
export type Topic = keyof typeof TOPICS;
export const TOPIC_IDS = Object.keys(TOPICS) as Topic[];

const TOPIC_OF_PART: Record<keyof typeof PART_KEYS, Topic | undefined> = {
  tracks: undefined,
  wallDesign: undefined,
  screening: 'noise',
  contours: 'noise',
  existing: 'existing',
  sources: 'sources',
  terrain: 'terrain',
  vibration: 'vibration',
  bands: 'bands',
  construction: 'construction',
  measures: 'measures',
};
/** Keys that are not edited with the rest of their part. */
const TOPIC_OF_KEY: Record<string, Topic | undefined> = {
  alignment: undefined,
  existingNoise: undefined,
  ground: 'noise',
  trees: 'noise',
  criteria: 'criteria',
  crossings: 'crossings',
  horn: 'crossings',
};

const PREFIXES: Record<Exclude<keyof Keys, 'site' | 'override'>, string[]> = {
  study: [],
  layers: ['layers'],
  constants: ['constants'],
  train: ['trains', '*'],
  alternative: ['alternatives', '*'],
  track: ['alternatives', '*', 'tracks', '*'],
};

/** The places of the study that each topic edits. A `*` is any train, alternative or track. */
const PLACES = (Object.keys(PART_KEYS) as (keyof typeof PART_KEYS)[]).flatMap((part) =>
  Object.entries(PREFIXES).flatMap(([place, prefix]) =>
    Object.keys((PART_KEYS[part] as Keys)[place as keyof Keys] ?? {}).map((key) => ({
      topic: Object.hasOwn(TOPIC_OF_KEY, key) ? TOPIC_OF_KEY[key] : TOPIC_OF_PART[part],
      at: [...prefix, key],
    })),
  ),
);

export const topicAt = (path: Path): Topic | undefined =>
  PLACES.find(({ at }) => at.every((step, i) => (step === '*' ? i < path.length : step === path[i])))?.topic;

function isGiven(node: unknown, [step, ...rest]: Path): boolean {
  if (node === undefined || step === undefined) return node !== undefined;
  return (step === '*' ? Object.values(node ?? {}) : [valueAt(node, [step])]).some((child) => isGiven(child, rest));
}

/** Whether the study sets anything of a topic for one alternative. */
export function isInUse(topic: Topic, study: Study, position: number): boolean {
  const alone = { ...study, alternatives: [study.alternatives[position]] };
  return PLACES.some((place) => place.topic === topic && isGiven(alone, place.at));
}
