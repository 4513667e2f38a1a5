import { formatStation } from '../../corridor/station-text.ts';
import type { Relief, Terrain } from '../../corridor/terrain.ts';
import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { count, someOf } from '../../words.ts';
import { flagged, type Assessed } from '../assessed.ts';
import type { ResultTable } from '../findings.ts';
import type { Part } from '../part.ts';
import type { Setting } from '../setting.ts';
import { groundOf, type Ground } from './ground.ts';
import { givesRail, railLineOf } from './rail.ts';
import { median, surveyNotes, surveyTrack, type Sample } from './survey.ts';

export interface TerrainModel {
  /** Both are null without a terrain layer. */
  ground: Terrain | null;
  relief: Relief | null;
  part: Part;
}

/** USGS's 1/3 arc-second cells are just within this. Wider ones smooth away a cut or an embankment. */
const COARSEST_CELL_FT = 35;
const TABLE_STEP_FT = 100;
/** A shorter hole cannot hide a hill. */
const SHORTEST_HOLE_FT = 10;

function profileTable({ tracks }: Setting, surveys: readonly Sample[][]): ResultTable {
  const rows = surveys.flatMap((samples, t) =>
    samples
      .filter(({ stationFt }) => stationFt % TABLE_STEP_FT === 0)
      .map(({ stationFt, conditions, groundFt, railFt }) => {
        const usedFt = railFt ?? (groundFt === null ? null : groundFt + conditions.railHeightFt);
        return {
          track: tracks[t].name,
          station: formatStation(stationFt),
          profile: conditions.profile,
          groundFt,
          railFt: usedFt,
          railHeightFt: usedFt === null || groundFt === null ? null : usedFt - groundFt,
          railGiven: railFt !== null,
        };
      }),
  );
  return {
    id: 'rail-profile',
    title: 'Rail and ground',
    about: `The terrain under each track and the top of rail, every ${TABLE_STEP_FT} ft.`,
    columns: [
      { name: 'track', title: 'Track', type: 'text' },
      { name: 'station', title: 'Station', type: 'text' },
      { name: 'profile', title: 'Profile', type: 'text' },
      { name: 'groundFt', title: 'Ground, ft', type: 1 },
      { name: 'railFt', title: 'Top of rail, ft', type: 1 },
      { name: 'railHeightFt', title: 'Rail above ground, ft', type: 1 },
      { name: 'railGiven', title: 'Rail elevation given', type: 'boolean' },
    ],
    rows,
  };
}

function coverageNotes({ file }: Ground, samples: readonly Sample[], { place, method }: Setting): Note[] {
  const cellsFt = samples.flatMap(({ groundFt, cellFt }) => (groundFt === null ? [] : (cellFt ?? [])));
  if (samples.length > 0 && cellsFt.length === 0) {
    const message = `${file} has no elevations under any track of ${place.replace('A', 'a')}. Check its extent and its coordinate system.`;
    if (method === 'detailed') throw new InputError(message);
    return [warning('terrain-elsewhere', message)];
  }
  if (method !== 'detailed') {
    const effect =
      method === 'general' ? 'It is drawn in the cross-sections, and changes no level' : 'It changes nothing here';
    return [info('terrain-unused', `Only the Detailed Analysis computes with the terrain. ${effect}.`)];
  }
  const cellFt = median(cellsFt);
  const message = `${file}: its cells are ${Math.round(cellFt)} ft wide, too coarse to show a cut, a berm or an embankment. Use cells of 10 ft or less if there are any.`;
  return cellFt > COARSEST_CELL_FT ? [warning('terrain-coarse', message)] : [];
}

/** Says where a hole in the terrain lies on a path, as the profile runs straight across it. */
function noteHoles(terrain: Terrain, { plane }: Setting, { working, flags, notes }: Assessed): void {
  const holesFt = working.paths.map(
    ({ from, to }) => terrain.profile(plane.toXy(to), plane.toXy(from))?.bridgedFt ?? 0,
  );
  const longestFt = Math.max(0, ...holesFt);
  if (longestFt < SHORTEST_HOLE_FT) return;
  flags.push('terrain-hole');
  notes.push(`The terrain has no data for ${Math.round(longestFt)} ft of its path, which a straight slope spans.`);
}

function gapNotes({ file }: Ground, results: readonly Assessed[]): Note[] {
  const about = (flag: string, code: string, message: (sites: string) => string): Note[] => {
    const ids = flagged(results, flag);
    return ids.length > 0 ? [warning(code, message(`${count(ids.length, 'site')} (${someOf(ids, 3)})`))] : [];
  };
  return [
    ...about(
      'level-ground',
      'terrain-misses-sites',
      (sites) =>
        `${file} does not cover the paths to ${sites}, so the ground is taken as level for them. Extend it to the study area.`,
    ),
    ...about(
      'terrain-hole',
      'terrain-holes',
      (sites) => `${file} has holes on the paths to ${sites}. A straight slope spans each.`,
    ),
  ];
}

export function prepareTerrain(setting: Setting): TerrainModel {
  const { tracks, notes, method } = setting;
  const placeOf = (t: number): string => `${setting.place}, track "${tracks[t].name}"`;
  const ground = groundOf(setting);
  if (!ground) {
    const effect = 'its rail elevations are not used, as the study has no terrain to set them against.';
    for (const [t, track] of tracks.entries())
      if (givesRail(track)) notes.push(warning('rail-without-terrain', `${placeOf(t)}: ${effect}`));
    return { ground: null, relief: null, part: {} };
  }

  const { terrain } = ground;
  const railLines = tracks.map((track, t) => railLineOf(track, setting, placeOf(t)));
  const surveys = tracks.map((track, t) => surveyTrack(track, terrain, railLines[t]));
  notes.push(...coverageNotes(ground, surveys.flat(), setting));
  if (method !== 'screening') notes.push(...surveys.flatMap((samples, t) => surveyNotes(samples, placeOf(t))));
  return {
    ground: terrain,
    relief: {
      groundAt: (at) => terrain.groundAt(at),
      groundAlong: (from, to) => terrain.groundAlong(from, to),
      railAt: (track, stationFt) => railLines[track](stationFt),
    },
    part: {
      ...(method === 'detailed' && { assess: (result) => noteHoles(terrain, setting, result) }),
      finish: (results) => ({
        features: ground.features(),
        tables: tracks.length > 0 ? [profileTable(setting, surveys)] : [],
        notes: gapNotes(ground, results),
      }),
    },
  };
}
