import { aWeightingDb, type Spectrum } from '../../acoustics/bands/bands.ts';
import type { BuildingType } from '../../acoustics/vibration/building.ts';
import type { TreatmentName } from '../../acoustics/vibration/treatments.ts';
import { InputError } from '../../input-error.ts';
import { narrowness } from '../../study/checks/bands.ts';
import type { Extent, ForceDensity, TableSpec, VibrationBands } from '../../study/parts/bands.ts';
import type { Train } from '../../study/schema.ts';
import { someOf } from '../../words.ts';
import type { Setting } from '../setting.ts';
import type { Site } from '../sites.ts';
import { groundOf, type Ground } from './ground.ts';
import { changesOf, checkLevels, checkReference, oneSeries } from './spectrum-labels.ts';
import { readTables, type Tables } from './tables.ts';

/** A spectrum of the study's, and where it came from. */
export interface Given {
  levelsDb: Spectrum;
  subject: string;
}

export interface Force extends Given {
  spec: ForceDensity;
  /** Null where neither the study nor the consist gives it. */
  trainLengthFt: number | null;
}

export interface BandModel {
  spec: VibrationBands;
  bandsHz: number[];
  aWeightingDb: Spectrum;
  /** Each list has its most narrowly placed entries first. */
  forces: Force[];
  grounds: Ground[];
  buildings: Partial<Record<BuildingType, Given & { includesFloor: boolean }>>;
  treatments: Partial<Record<TreatmentName, Given>>;
}

export const holdsAt = ({ track, fromFt, toFt }: Extent, trackName: string, stationFt: number): boolean =>
  (track ?? trackName) === trackName && stationFt >= (fromFt ?? -Infinity) && stationFt <= (toFt ?? Infinity);

const overlap = (a: Extent, b: Extent): boolean =>
  (a.track ?? b.track) === (b.track ?? a.track) &&
  (a.fromFt ?? -Infinity) <= (b.toFt ?? Infinity) &&
  (b.fromFt ?? -Infinity) <= (a.toFt ?? Infinity);

/** Whether a force and a mobility multiply to a velocity. A point force needs a point mobility. */
export const suits = ({ spec, trainLengthFt }: Force, { spec: { kind } }: Ground): boolean =>
  spec.pointSource ? kind === 'point' : kind !== 'point' || trainLengthFt !== null;

function consistFt({ powerUnits = 0, powerUnitLengthFt, cars = 0, carLengthFt }: Train): number | null {
  const isKnown = (powerUnits === 0 || powerUnitLengthFt) && (cars === 0 || carLengthFt);
  return isKnown ? powerUnits * (powerUnitLengthFt ?? 0) + cars * (carLengthFt ?? 0) : null;
}

function forceOf(spec: ForceDensity, { tableFor }: Tables, { study, notes }: Setting): Force {
  const table = tableFor(spec.table);
  const series = oneSeries(table, spec.spectrum);
  const reference = spec.pointSource ? 'dB re 1 lb' : 'dB re 1 lb/√ft';
  checkReference(table, [series], reference);
  notes.push(...checkLevels(table, [series], [10, 90], reference));
  const trainLengthFt = spec.trainLengthFt ?? consistFt(study.trains[spec.train]);
  return { spec, levelsDb: series.levelsDb, subject: table.subject, trainLengthFt };
}

function checkPairs({ forces, grounds }: BandModel, place: string): void {
  for (const force of forces) {
    const odd = grounds.find((ground) => overlap(force.spec, ground.spec) && !suits(force, ground));
    if (!odd) continue;
    const fault = force.spec.pointSource
      ? `it is a point source, and ${odd.subject} is for a line. Give it a mobility of kind "point"`
      : `summing ${odd.subject} from point to line needs the train's length. Give "trainLengthFt"`;
    throw new InputError(`${place}, force density of "${force.spec.train}": ${fault}.`);
  }
}

function checkSites({ grounds }: BandModel, sites: readonly Site[], place: string): void {
  const named = grounds.filter(({ spec }) => spec.sites);
  const ids = new Set(named.length > 0 ? sites.map(({ id }) => id) : []);
  for (const { spec, subject } of named) {
    const unknown = (spec.sites ?? []).filter((id) => !ids.has(id)).map((id) => `"${id}"`);
    if (unknown.length > 0)
      throw new InputError(
        `${place}, mobility ${subject}: no receiver has the id ${someOf(unknown)}. Use an id from the results.`,
      );
  }
}

export function modelBands(spec: VibrationBands, setting: Setting): BandModel {
  const tables = readTables(spec, setting);
  const narrowestFirst = <T extends Extent>(list: T[] = []): T[] =>
    list.toSorted((a, b) => narrowness(b) - narrowness(a));
  const changes = (entry: { table: TableSpec; spectrum?: string; isLoss?: boolean }, mustReduce: boolean): Given => {
    const table = tables.tableFor(entry.table);
    const levelsDb = changesOf(table, oneSeries(table, entry.spectrum), { isLoss: entry.isLoss, mustReduce });
    return { levelsDb, subject: table.subject };
  };
  const model: BandModel = {
    spec,
    bandsHz: tables.bandsHz,
    aWeightingDb: tables.bandsHz.map(aWeightingDb),
    forces: narrowestFirst(spec.forceDensities).map((force) => forceOf(force, tables, setting)),
    grounds: narrowestFirst(spec.mobilities).map((each) => groundOf(each, tables.tableFor(each.table), setting.notes)),
    buildings: Object.fromEntries(
      (spec.buildings ?? []).map(({ buildingType, includesFloor = false, ...entry }) => [
        buildingType,
        { ...changes(entry, !includesFloor), includesFloor },
      ]),
    ),
    treatments: Object.fromEntries((spec.treatments ?? []).map((entry) => [entry.treatment, changes(entry, true)])),
  };
  checkPairs(model, setting.place);
  setting.census.check((sites) => checkSites(model, sites, setting.place));
  return model;
}
