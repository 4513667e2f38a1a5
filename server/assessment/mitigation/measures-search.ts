// The cheapest measures for a train are found by trying every set: dollars per decibel do not add.
import { toEnergy, toLevel } from '../../acoustics/decibels.ts';
import { TRAIN_PARTS } from '../../acoustics/mitigation/methods.ts';
import { partsOf } from '../../acoustics/mitigation/source-measures.ts';
import { warning } from '../../note.ts';
import type { Catalogue, Entry } from '../../study/catalogue.ts';
import type { TrainMeasures } from '../../study/parts/measures.ts';
import { runsTrains } from '../../study/track-rules.ts';
import type { Assessed } from '../assessed.ts';
import { emissionOf } from '../emissions.ts';
import type { ResultTable } from '../findings.ts';
import { Hearing } from '../hearing.ts';
import type { Findings } from '../part.ts';
import type { Emission, SoundPath } from '../recorded-paths.ts';
import type { Setting } from '../setting.ts';

const MOST_SETS = 200;

interface Option {
  methods: Entry[];
  initialUsd: number;
  lifecycleUsd: number;
  severeSites: number;
  severeUnits: number;
  moderateSites: number;
  moderateUnits: number;
}

/** At most one method for each subsource, since only the best would count. Null if there are too many. */
function setsFor({ study }: Setting, train: string, catalogue: Catalogue): Entry[][] | null {
  const parts = partsOf(study.trains[train]);
  const priced = [...catalogue.entries.values()].filter((each) => each.unit === 'trainset' && each.initialUsd !== null);
  const choices = TRAIN_PARTS.map((part) => priced.filter(({ affects }) => affects === part && parts.includes(part)));
  if (choices.reduce((sets, { length }) => sets * (length + 1), 1) > MOST_SETS) return null;
  return choices.reduce<Entry[][]>(
    (sets, methods) => sets.flatMap((set) => [set, ...methods.map((method) => [...set, method])]),
    [[]],
  );
}

/** Gives, for a path, what its services would emit with each set on one train. */
function emitter(setting: Setting, fleet: TrainMeasures, sets: Entry[][]): (path: SoundPath) => (Emission[] | null)[] {
  const { study, spec, tracks, place } = setting;
  const known = new Map<string, (Emission[] | null)[]>();
  return ({ track, section }) => {
    const { operation, conditions, laid } = tracks[track].sections[section];
    const key = `${track} ${operation}`;
    const emissions =
      known.get(key) ??
      tracks[track].spec.services.filter(runsTrains).map((service) => {
        if (service.train !== fleet.train) return null;
        return sets.map((set) => {
          const alternative = { ...spec, measures: { trains: [{ ...fleet, methods: set.map(({ id }) => id) }] } };
          return emissionOf(service, conditions, { study, alternative }, place, laid).emission;
        });
      });
    known.set(key, emissions);
    return emissions;
  };
}

function optionsFor(
  setting: Setting,
  fleet: TrainMeasures,
  sets: Entry[][],
  catalogue: Catalogue,
  results: readonly Assessed[],
): Option[] {
  const options = sets.map((methods): Option => {
    const sum = (key: 'initialUsd' | 'lifecycleUsd'): number =>
      Math.round(fleet.fleetSize * methods.reduce((usd, method) => usd + catalogue.priceOf(method)[key], 0));
    const tallies = { severeSites: 0, severeUnits: 0, moderateSites: 0, moderateUnits: 0 };
    return { methods, initialUsd: sum('initialUsd'), lifecycleUsd: sum('lifecycleUsd'), ...tallies };
  });
  const emit = emitter(setting, fleet, sets);
  // Taking off the train's present measures can raise no level by more than this.
  const mostRiseDb = Math.max(0, ...fleet.methods.map((id) => catalogue.get(id).reductionDb));

  for (const { receiver, working } of results) {
    const { counted, units, metric, projectDba, moderateDba, severeDba } = receiver;
    if (!counted || !metric || projectDba === null || moderateDba === null || severeDba === null) continue;
    if (projectDba + mostRiseDb < moderateDba) continue;
    const energies = sets.map(() => toEnergy(projectDba));
    for (const path of working.paths) {
      const hearing = new Hearing(path, setting.tracks[path.track].sections[path.section].conditions);
      for (const [s, emissions] of emit(path).entries()) {
        for (const [i, emission] of (emissions ?? []).entries())
          energies[i] += toEnergy(hearing.levelDba(emission, metric)) - toEnergy(path.services[s].levelDba);
      }
    }
    for (const [i, option] of options.entries()) {
      const levelDba = toLevel(energies[i]) ?? -Infinity;
      if (levelDba < moderateDba) continue;
      const impact = levelDba >= severeDba ? 'severe' : 'moderate';
      option[`${impact}Sites`] += 1;
      option[`${impact}Units`] += units;
    }
  }
  return options;
}

const leftBy = ({ severeSites, severeUnits, moderateSites, moderateUnits }: Option): number[] => [
  severeSites,
  severeUnits,
  severeSites + moderateSites,
  severeUnits + moderateUnits,
];

/** Leaves out each set that one no dearer does as well as. */
const worthwhile = (options: Option[]): Option[] =>
  options
    .toSorted((a, b) => a.lifecycleUsd - b.lifecycleUsd)
    .filter(
      (option, i, all) => !all.slice(0, i).some((other) => leftBy(other).every((n, k) => n <= leftBy(option)[k])),
    );

export function searchTrainMeasures(
  setting: Setting,
  catalogue: Catalogue,
  results: readonly Assessed[],
): Pick<Findings, 'tables' | 'notes'> {
  const notes: Findings['notes'] = [];
  const fleets = setting.method === 'screening' ? [] : (setting.spec.measures?.trains ?? []);
  const rows = fleets.flatMap((fleet) => {
    const sets = setsFor(setting, fleet.train, catalogue);
    if (!sets) {
      const message = `${setting.place}: train "${fleet.train}" has over ${MOST_SETS} sets of measures, so none was tried. Remove methods of your own from the catalogue.`;
      notes.push(warning('measure-search', message));
      return [];
    }
    return worthwhile(optionsFor(setting, fleet, sets, catalogue, results)).map(({ methods, ...figures }) => ({
      train: fleet.train,
      measures: methods.map(({ title }) => title).join('; ') || 'None',
      ...figures,
    }));
  });
  const table: ResultTable = {
    id: 'train-measure-options',
    title: 'Options for the trains',
    about:
      "Every set of a train's measures was tried in place of its own, with all else unchanged. These are the sets that " +
      'no cheaper one matches. Each receiver keeps the section that is now loudest there, so run a set to confirm it.',
    columns: [
      { name: 'train', title: 'Train', type: 'text' },
      { name: 'measures', title: 'Measures', type: 'text' },
      { name: 'initialUsd', title: 'Initial, $', type: 'integer' },
      { name: 'lifecycleUsd', title: 'Lifecycle, $', type: 'integer' },
      { name: 'severeSites', title: 'Severe sites left', type: 'integer' },
      { name: 'severeUnits', title: 'Severe units left', type: 'integer' },
      { name: 'moderateSites', title: 'Moderate sites left', type: 'integer' },
      { name: 'moderateUnits', title: 'Moderate units left', type: 'integer' },
    ],
    rows,
  };
  return { tables: rows.length > 0 ? [table] : [], notes };
}
