// The allow-list: all that a public page is ever given. Results hold only numbers and words from fixed lists, since a
// note, a trace or a source's name may quote a user's columns. The page imports this, so it stays free of libraries.
import type { LandUse } from '../study/land-uses.ts';

/** What an analyst may add to the noise answer, which always goes out. */
export const PUBLIC_FIELDS = {
  address: 'Addresses',
  landUse: 'Land use',
  distance: 'Distance from the track',
  passby: 'The loudest passby',
  vibration: 'Vibration and ground-borne noise',
  construction: 'Construction impact',
  buildings: 'Building footprints on the map',
  roads: 'Roads and their names on the map',
  id: 'Parcel and receiver ids',
} as const;
export type PublicField = keyof typeof PUBLIC_FIELDS;
export const PUBLIC_FIELD_NAMES = Object.keys(PUBLIC_FIELDS) as [PublicField, ...PublicField[]];
/** An id is often a name. */
export const DEFAULT_FIELDS: PublicField[] = PUBLIC_FIELD_NAMES.filter((field) => field !== 'id');

export type NoiseVerdict = 'severe' | 'moderate' | 'none';
export type GroundVerdict = 'impact' | 'none' | 'not-assessed' | 'screened-in' | 'screened-out';
/** Why a place has no noise verdict. */
export type Gap =
  | 'outside'
  | 'not-sensitive'
  | 'outbuilding'
  | 'unknown-use'
  | 'no-location'
  | 'no-existing'
  | 'screened-in'
  | 'screened-out';
export type Caveat = 'parcel-edge' | 'upstairs' | 'close-in' | 'horns' | 'existing-assumed' | 'existing-estimated';

export interface Outcome {
  verdict: NoiseVerdict;
  /** The project alone. Null where it is not heard. */
  projectDba: number | null;
  /** Everything heard. */
  totalDba: number | null;
}

export interface NoiseAnswer extends Outcome {
  metric: 'Ldn' | 'Leq';
  existingDba: number;
  moderateDba: number;
  severeDba: number;
  /** Without the planned walls and measures, where the alternative has any. */
  unmitigated?: Outcome;
  passbyDba?: number;
  caveats: Caveat[];
}

export interface GroundAnswer {
  verdict: GroundVerdict;
  level?: number;
  limit?: number;
  /** The level is that of one frequency band, which the thresholds of feeling do not describe. */
  isBand?: true;
}

export interface Answer {
  noise: NoiseAnswer | { gap: Gap };
  startle?: true;
  isInsulated?: true;
  distanceFt?: number;
  vibration?: GroundAnswer;
  groundborne?: GroundAnswer;
  construction?: 'impact' | 'none' | 'not-assessed';
}

export interface Place {
  address?: string;
  town?: string;
  id?: string;
  landUse?: LandUse;
  /** Longitude and latitude of the point assessed. */
  at?: [number, number];
  /** A receiver point stands for it in the study's totals. */
  isSuperseded?: true;
  /** In the order of the alternatives. */
  answers: Answer[];
}

/** A place's number is its position in these lists, taken end to end. Places with no address come after them. */
export type Street = [name: string, town: string, houses: ([house: string] | [house: string, unit: string])[]];

export interface PublicAlternative {
  /** Its name is the message `alternative.{id}`. */
  id: string;
  method: 'screening' | 'general' | 'detailed';
  criteria: string;
  hasWalls: boolean;
  /** Other than walls, against outdoor noise. */
  hasMeasures: boolean;
  /** The zones that its map draws. */
  zones: ('moderate' | 'severe' | 'startle' | 'screening')[];
  isShielded: boolean;
  hasTunnel: boolean;
  /** Coarse lines of its tracks, for the sketch that stands in for the map. */
  route: number[][][];
}

/** site.json. */
export interface SiteHead {
  /** Begins the name of every other file, so that a page never joins files of two publications. */
  edition: string;
  date: string;
  contact?: { text: string; href: string };
  hasLogo: boolean;
  takesComments: boolean;
  languages: { code: string; name: string }[];
  fields: PublicField[];
  alternatives: PublicAlternative[];
  bounds: [number, number, number, number];
  addressCount: number;
}

export interface Messages {
  texts: Record<string, string>;
  /** Keys whose text is still English. */
  untranslated: string[];
}

export const HEAD_FILE = 'site.json';
export const PLACES_A_FILE = 200;
export const placesFile = (place: number): string => `places-${Math.floor(place / PLACES_A_FILE)}.json`;
export const MOST_COMMENT_LENGTH = 4000;
