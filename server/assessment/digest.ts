// The last stage of a run holds every site at once, and may be on another machine than assessed them. It gets this
// digest, a fifth of the size. Every run goes through it, so a method that needs more fails its own tests.
import { blankResult, type Assessed } from './assessed.ts';
import type { PlacedSite } from './placement.ts';
import type { SoundPath } from './recorded-paths.ts';
import { receiverSchema, type Receiver, type Working } from './results.ts';
import type { Setting } from './setting.ts';

const NONE: never[] = [];

const KEPT = [
  'existing',
  'cumulative',
  'sources',
  'screening',
  'bands',
  'construction',
  'building',
  'wallEffect',
] as const satisfies (keyof Working)[];

function pathDigest({ track, section, levelDba, distanceFt, walls, wallParts, wallsDb, trees }: SoundPath): SoundPath {
  const path = { track, section, levelDba, distanceFt } as SoundPath;
  return walls || trees ? Object.assign(path, { walls, wallParts, wallsDb, trees }) : path;
}

export function digestOf(result: Assessed, { spec }: Setting): Assessed {
  const { site, receiver, flags, featureIndex, stationFt, tabled, working } = result;
  // The search for measures on the trains hears each path again.
  const digest = { paths: spec.measures ? working.paths : working.paths.map(pathDigest) } as Working;
  for (const key of KEPT) if (working[key]) digest[key] = working[key] as never;
  const { vibration } = working;
  if (vibration?.superseded || (vibration?.method === 'general' && vibration.remedy !== undefined)) {
    const remedy = vibration.method === 'general' ? vibration.remedy : undefined;
    digest.vibration = { superseded: vibration.superseded, remedy } as Working['vibration'];
  }
  return { site, flags: flags.slice(), notes: NONE, featureIndex, stationFt, receiver, tabled, working: digest };
}

/** A digest without its site, and with its row as a list. */
export type PackedDigest = [
  row: unknown[],
  flags: Assessed['flags'],
  stationFt: Assessed['stationFt'],
  tabled: Assessed['tabled'],
  working: Working,
];

const COLUMNS = Object.keys(receiverSchema.shape) as (keyof Receiver)[];

export const packDigest = ({ receiver, flags, stationFt, tabled, working }: Assessed): PackedDigest => [
  COLUMNS.map((column) => receiver[column]),
  flags,
  stationFt,
  tabled,
  working,
];

export function unpackDigest([row, flags, stationFt, tabled, working]: PackedDigest, site: PlacedSite): Assessed {
  const { receiver, featureIndex } = blankResult(site);
  for (let c = 0; c < COLUMNS.length; c++) if (row[c] !== null) receiver[COLUMNS[c]] = row[c] as never;
  return { site, flags, notes: NONE, featureIndex, stationFt, receiver, tabled, working };
}
