// Cuts railways wherever anything that bears on vibration changes, and works out what each train does there.
import type { Manual } from '../../acoustics/term.ts';
import { eventClassOf, type EventClass } from '../../acoustics/vibration/criteria.ts';
import { sourceOf, type Rulings, type Source, type Trackwork } from '../../acoustics/vibration/source.ts';
import { TREATMENTS, type TreatmentName } from '../../acoustics/vibration/treatments.ts';
import { vehicleOf, type Vehicle } from '../../acoustics/vibration/vehicles.ts';
import { LineIndex, type StationedXy } from '../../corridor/line-index.ts';
import { boundaryStationsFt, pointAtStation, rangeOf, rangesBeside, type Range } from '../../corridor/line-ranges.ts';
import { sliceByStation } from '../../corridor/station-ranges.ts';
import type { Crossover, TrackworkSettings } from '../../study/parts/vibration.ts';
import type { Study, Train } from '../../study/schema.ts';
import type { Conditions } from '../recorded-paths.ts';
import type { Railway } from './railways.ts';
import type { SoilZones } from './soils.ts';

export type TrainPart = 'train' | 'locomotives' | 'cars';

/** One service, or one part of a freight train, on one kind of track. */
export interface Run {
  /** Its position among the runs of the alternative. */
  id: number;
  /** The same for a service and part all along its track. */
  slot: number;
  trackName: string;
  train: string;
  part: TrainPart;
  vehicle: Vehicle;
  manual: Manual;
  takesTreatment: boolean;
  speedMph: number;
  /** The position of its service on its track, and that service's own trains. */
  service: number;
  trainsPerDay: number;
  nightTrains: number;
  isMoved: boolean;
  /** Of its kind, on this track and those beside it. */
  events: number;
  eventClass: EventClass;
  /** A long freight train's cars take the frequent limit whatever their number. */
  isLong: boolean;
  /** Trains of every kind that the project adds here. */
  newTrains: number;
  /** Null for a train that has no curve. */
  source: Source | null;
}

export interface Stretch {
  track: number;
  fromFt: number;
  toFt: number;
  line: StationedXy[];
  index: LineIndex;
  trackwork: Trackwork;
  crossover: Crossover | null;
  rightOfWayFt: number | null;
  runs: Run[];
}

/** Tracks this near each other shake the same buildings. It is the longest screening distance. */
export const BESIDE_FT = 600;
const SLIVER_FT = 0.01;

function partsOfTrain({ model, vibration = {}, powerUnits = 0, cars = 0 }: Train): [TrainPart, Vehicle][] {
  const vehicle = vehicleOf(model, vibration);
  if (!vehicle.freight) return [['train', vehicle]];
  const parts: [TrainPart, Vehicle][] = powerUnits > 0 ? [['locomotives', vehicle]] : [];
  if (cars > 0) parts.push(['cars', vehicleOf(model, { ...vibration, curve: vibration.carCurve ?? vibration.curve })]);
  return parts;
}

const holding = <T extends { fromFt: number; toFt: number }>(list: readonly T[] = [], stationFt: number): T[] =>
  list.filter(({ fromFt, toFt }) => fromFt <= stationFt && stationFt < toFt);

/** Of equals, the one listed last. */
const strongest = (names: readonly TreatmentName[]): TreatmentName | null =>
  names.toSorted((a, b) => TREATMENTS[a].reductionDb - TREATMENTS[b].reductionDb).at(-1) ?? null;

function settle(
  { settings }: Railway,
  { profile, trackType, jointed, railHeightFt }: Conditions,
  at: StationedXy,
  soils: SoilZones,
): Pick<Stretch, 'trackwork' | 'crossover' | 'rightOfWayFt'> {
  const ranges = holding(settings.sections, at.stationFt);
  const inRange = <K extends keyof TrackworkSettings>(key: K): TrackworkSettings[K] =>
    ranges.find((range) => range[key] !== undefined)?.[key];
  const crossover = holding(settings.crossovers, at.stationFt).at(0) ?? null;
  const isTunnel = profile === 'tunnel';
  return {
    trackwork: {
      profile,
      trackType,
      jointed,
      wornRail: inRange('wornRail') ?? settings.wornRail ?? false,
      tunnel: isTunnel ? (inRange('tunnel') ?? settings.tunnel ?? null) : null,
      depthFt: isTunnel && railHeightFt < 0 ? -railHeightFt : null,
      guideway: inRange('guideway') ?? settings.guideway ?? null,
      frog: crossover && (crossover.frog ?? 'standard'),
      treatment: strongest(holding(settings.treatments, at.stationFt).map(({ treatment }) => treatment)),
      spectrum: inRange('spectrum') ?? settings.spectrum ?? null,
      soil: inRange('soil') ?? soils.at(at) ?? settings.soil ?? null,
    },
    crossover,
    rightOfWayFt: inRange('rightOfWayFt') ?? settings.rightOfWayFt ?? null,
  };
}

export class StretchCutter {
  /** Every run that was made, by its id. */
  readonly runs: Run[] = [];
  readonly #trains: Study['trains'];
  readonly #soils: SoilZones;
  readonly #rulings: Rulings;
  #slots = 0;

  constructor(trains: Study['trains'], soils: SoilZones, rulings: Rulings) {
    this.#trains = trains;
    this.#soils = soils;
    this.#rulings = rulings;
  }

  /** Events are summed among the railways of one call. */
  cut(railways: readonly Railway[]): Stretch[] {
    const used = railways.filter(({ services }) => services.length > 0);
    const neighbours = (used.length > 1 ? used : []).map((railway) => ({
      railway,
      index: new LineIndex(railway.lines),
      ends: railway.lines.flatMap((line) => [line[0], line[line.length - 1]]),
    }));
    return used.flatMap((railway) => {
      const { sections = [], crossovers = [], treatments = [] } = railway.settings;
      const others = neighbours.filter((other) => other.railway !== railway);
      const areas = this.#soils.items.map(({ outline }) => outline);
      const breaksFt = [
        ...[...sections, ...crossovers, ...treatments].flatMap(({ fromFt, toFt }) => [fromFt, toFt]),
        ...boundaryStationsFt(railway.lines, areas),
      ];
      const runsFor = this.#runMaker(railway);
      return railway.sections.flatMap(({ line, conditions }) => {
        const beside = others.map((other) => ({ ...other, ranges: rangesBeside(line, other, BESIDE_FT) }));
        const cuts: (ReturnType<typeof settle> & { range: Range; runs: Run[] })[] = [];
        for (const range of rangesBetween(rangeOf(line), [
          ...breaksFt,
          ...beside.flatMap(({ ranges }) => ranges.flat()),
        ])) {
          const at = pointAtStation(line, (range[0] + range[1]) / 2);
          const here = settle(railway, conditions, at, this.#soils);
          const near = beside.filter(({ ranges }) =>
            ranges.some(([from, to]) => from <= at.stationFt && at.stationFt < to),
          );
          const runs = runsFor(conditions.speedMph, here.trackwork, [railway, ...near.map(({ railway }) => railway)]);
          const last = cuts.at(-1);
          if (last?.runs === runs && last.crossover === here.crossover && last.rightOfWayFt === here.rightOfWayFt)
            last.range[1] = range[1];
          else cuts.push({ ...here, range, runs });
        }
        return cuts.map(({ range, ...rest }): Stretch => {
          const part = sliceByStation(line, ...range);
          const [fromFt, toFt] = range;
          return {
            track: railway.track,
            fromFt,
            toFt,
            line: part,
            index: new LineIndex([part], railway.wholeLine),
            ...rest,
          };
        });
      });
    });
  }

  /** Gives one list of runs for equal conditions. */
  #runMaker(railway: Railway): (speedMph: number, trackwork: Trackwork, together: Railway[]) => Run[] {
    const kindOf = (train: string): string => vehicleOf(this.#trains[train].model, this.#trains[train].vibration).kind;
    const slots = railway.services.flatMap((service, position) =>
      partsOfTrain(this.#trains[service.train]).map(([part, vehicle]) => ({
        ...service,
        service: position,
        part,
        vehicle,
        slot: this.#slots++,
      })),
    );
    const known = new Map<string, Run[]>();
    return (trackSpeedMph, trackwork, together) => {
      const key = JSON.stringify([trackSpeedMph, trackwork, together.map(({ track }) => track)]);
      const services = together.flatMap(({ services }) => services);
      const total = (list: typeof services): number => list.reduce((sum, { trainsPerDay }) => sum + trainsPerDay, 0);
      const runs =
        known.get(key) ??
        slots.map(({ maxSpeedMph, ...slot }) => {
          const { vehicle, part, train } = slot;
          const speedMph = Math.min(trackSpeedMph, maxSpeedMph);
          const events = total(services.filter((other) => kindOf(other.train) === vehicle.kind));
          const isLong = part === 'cars' && this.#trains[train].vibration?.longTrain !== false;
          const run: Run = {
            ...slot,
            id: this.runs.length,
            trackName: railway.name,
            manual: vehicle.manual,
            takesTreatment: vehicle.takesTreatment,
            speedMph,
            events,
            eventClass: isLong ? 'frequent' : eventClassOf(events),
            isLong,
            newTrains: total(services.filter(({ isMoved }) => !isMoved)),
            source: sourceOf(vehicle, speedMph, trackwork, this.#rulings),
          };
          this.runs.push(run);
          return run;
        });
      known.set(key, runs);
      return runs;
    };
  }
}

/** A range, cut at some stations. */
export function rangesBetween([fromFt, toFt]: Range, breaksFt: readonly number[]): Range[] {
  const endsFt = [fromFt];
  for (const ft of breaksFt.filter((ft) => ft > fromFt && ft < toFt - SLIVER_FT).sort((a, b) => a - b))
    if (ft > endsFt[endsFt.length - 1] + SLIVER_FT) endsFt.push(ft);
  return endsFt.map((ft, i) => [ft, endsFt[i + 1] ?? toFt]);
}
