// Totals and verdicts for one edit after another. They are a run's own, reached without finding the geometry again.
import { BoxIndex } from '../corridor/box-index.ts';
import type { LineIndex } from '../corridor/line-index.ts';
import { boxOf, type Box } from '../corridor/plane.ts';
import { groundSearchedForWalls } from '../corridor/wall-view.ts';
import { InputError } from '../input-error.ts';
import { Keeper } from '../keeper.ts';
import { layerKey, layerUses } from '../study/layer-uses.ts';
import type { Study } from '../study/schema.ts';
import type { AlternativeModel } from './alternative.ts';
import type { Land } from './land.ts';
import { neighbourlyOrder, type PlacedSite } from './placement.ts';
import { prepare, type Layers } from './prepare.ts';
import { assessSite } from './receiver.ts';
import type { Receiver, Totals } from './results.ts';
import type { Judged } from './themes.ts';
import { totalsOf, type Verdicts } from './totals.ts';
import type { Wall } from './walls.ts';

export interface SiteOutcome {
  site: PlacedSite;
  receiver: Verdicts & Judged & Pick<Receiver, 'lon' | 'lat'>;
  /** No wall outside this ground can change its verdicts. */
  wallGround: Box | null;
}

export interface Outcome {
  model: AlternativeModel;
  land: Land;
  sites: SiteOutcome[];
  totals: Totals;
  /** How many sites the edit made it assess. */
  assessedCount: number;
}

function outcomeAt(model: AlternativeModel, site: PlacedSite): SiteOutcome {
  const [{ receiver: row }, wallGround] = groundSearchedForWalls(() => assessSite(model, site));
  const receiver = {
    counted: row.counted,
    landUse: row.landUse,
    category: row.category,
    units: row.units,
    lon: row.lon,
    lat: row.lat,
    impact: row.impact,
    startle: row.startle,
    wildlife: row.wildlife,
    screening: row.screening,
    vibrationImpact: row.vibrationImpact,
    vibrationScreening: row.vibrationScreening,
    groundborneImpact: row.groundborneImpact,
    constructionImpact: row.constructionImpact,
  };
  return { site, receiver, wallGround };
}

/** Everything that an alternative's verdicts depend on, but for its own walls. */
function besideWalls(study: Study, layers: Layers, { spec, studyAreaFt, paths }: AlternativeModel): unknown[] {
  const alternatives = study.alternatives.map((each) => (each === spec ? { ...each, barriers: undefined } : each));
  const rest = { ...study, alternatives };
  const used = layerUses(rest).map(({ spec: layer, role }) => layers.get(layerKey(layer, role)));
  // Some methods ask only whether there is any wall.
  return [JSON.stringify(rest), studyAreaFt, paths.walls.length > 0, ...used];
}

/** The edges of the walls that only one of two sets has. */
function changedEdges(before: readonly Wall[], after: readonly Wall[]): BoxIndex<Box> {
  const keyOf = ({ heightFt, status, absorptive, drawn }: Wall): string =>
    JSON.stringify([heightFt, status, absorptive, drawn]);
  const onlyIn = (some: readonly Wall[], others: readonly Wall[]): Wall[] => {
    const keys = new Set(others.map(keyOf));
    return some.filter((wall) => !keys.delete(keyOf(wall)));
  };
  const lines = [...onlyIn(before, after), ...onlyIn(after, before)].flatMap((wall) => wall.lines);
  const boxes = lines.flatMap((line) => line.slice(1).map((end, i) => boxOf([line[i], end])));
  return new BoxIndex(boxes, (box) => box);
}

export class WhatIf {
  readonly #keeper = new Keeper();
  readonly #last = new Map<string, { outcome: Outcome; from: unknown[] }>();
  /** The land whose sites each line remembers. */
  readonly #remembering = new WeakMap<LineIndex, Land>();

  /** Give a layer as the same object for as long as it is unchanged. With no id, it assesses every alternative. */
  assess(study: Study, layers: Layers, alternativeId?: string): Outcome[] {
    const { land, alternatives } = prepare(study, layers, { detail: 'verdicts', keeper: this.#keeper });
    const wanted = alternatives.filter(({ id }) => id === (alternativeId ?? id));
    if (wanted.length === 0) {
      const ids = alternatives.map(({ id }) => id).join(', ');
      throw new InputError(`The study has no alternative "${alternativeId}". Use one of ${ids}.`);
    }
    for (const id of this.#last.keys()) if (!alternatives.some((model) => model.id === id)) this.#last.delete(id);
    return wanted.map((model) => this.#assessOne(model, land, besideWalls(study, layers, model)));
  }

  #assessOne(model: AlternativeModel, land: Land, from: unknown[]): Outcome {
    const { sites } = land.placement();
    const order = this.#keeper.keep('order', [land], () => {
      for (const site of sites) site.rowMemory = [];
      return neighbourlyOrder(sites);
    });
    for (const { wholeLine } of model.tracks) {
      if (!wholeLine || this.#remembering.get(wholeLine) === land) continue;
      wholeLine.remember(sites.flatMap(({ outline }) => outline ?? []));
      this.#remembering.set(wholeLine, land);
    }

    const last = this.#last.get(model.id);
    const isAlike = last?.outcome.land === land && last.from.length === from.length;
    const before = isAlike && last.from.every((part, i) => part === from[i]) ? last.outcome : undefined;
    const changed = before && changedEdges(before.model.paths.walls, model.paths.walls);
    const outcomes = before?.sites.slice() ?? new Array<SiteOutcome>(sites.length);
    let assessedCount = 0;
    for (const position of order) {
      const ground = changed && outcomes[position].wallGround;
      if (changed && (!ground || changed.positionsWithin(ground).length === 0)) continue;
      outcomes[position] = outcomeAt(model, sites[position]);
      assessedCount++;
    }
    const outcome = { model, land, sites: outcomes, totals: totalsOf(outcomes), assessedCount };
    this.#last.set(model.id, { outcome, from });
    return outcome;
  }
}
