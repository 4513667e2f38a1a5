import { baselineOf, type Baseline } from '../../acoustics/cumulative.ts';
import type { Level } from '../../acoustics/decibels.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Xy } from '../../corridor/plane.ts';
import type { CriteriaForm } from '../../study/parts/existing.ts';
import { criteriaFormAt, isTodaysService, replacedBy } from '../../study/replaced.ts';
import type { JudgeSetting, SoundModel } from '../alternative.ts';
import type { Assessed } from '../assessed.ts';
import type { Listener } from '../placement.ts';
import { ExistingField, ownLevel } from './field.ts';
import { existingLayers } from './layers.ts';
import type { Found } from './recorded.ts';

export interface Heard {
  found: Found;
  /** The modelled level of the service that the project replaces. */
  todayDba: Level;
  baseline: Baseline;
}

/** What is heard today, as one alternative is judged against it. */
export class Today {
  readonly form: CriteriaForm;
  readonly field: ExistingField;
  /** The alternative that models today's service. That alternative is its own. */
  readonly service: SoundModel | null;
  readonly isOwnService: boolean;
  readonly includesLine: boolean;
  readonly #setting: JudgeSetting;

  constructor(setting: JudgeSetting) {
    const { study, spec, criteria, soundModels } = setting;
    const { alternatives } = study;
    const position = alternatives.indexOf(spec);
    this.#setting = setting;
    this.form = criteriaFormAt(position, alternatives);
    this.isOwnService = isTodaysService(position, alternatives);
    this.service = soundModels[this.isOwnService ? position : replacedBy(spec, alternatives)] ?? null;
    const asker = this.isOwnService ? alternatives.find((other) => replacedBy(other, alternatives) === position) : spec;
    this.includesLine = asker?.criteria?.existingIncludesLine ?? true;
    const modelled = this.service?.tracks.map(({ wholeLine }) => wholeLine) ?? [];
    this.field = new ExistingField(existingLayers(setting), study, criteria, modelled);
  }

  get isUniform(): boolean {
    return this.field.isUniform && !this.service;
  }

  /** With no listener, today's service is heard over open ground. */
  at(point: Xy, metric: Metric, listener: Listener | null = null): Heard | null {
    const found = this.field.at(point, metric);
    return found && this.#with(found, this.service && this.service.sources.projectLevelAt(point, metric, listener));
  }

  /** Where a located site is assessed. */
  placeOf({ receiver: { lon, lat } }: Assessed): Xy {
    return this.#setting.plane.toXy([lon ?? NaN, lat ?? NaN]);
  }

  /** For a located site, whose project level in this metric is known. By default it is heard where it is assessed. */
  of(result: Assessed, metric: Metric, projectDba: Level, at?: Xy): Heard | null {
    const { site } = result;
    const point = this.isUniform ? { x: 0, y: 0 } : (at ?? this.placeOf(result));
    const found = ownLevel(site, metric) ?? this.field.at(point, metric);
    if (!found) return null;
    return this.#with(
      found,
      this.isOwnService ? projectDba : this.service && this.service.sources.projectLevelAt(point, metric, site),
    );
  }

  #with(found: Found, todayDba: Level): Heard {
    const isOwn = found.from === 'override' || found.from === 'layer';
    const baseline = baselineOf({ levelDba: found.levelDba, includesLine: this.includesLine, isOwn }, todayDba);
    return { found, todayDba, baseline };
  }
}
