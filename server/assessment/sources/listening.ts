// Hears tracks and sources together at one site, and records what the sources add.
import { energySum, toEnergy, toLevel, type Level } from '../../acoustics/decibels.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import { CLOSEST_FT, REFERENCE_FT } from '../../acoustics/propagation.ts';
import type { Term } from '../../acoustics/term.ts';
import { outlineOfPoint, type Outline } from '../../corridor/outline.ts';
import { spanFt, type LonLat, type Plane, type Xy } from '../../corridor/plane.ts';
import type { SoundModel } from '../alternative.ts';
import type { Assessed } from '../assessed.ts';
import type { Listener } from '../placement.ts';
import type { Heard } from '../sound-paths.ts';
import type { SourceLevel, SourcePath } from './recorded.ts';
import { FAINTEST_DBA, type HeardSource, type Source } from './source.ts';
import { hidingWalls, wayTerms } from './way.ts';

/** All that is heard at one point of a site. */
export interface Listening {
  at: Xy;
  tracks: Heard[];
  /** Loudest first. */
  sources: HeardSource[];
  levelDba: Level;
}

/** A source this far under the trains, even at the wall nearest to it, cannot make that wall the louder one. */
const RIVAL_DB = 15;
const MOST_RIVALS = 3;
/** A source this far under the total, with or without horns, adds under 0.05 dB, and is listed without its terms. */
const TRACED_DB = 20;
const MOST_TRACED = 8;

const isHorn = ({ kind }: Source): boolean => kind === 'horn';
const sumOf = (heard: readonly { levelDba: Level }[]): Level => energySum(heard.map(({ levelDba }) => levelDba));
const louder = (a: Listening, b: Listening): Listening =>
  (b.levelDba ?? -Infinity) > (a.levelDba ?? -Infinity) ? b : a;

/**
 * Levels add only at one point. The tracks have their nearest wall, and each loud source has its own; the one where
 * the sum is greatest stands. The level without horns is what the same search gives in a quiet zone. A wall
 * designer gives `soughtDba`, to have the points tried that would matter with the trains that quiet.
 */
export function listen(
  { paths, sources: { all } }: SoundModel,
  listener: Listener,
  outline: Outline,
  metric: Metric,
  soughtDba = Infinity,
): Listening & { withoutHornsDba: Level; tried: Listening[] } {
  const listenAt = (at: Xy, tracks = paths.pathsTo(listener, outlineOfPoint(at), metric)): Listening => {
    const sources = all
      .flatMap((source) => source.hear(at, metric, listener) ?? [])
      .sort((a, b) => b.levelDba - a.levelDba);
    return { at, tracks, sources, levelDba: sumOf([...tracks, ...sources]) };
  };
  const nearest = paths.pathsTo(listener, outline, metric);
  if (all.length === 0 && nearest.length > 0) {
    const levelDba = sumOf(nearest);
    const only = { at: nearest[0].approach.from, tracks: nearest, sources: [], levelDba };
    return { withoutHornsDba: levelDba, tried: [only], at: only.at, tracks: nearest, sources: only.sources, levelDba };
  }
  const tried = nearest.length > 0 ? [listenAt(nearest[0].approach.from, nearest)] : [];
  const leastDba = Math.max(FAINTEST_DBA, Math.min(soughtDba, sumOf(nearest) ?? -Infinity) - RIVAL_DB);
  const tryWallsOf = (some: Source[]): void => {
    const rivals = some
      .filter((source) => source.mayReach(outline.box, metric, leastDba, listener.heightFt))
      .map((source) => {
        const { from, spanFt } = source.nearestOn(outline);
        return { from, levelDba: source.loudestDba(metric, spanFt, listener.heightFt) ?? -Infinity };
      })
      .filter(({ levelDba }) => levelDba >= leastDba)
      .sort((a, b) => b.levelDba - a.levelDba);
    for (const { from } of rivals.slice(0, MOST_RIVALS))
      if (tried.every(({ at }) => spanFt(at, from) > 0.1)) tried.push(listenAt(from));
  };

  tryWallsOf(all.filter((source) => !isHorn(source)));
  const quietDba = tried.map(({ tracks, sources }) =>
    sumOf([...tracks, ...sources.filter(({ source }) => !isHorn(source))]),
  );
  tryWallsOf(all.filter(isHorn));
  const best =
    tried.length > 0 ? tried.reduce(louder) : { at: outline.rings[0][0], tracks: [], sources: [], levelDba: null };
  return { withoutHornsDba: toLevel(Math.max(0, ...quietDba.map(toEnergy))), tried, ...best };
}

export const lonLatOf = (at: Xy, plane: Plane): LonLat =>
  plane.toLonLat(at).map((degrees) => Math.round(degrees * 1e8) / 1e8) as LonLat;

export const nameOf = ({ source, piece, spot }: HeardSource): string => piece.describe(spot).name ?? source.name;

const levelOf = (heard: HeardSource): SourceLevel => ({
  name: nameOf(heard),
  kind: heard.source.kind,
  distanceFt: heard.spot.distanceFt,
  levelDba: heard.levelDba,
});

function pathOf(heard: HeardSource, at: Xy, metric: Metric, { plane, sources }: SoundModel): SourcePath {
  const { source, piece, spot, way } = heard;
  const distance: Term = {
    label: 'Distance to the source',
    value: spot.distanceFt,
    unit: 'ft',
    role: 'given',
    detail: piece.shape.whereTo,
    source: 'Measured on the WGS84 ellipsoid',
  };
  return {
    from: lonLatOf(at, plane),
    to: lonLatOf(spot.to, plane),
    ...levelOf(heard),
    terms: [distance, ...(source.law.isShielded ? wayTerms(way, piece.shape.isPoint) : [])],
    voices: piece.voices.flatMap((voice) => {
      const { terms } = piece.describe(spot);
      const levelDba = source.voiceDba(voice, metric, heard, terms);
      return levelDba === null ? [] : { emission: sources.emissions.get(voice) as number, terms, levelDba };
    }),
  };
}

/** Puts the sources, of which at least one is heard, in a result. Returns its notes on them. */
export function recordSources(
  { at, tracks, sources, levelDba }: Listening,
  metric: Metric,
  result: Assessed,
  model: SoundModel,
): string[] {
  const quietDba = sumOf([...tracks, ...sources.filter(({ source }) => !isHorn(source))]);
  const traced = sources
    .filter((heard) => heard.levelDba >= ((isHorn(heard.source) ? levelDba : quietDba) as number) - TRACED_DB)
    .slice(0, MOST_TRACED);
  const walls = traced.flatMap(({ source, piece, way }) =>
    source.law.takesWalls ? hidingWalls(way, piece.lowestFt).ids : [],
  );
  result.working.sources = {
    heard: traced.map((heard) => pathOf(heard, at, metric, model)),
    faint: sources.filter((heard) => !traced.includes(heard)).map(levelOf),
    walls: [...new Set(walls)],
  };

  const notes: string[] = [];
  const close = traced.find(({ source, spot }) => spot.distanceFt < REFERENCE_FT && !isHorn(source));
  if (close) {
    result.flags.push('close-to-source');
    const held = close.spot.distanceFt < CLOSEST_FT ? `, and the distance is held at ${CLOSEST_FT} ft` : '';
    notes.push(`Under ${REFERENCE_FT} ft from ${nameOf(close)} the equations are extrapolated${held}.`);
  }
  const sprawling = traced.find(({ piece, spot }) => spot.distanceFt < (piece.shape.radiusFt ?? 0));
  if (sprawling) {
    result.flags.push('beside-facility');
    notes.push(
      `${nameOf(sprawling)} is heard from its center, though the site is nearer than its far end. Work near the boundary would be louder.`,
    );
  }
  return notes;
}
