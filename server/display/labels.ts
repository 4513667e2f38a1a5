import type { z } from 'zod';
import type { Category } from '../acoustics/criteria.ts';
import type { Profile } from '../acoustics/passby.ts';
import type { Verdict } from '../assessment/themes.ts';
import { unwrapped } from '../study/schema-walk.ts';

export const IMPACT_LABELS: Record<Verdict, string> = {
  impact: 'Impact',
  inside: 'Inside',
  outside: 'Outside',
  severe: 'Severe',
  moderate: 'Moderate',
  none: 'No impact',
  'not-assessed': 'Not assessed',
};

export const PROFILE_LABELS: Record<Profile, string> = {
  'at-grade': 'At grade',
  embankment: 'Embankment',
  'shallow-cut': 'Shallow cut',
  'deep-cut': 'Deep cut',
  aerial: 'Viaduct',
  tunnel: 'Tunnel',
};

export const CATEGORY_LABELS: Record<Category, string> = {
  1: 'Category 1: studios',
  2: 'Category 2: homes',
  3: 'Category 3: schools',
};

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const LAND_USE_LABELS: Record<string, string> = { 'concert-hall': 'Concert hall', worship: 'Place of worship' };
export const landUseLabel = (use: string | null): string =>
  use ? (LAND_USE_LABELS[use] ?? capitalized(use)) : 'Unknown';

/** The study's keys, as the forms name them. */
export const FIELD_LABELS: Record<string, string> = {
  id: 'Id',
  name: 'Name',
  address: 'Address',
  landUse: 'Land use',
  units: 'Dwelling units',
  existingLdnDba: 'Existing Ldn',
  existingLeqDba: 'Existing Leq',
  ldnDba: 'Existing Ldn',
  leqDba: 'Existing Leq',
  rows: 'Rows of buildings',
  buildingType: 'Building type',
  floor: 'Floor',
  heightFt: 'Height in feet',
  heightM: 'Height in meters',
  outbuilding: 'Outbuilding',
  speedMph: 'Speed',
  profile: 'Profile',
  railHeightFt: 'Rail height',
  trackType: 'Track type',
  jointed: 'Jointed rail',
  status: 'Status',
  fromFt: 'From',
  toFt: 'To',
  startFt: 'Start station',
  train: 'Train',
  dayTrains: 'Day trains',
  nightTrains: 'Night trains',
  peakHourTrains: 'Peak-hour trains',
  maxSpeedMph: 'Top speed',
  powerUnits: 'Power units',
  powerUnitLengthFt: 'Power unit length',
  cars: 'Cars',
  carLengthFt: 'Car length',
  reason: 'Reason',
  startleFtPerMph: 'Feet for each mph',
};

/** What a form calls a key: its schema's title, else its entry above, else its own name in words. */
export function fieldLabel(name: string, schema?: z.ZodType): string {
  const title = schema?.meta()?.title ?? (unwrapped(schema) as z.ZodType | undefined)?.meta()?.title;
  const words = name.replace(/(Ft|Mph|Dba|Db|Vdb|Usd)$/, '').replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return title ?? (Object.hasOwn(FIELD_LABELS, name) ? FIELD_LABELS[name] : capitalized(words));
}

/** A coordinate system's name and code. One that has no code is given as WKT, which is left out. */
export function crsLabel({ crs, crsName }: { crs: string; crsName?: string }): string {
  if (crs.includes('[')) return crsName ?? 'its own coordinate system';
  return crsName ? `${crsName} (${crs})` : crs;
}
