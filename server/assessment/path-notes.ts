import { metricOf } from '../acoustics/criteria.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { AERODYNAMIC_ABOVE_MPH } from '../acoustics/fra-detailed.ts';
import { CLOSEST_FT, REFERENCE_FT } from '../acoustics/propagation.ts';
import { TREES_OVER_SIGHT_FT } from '../acoustics/screens.ts';
import { STB_USUAL_FT } from '../acoustics/stb-wayside.ts';
import { buildingsAlong } from '../corridor/buildings-along.ts';
import { between, type Xy } from '../corridor/plane.ts';
import { info, warning, type Note } from '../note.ts';
import { count, someOf } from '../words.ts';
import type { NoiseModel, SourceSetting } from './alternative.ts';
import { flagged, ROWS_FIELD, type Assessed } from './assessed.ts';
import { Hearing } from './hearing.ts';
import type { Part } from './part.ts';
import type { Listener } from './placement.ts';
import type { Emission, SoundPath } from './recorded-paths.ts';
import { isNearTrack, NEAR_TRACK_FT } from './section-lines.ts';
import type { Heard } from './sound-paths.ts';
import type { Wall } from './walls.ts';
import { beltFeatures } from './woods.ts';

/** A train this little under the speed at which aerodynamic noise is counted makes nearly as much of it. */
const NEARLY_AERODYNAMIC_MPH = AERODYNAMIC_ABOVE_MPH - 15;
/** A section this many times as far as the track takes up a tenth of the view or less. */
const FAR_SECTION_RATIO = 3;
/** Less than this is rounding, and no shielding. */
const LEAST_SHIELDING_DB = 1e-6;

const isNearlyAerodynamic = ({ model, speedMph, propagation }: Emission): boolean =>
  propagation.analysis === 'detailed' &&
  (model === 'fra-electric' || model === 'fra-emu') &&
  speedMph >= NEARLY_AERODYNAMIC_MPH &&
  speedMph <= AERODYNAMIC_ABOVE_MPH;

const tenths = (value: number): number => Math.round(value * 10) / 10 + 0;

/** Adds to a path what its level did not need: what its walls are worth, and the rest of its drawing. */
function completed({ approach, path }: Heard, listener: Listener, metric: Metric, setting: SourceSetting): SoundPath {
  const { tracks, paths, footprints } = setting;
  const { surroundings } = paths;
  const section = tracks[path.track].sections[path.section];

  if (path.wallParts && path.levelDba !== null) {
    const unwalled = new Hearing({ ...path, wallParts: undefined }, section.conditions);
    const wallsDb = (unwalled.totalDba(section.emissions, metric) as number) - path.levelDba;
    if (wallsDb > LEAST_SHIELDING_DB) path.wallsDb = wallsDb;
  }
  if (setting.detail !== 'traces') return path;
  const land = surroundings.hasTerrain ? undefined : surroundings.landOf(paths.facing(path.track, section, approach));
  if (land) Object.assign(path, { land, isDrawnOnly: true });

  const cuts = approach.spanFt > 0 ? buildingsAlong(footprints(), approach.to, approach.from, listener.own) : [];
  const earGroundFt = path.land?.ground.at(-1)?.[1] ?? 0;
  if (cuts.length > 0) {
    path.buildings = cuts.map(({ fromFt, toFt, heightFt, own }) => {
      const middle = between(approach.to, approach.from, (fromFt + toFt) / 2 / approach.spanFt);
      const baseFt = path.land && !own ? (surroundings.relief?.groundAt(middle) ?? earGroundFt) : earGroundFt;
      return [tenths(fromFt), tenths(toFt), tenths(baseFt), tenths(baseFt + heightFt), own ? 1 : 0];
    });
  }
  return path;
}

/** The flags that a path raises. */
function flagsOf(path: SoundPath, at: Xy, metric: Metric, { tracks, paths }: SourceSetting): string[] {
  const { conditions, emissions } = tracks[path.track].sections[path.section];
  const hearing = new Hearing(path, conditions);
  const isOverEdge = (): boolean => {
    const { terrain, walls } = hearing.lines.line(1, 'hard', 'FRA 2012');
    return terrain !== null || walls.length > 0;
  };
  const treelessDba = path.trees && new Hearing({ ...path, trees: undefined }, conditions).totalDba(emissions, metric);
  const nearestFt = (): number => Math.max(REFERENCE_FT, tracks[path.track].wholeLine.spanFrom(at));
  const flags: string[] = [];
  if (path.distanceFt < REFERENCE_FT) flags.push('close-in');
  if (emissions.some((emission) => hearing.overlooks(emission))) flags.push('overlooks');
  if (path.wallsDb !== undefined) flags.push('behind-wall');
  if ((treelessDba ?? -Infinity) > (path.levelDba ?? Infinity) + LEAST_SHIELDING_DB) flags.push('behind-trees');
  if (tracks[path.track].sections.length > 1 && path.distanceFt > FAR_SECTION_RATIO * nearestFt())
    flags.push('far-section');
  if (emissions.some(isNearlyAerodynamic) && isOverEdge()) flags.push('nearly-aerodynamic');
  if (path.distanceFt > STB_USUAL_FT.most && emissions.some(({ manual }) => manual === 'STB')) flags.push('stb-far');
  if (paths.surroundings.hasTerrain && !path.land) flags.push('level-ground');
  return flags;
}

/** Puts the paths from the tracks, of which there is at least one, in a result. Returns its notes on them. */
export function recordPaths(heard: readonly Heard[], result: Assessed, setting: SourceSetting): string[] {
  const { site, receiver, working } = result;
  const metric = metricOf(site.category ?? 2);
  const { path } = heard.reduce((a, b) => ((b.levelDba ?? -Infinity) > (a.levelDba ?? -Infinity) ? b : a));
  const { emissions } = setting.tracks[path.track].sections[path.section];
  working.paths = heard.map((each) => completed(each, site, metric, setting));
  receiver.speedMph = Math.max(...emissions.map(({ speedMph }) => speedMph));
  receiver.rows = path.rowCount;

  const peaks = heard.map((each) => setting.paths.lmaxOf(each, site, metric));
  const loudest = peaks.reduce((a, b) => (b.levelDba > a.levelDba ? b : a));
  working.paths[peaks.indexOf(loudest)].lmax = loudest;
  receiver.lmaxDba = loudest.levelDba;

  const flags = new Set(working.paths.flatMap((each) => flagsOf(each, heard[0].approach.from, metric, setting)));
  result.flags.push(...flags);
  const notes: string[] = [];
  if (flags.has('close-in')) {
    const isHeld = working.paths.some(({ distanceFt }) => distanceFt < CLOSEST_FT);
    const held = isHeld ? `, and the distance is held at ${CLOSEST_FT} ft` : '';
    notes.push(`Under ${REFERENCE_FT} ft from the track the equations are extrapolated${held}.`);
  }
  if (flags.has('overlooks'))
    notes.push('Its upper floor sees the wheels, so it gets no credit for the cut or embankment, unlike the contours.');
  if (flags.has('behind-wall')) notes.push('A noise wall shields it.');
  if (flags.has('behind-trees')) notes.push('Trees shield it.');
  if (flags.has('far-section'))
    notes.push(
      'A section far along the track is the loudest here. It is taken as endless track at that distance, which overstates the level.',
    );
  if (flags.has('nearly-aerodynamic'))
    notes.push(
      `It would be several decibels louder just over ${AERODYNAMIC_ABOVE_MPH} mph, where aerodynamic noise is counted.`,
    );
  if (flags.has('stb-far')) notes.push(`Beyond ${STB_USUAL_FT.most} ft the STB model is extrapolated.`);
  if (flags.has('level-ground'))
    notes.push('The elevation model does not cover its way to the track, so the ground is taken as level.');
  if (working.rowsFrom === ROWS_FIELD) notes.push('Its rows of buildings are those that its layer gives.');
  return notes;
}

/** A wall in the wrong place, or too low for its place, would otherwise pass for mitigation. */
function idleWallNotes(results: readonly Assessed[], walls: readonly Wall[]): Note[] {
  const idle = new Set(walls.map(({ id }) => id));
  for (const { working } of idle.size > 0 ? results : []) {
    for (const id of working.sources?.walls ?? []) idle.delete(id);
    for (const path of working.paths) if (path.wallsDb) for (const { id } of path.walls ?? []) idle.delete(id);
  }
  const which = `${count(idle.size, 'wall shields', 'walls shield')} no assessed site (${someOf([...idle])})`;
  const why = 'A wall must stand between the track and the site, and break the line of sight.';
  return idle.size > 0 ? [warning('idle-walls', `${which}. ${why}`)] : [];
}

/** Only FTA's Detailed Analysis has an equation for an absorptive face, and only by the track. */
function absorptionNotes(results: readonly Assessed[], { paths, method, manuals }: NoiseModel): Note[] {
  const idle = new Set(paths.walls.filter(({ absorptive }) => absorptive).map(({ id }) => id));
  const mayCount = idle.size > 0 && method === 'detailed' && manuals.includes('FTA 2006');
  for (const { walls = [], wallParts = [] } of mayCount ? results.flatMap(({ working }) => working.paths) : []) {
    for (const [wall, , offsetFt] of wallParts.flatMap(({ crossings }) => crossings))
      if (isNearTrack(offsetFt)) idle.delete(walls[wall].id);
  }
  const which = `"absorptive" changes nothing for ${count(idle.size, 'wall')} (${someOf([...idle])})`;
  const why = `It counts only for FTA's trains, in the Detailed Analysis, within ${NEAR_TRACK_FT} ft of the centerline.`;
  return idle.size > 0 ? [info('absorption-unused', `${which}. ${why}`)] : [];
}

function idleTreeNotes(results: readonly Assessed[], { paths, tracks }: NoiseModel): Note[] {
  if (paths.surroundings.belts.length === 0 || tracks.length === 0 || flagged(results, 'behind-trees').length > 0)
    return [];
  const why = `A belt must be 100 ft deep and stand ${TREES_OVER_SIGHT_FT} ft over the line of sight.`;
  return [warning('idle-trees', `The trees take nothing off any train at any assessed site. ${why}`)];
}

function pathNotes(results: readonly Assessed[]): Note[] {
  const notes: Note[] = [];
  const about = (flag: string, note: (sites: string, examples: string) => Note): void => {
    const ids = flagged(results, flag);
    if (ids.length > 0) notes.push(note(count(ids.length, 'site'), someOf(ids, 3)));
  };

  about('close-in', (sites) =>
    info('close-in', `The equations are extrapolated for ${sites} under ${REFERENCE_FT} ft from the track.`),
  );
  about('overlooks', (sites, ids) =>
    info(
      'overlooks',
      `Upper floors see over the cut or embankment at ${sites} (${ids}), and are louder than the contours show.`,
    ),
  );
  about('behind-wall', (sites) =>
    info('behind-walls', `Noise walls shield ${sites}. The open-ground contours leave the walls out.`),
  );
  about('nearly-aerodynamic', (sites, ids) =>
    warning(
      'nearly-aerodynamic',
      `FRA 2012, Table 5-2, counts aerodynamic noise only over ${AERODYNAMIC_ABOVE_MPH} mph. Walls and cuts stop little of it, ` +
        `so ${sites} (${ids}) behind them would be several decibels louder at a slightly higher speed.`,
    ),
  );
  const aslant = results.filter(
    ({ flags, receiver }) => flags.includes('far-section') && ['moderate', 'severe'].includes(receiver.impact),
  );
  if (aslant.length > 0) {
    const sites = `${count(aslant.length, 'impacted site')} (${someOf(
      aslant.map(({ site }) => site.id),
      3,
    )})`;
    const effect = 'The manuals model only endless track, so the part in view is overstated.';
    notes.push(
      warning(
        'far-section',
        `At ${sites} the loudest section is over ${FAR_SECTION_RATIO} times as far as the track, as beside a cut, a wall or a tunnel. ${effect}`,
      ),
    );
  }
  about('stb-far', (sites) =>
    warning('stb-far', `The STB model is extrapolated for ${sites} over ${STB_USUAL_FT.most} ft from the track.`),
  );
  return notes;
}

export const pathsPart = (model: NoiseModel): Part => ({
  finish: (results) => ({
    features: beltFeatures(model.paths.surroundings.belts, model, model.studyAreaFt),
    notes: [
      ...pathNotes(results),
      ...idleWallNotes(results, model.paths.walls),
      ...absorptionNotes(results, model),
      ...idleTreeNotes(results, model),
    ],
  }),
});
