import { toEnergy, toLevel, type Level } from '../../acoustics/decibels.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Xy } from '../../corridor/plane.ts';
import { InputError } from '../../input-error.ts';
import { info } from '../../note.ts';
import type { SourceSetting } from '../alternative.ts';
import { lastHoldingFt } from '../open-ground.ts';
import type { Part } from '../part.ts';
import { BYSTANDER, type Listener } from '../placement.ts';
import { gatherCrossings } from './crossings.ts';
import { sourceFindings } from './findings.ts';
import { bellOf, hornSources } from './horns.ts';
import { lawsOf } from './laws.ts';
import type { Voice } from './piece.ts';
import { readRoadways } from './roadways.ts';
import { ALOFT_FT, FAINTEST_DBA, type Source } from './source.ts';
import { readFacilities } from './stationary.ts';

/** Every source of an alternative that is not a rolling train. */
export interface SourceModel {
  all: Source[];
  /** Tracks and sources together. With no listener, it is for a bystander on open, level ground. */
  projectLevelAt: (at: Xy, metric: Metric, listener: Listener | null) => Level;
  /**
   * The whole project is under a level wherever it is farther than this from every track and source. By default that
   * holds for someone standing on level ground; `any` holds on every floor and terrain.
   */
  reachFt: (metric: Metric, levelDba: number, hearer?: 'standing' | 'any') => number;
  /** Each voice's position in the shared list of emissions. */
  emissions: Map<Voice, number>;
  part: Part;
}

export function prepareSources(setting: SourceSetting): SourceModel {
  const { paths, study, notes, place } = setting;
  const laws = lawsOf(setting);
  const crossings = gatherCrossings(setting);
  const horns = hornSources(crossings, setting, laws);
  const bells = crossings.map((crossing) => bellOf(crossing, setting, laws));
  const facilities = readFacilities(setting, laws);
  const roadways = readRoadways(setting, laws);
  const all = [
    ...horns,
    ...bells.filter((bell) => bell !== null),
    ...facilities.map(({ source }) => source),
    ...roadways,
  ];
  if (all.length === 0 && setting.tracks.length === 0)
    throw new InputError(`${place} has no track, and its layers of sources are empty. Add a track or a source.`);
  if (
    study.constants?.stationarySlopeDb &&
    (laws.method === 'detailed' || !all.some(({ law }) => law === laws.stationary))
  )
    notes.push(
      info(
        'stationary-slope-unused',
        `${place}: "stationarySlopeDb" holds only for stationary sources and bells in a General Assessment.`,
      ),
    );

  const voices = [...new Set(all.flatMap(({ pieces }) => pieces.flatMap(({ voices }) => voices)))];
  const shared = voices.map(({ title, exposure }) => ({
    title,
    terms: { Ldn: exposure.Ldn.terms, Leq: exposure.Leq.terms },
  }));

  return {
    all,
    emissions: new Map(voices.map((voice, i) => [voice, i])),
    projectLevelAt(at, metric, listener) {
      const tracksDba = paths.levelAt(at, metric, listener);
      if (all.length === 0) return tracksDba;
      let energy = toEnergy(tracksDba);
      for (const source of all) energy += toEnergy(source.levelAt(at, metric, listener));
      return toLevel(energy);
    },
    reachFt(metric, levelDba, hearer = 'standing') {
      if (all.length === 0) return paths.reachFt(metric, levelDba, hearer);
      const earFt = hearer === 'any' ? ALOFT_FT : BYSTANDER.heightFt;
      return lastHoldingFt((distanceFt) => {
        const levelsDba = all.map((source) => source.loudestDba(metric, distanceFt, earFt) ?? -Infinity);
        const energy = levelsDba.reduce((sum, each) => sum + (each < FAINTEST_DBA ? 0 : toEnergy(each)), 0);
        const leftDba = toLevel(toEnergy(levelDba) - energy);
        return leftDba === null || paths.reachFt(metric, leftDba, hearer) >= distanceFt;
      });
    },
    part: {
      ...(all.length > 0 && { shared: { sources: shared } }),
      finish: (results) => sourceFindings({ crossings, horns, bells, facilities, roadways }, results, setting),
    },
  };
}
