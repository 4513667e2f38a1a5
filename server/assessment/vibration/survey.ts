// Finds the train and the stretch that decide a site's General Assessment.
import type { Building } from '../../acoustics/vibration/building.ts';
import { EFFECTS, exceeds, lowestLimit, type Effect } from '../../acoustics/vibration/criteria.ts';
import { corridorRule, isImpact, movedRule, onsetOf } from '../../acoustics/vibration/existing-trains.ts';
import { groundVdb, levelOf, partsAt, type Parts } from '../../acoustics/vibration/general.ts';
import type { Soil, Source } from '../../acoustics/vibration/source.ts';
import { boxGapFt } from '../../corridor/box-index.ts';
import type { Outline } from '../../corridor/outline.ts';
import { PLANE_MARGIN, type Path, type VibrationModel } from './model.ts';
import type { StoredReading, StoredToday } from './recorded.ts';
import type { VibrationSite } from './site.ts';
import { soilOfPath } from './soils.ts';
import type { Run, Stretch } from './stretches.ts';

/** One run on one stretch, felt in a building. */
export interface Reading {
  run: Run;
  path: Path;
  soil: Soil | null;
  parts: Parts;
}

export interface Verdict {
  effect: Effect;
  reading: Reading;
  level: number;
  limit: number;
  /** The limit, or higher where today's trains allow it. */
  onset: number;
  isImpact: boolean;
  today: StoredToday | null;
}

/** Through rock a level can rise by less than this with distance. */
const RISE_DB = 0.5;

const rounded = (value: number): number => Math.round(value * 1e6) / 1e6;

export const stored = ({ run, path, soil, parts }: Reading): StoredReading => ({
  run: run.id,
  distanceFt: rounded(path.distanceFt),
  stationFt: Math.round(path.stationFt),
  line: [path.from, path.to],
  parts: parts.map(rounded) as Parts,
  ...(soil && { soil }),
});

const isWorse = (a: Verdict, b: Verdict | undefined): boolean =>
  !b || (a.isImpact === b.isImpact ? a.level - a.onset > b.level - b.onset : a.isImpact);

/** The ground of the zone in which a site's point nearest to the tracks lies. */
export function soilAtSite(model: VibrationModel, outline: Outline, reachFt: number): Soil | null {
  if (model.soils.items.length === 0 || model.soils.within(outline.box).length === 0) return null;
  const nearest = model.near(outline, reachFt).sort((a, b) => a.distanceFt - b.distanceFt);
  return nearest.length > 0 ? model.soils.at(nearest[0].approach.from) : null;
}

/** One site against one model. Levels are never added: each passby is judged alone, and the worst stands. */
export class Survey {
  readonly model: VibrationModel;
  readonly outline: Outline;
  readonly building: Building;
  readonly reachFt: number;
  /** Trains in reach that have no curve. */
  readonly unmodelled: string[] = [];
  readonly worst: Partial<Record<Effect, Verdict>> = {};
  /** The worst of each service. */
  readonly bySlot: Record<Effect, (Verdict | undefined)[]> = { vibration: [], groundborne: [] };
  readonly #site: VibrationSite;
  readonly #soil: Soil | null;
  readonly #measuredVdb: number | undefined;
  /** The nearest first. */
  readonly #candidates: { stretch: Stretch; gapFt: number }[];
  readonly #judged = new Map<Stretch, Verdict[]>();
  #existing: Reading[] | undefined;

  constructor(model: VibrationModel, site: VibrationSite, outline: Outline, reachFt: number, measuredVdb?: number) {
    this.model = model;
    this.outline = outline;
    this.building = site.building;
    this.reachFt = reachFt;
    this.#site = site;
    this.#soil = soilAtSite(model, outline, reachFt);
    this.#measuredVdb = measuredVdb;
    this.#candidates = model.stretches
      .within(outline.box, reachFt * PLANE_MARGIN)
      .map((stretch) => ({ stretch, gapFt: boxGapFt(stretch.index.box, outline.box) / PLANE_MARGIN }))
      .sort((a, b) => a.gapFt - b.gapFt || a.stretch.fromFt - b.stretch.fromFt);
    for (const { stretch, gapFt } of this.#candidates) {
      if (this.#couldMatter(stretch, gapFt, false)) for (const verdict of this.#verdicts(stretch)) this.#keep(verdict);
    }
  }

  /** For each stretch that gives an impact, the verdicts that say so. */
  impacts(): Verdict[][] {
    return this.#candidates
      .filter(({ stretch, gapFt }) => this.#couldMatter(stretch, gapFt, true))
      .map(({ stretch }) => this.#verdicts(stretch).filter(({ isImpact }) => isImpact))
      .filter((verdicts) => verdicts.length > 0);
  }

  get hasTrainsToday(): boolean {
    return this.#today().length > 0;
  }

  #limit(run: Run, effect: Effect): number | null {
    return lowestLimit(this.#site.uses, effect, run.eventClass);
  }

  #read(run: Run, source: Source, path: Path): Reading {
    const soil = soilOfPath(source.trackwork.soil, this.#soil);
    return { run, path, soil, parts: partsAt(source, path.distanceFt, soil, this.building) };
  }

  #keep(verdict: Verdict): void {
    const { effect, reading } = verdict;
    if (isWorse(verdict, this.bySlot[effect][reading.run.slot])) this.bySlot[effect][reading.run.slot] = verdict;
    if (isWorse(verdict, this.worst[effect])) this.worst[effect] = verdict;
  }

  /** Goes by the most that a stretch could be over a limit, which is quicker than measuring to it. */
  #couldMatter({ runs, trackwork }: Stretch, gapFt: number, onlyIfOver: boolean): boolean {
    if (gapFt === 0) return true;
    for (const run of runs) {
      if (!run.source) return true;
      const parts = partsAt(run.source, gapFt, soilOfPath(trackwork.soil, this.#soil), this.building);
      for (const effect of EFFECTS) {
        const limit = this.#limit(run, effect);
        if (limit === null) continue;
        const overDb = levelOf(parts, effect) + RISE_DB - limit;
        const held = this.bySlot[effect][run.slot];
        const couldBeWorse = !held || overDb > held.level - held.onset || (overDb >= 0 && !held.isImpact);
        if (onlyIfOver ? overDb >= 0 : couldBeWorse) return true;
      }
    }
    return false;
  }

  #verdicts(stretch: Stretch): Verdict[] {
    const known = this.#judged.get(stretch);
    if (known) return known;
    const verdicts: Verdict[] = [];
    this.#judged.set(stretch, verdicts);
    const path = this.model.pathTo(stretch, this.outline, this.reachFt);
    if (!path) return verdicts;
    for (const run of stretch.runs) {
      if (!run.source) {
        if (!this.unmodelled.includes(run.train)) this.unmodelled.push(run.train);
        continue;
      }
      const reading = this.#read(run, run.source, path);
      for (const effect of EFFECTS) {
        const limit = this.#limit(run, effect);
        if (limit !== null) verdicts.push(this.#judge(reading, effect, limit));
      }
    }
    return verdicts;
  }

  #judge(reading: Reading, effect: Effect, limit: number): Verdict {
    const level = levelOf(reading.parts, effect);
    const { manual } = reading.run;
    // Today's trains can only excuse a level that is over the limit.
    const found = exceeds(level, limit, manual) ? this.#allowance(reading, effect) : null;
    const onset = onsetOf(limit, found);
    const today = found && Object.assign({}, found, { onset });
    return { effect, reading, level, limit, onset, today, isImpact: isImpact(level, limit, manual, found) };
  }

  #today(): Reading[] {
    return (this.#existing ??= this.model
      .near(this.outline, this.reachFt, this.model.existing)
      .flatMap((path) => path.stretch.runs.flatMap((run) => (run.source ? this.#read(run, run.source, path) : []))));
  }

  #allowance({ run, path }: Reading, effect: Effect): Omit<StoredToday, 'onset'> | null {
    const isSame = ({ run: old, path: { stretch } }: Reading): boolean =>
      stretch.track === path.stretch.track && old.train === run.train && old.part === run.part;
    const readings = run.isMoved ? this.#today().filter(isSame) : this.#today();
    if (readings.length === 0) return null;
    // A move is judged on two estimates, so that the model's own error does not pass for a change.
    const measuredDb =
      this.#measuredVdb === undefined || run.isMoved
        ? undefined
        : this.#measuredVdb - Math.max(...readings.map(({ parts }) => groundVdb(parts)));
    const all = readings.map((reading) => ({
      reading,
      level: levelOf(reading.parts, effect) + (measuredDb ?? 0),
      limit: this.#limit(reading.run, effect) as number,
    }));
    // Trains that are within their own limit here do not make the corridor a busy one.
    const over = all.filter(({ level, limit }) => exceeds(level, limit, run.manual));
    const counted = over.length > 0 ? over : all;
    const services = new Map(
      counted.map(({ reading: { run, path } }) => [`${path.stretch.track} ${run.service}`, run.trainsPerDay]),
    );
    const { reading, level, limit } = counted.reduce((a, b) => (b.level > a.level ? b : a));
    const today = { level, limit, trainsPerDay: [...services.values()].reduce((sum, trains) => sum + trains) };
    return {
      rule: run.isMoved
        ? movedRule(today, run.manual)
        : corridorRule(today, run.newTrains, run.manual, this.model.constants.doublingRatio),
      todayLevel: level,
      limit,
      trainsPerDay: today.trainsPerDay,
      reading: stored(reading),
      ...(measuredDb !== undefined && { measuredDb }),
    };
  }
}
