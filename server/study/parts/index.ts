// Each method keeps its own keys and layers in a file beside this one.
import type { Keys } from '../building-blocks.ts';
import * as bands from './bands.ts';
import * as construction from './construction.ts';
import * as contours from './contours.ts';
import * as existing from './existing.ts';
import * as measures from './measures.ts';
import * as screening from './screening.ts';
import * as sources from './sources.ts';
import * as terrain from './terrain.ts';
import * as tracks from './tracks.ts';
import * as vibration from './vibration.ts';
import * as wallDesign from './wall-design.ts';

export const PART_KEYS = {
  terrain: terrain.KEYS,
  tracks: tracks.KEYS,
  existing: existing.KEYS,
  screening: screening.KEYS,
  sources: sources.KEYS,
  contours: contours.KEYS,
  wallDesign: wallDesign.KEYS,
  vibration: vibration.KEYS,
  bands: bands.KEYS,
  construction: construction.KEYS,
  measures: measures.KEYS,
};

export const PART_KINDS = {
  ...terrain.KINDS,
  ...tracks.KINDS,
  ...existing.KINDS,
  ...screening.KINDS,
  ...sources.KINDS,
  ...contours.KINDS,
  ...vibration.KINDS,
  ...bands.KINDS,
  ...construction.KINDS,
};

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type KeysAt<Part, Place extends string> = Part extends Record<Place, infer Shape> ? Shape : Record<never, never>;
type AllKeysAt<Place extends string> = Intersection<KeysAt<(typeof PART_KEYS)[keyof typeof PART_KEYS], Place>>;

/** The keys that the parts together add at one place of the study. */
export const keysAt = <Place extends keyof Keys>(place: Place): AllKeysAt<Place> =>
  Object.assign({}, ...Object.values<Keys>(PART_KEYS).map((keys) => keys[place])) as AllKeysAt<Place>;
