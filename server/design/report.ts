// The figures of a design, taken from the run of its layer.
import type { NoiseModel } from '../assessment/alternative.ts';
import type { ResultTable } from '../assessment/findings.ts';
import { remainingTable } from '../assessment/mitigation/remaining.ts';
import { priceLine, priceWalls } from '../assessment/mitigation/wall-prices.ts';
import { wallTable } from '../assessment/mitigation/wall-table.ts';
import type { Receiver, ReceiverResult, Tally } from '../assessment/results.ts';
import type { Wall } from '../assessment/walls.ts';
import { spanToSegmentFt } from '../corridor/line-index.ts';
import type { Xy } from '../corridor/plane.ts';
import { groupBy } from '../group-by.ts';
import { info, warning, type Note } from '../note.ts';
import { benefitFromDb, wallRulesOf } from '../study/parts/wall-design.ts';
import { count, someOf } from '../words.ts';
import type { Drawn } from './barriers.ts';
import type { Posed } from './pose.ts';
import { REASON_TITLES, type Reason } from './reasons.ts';
import { worthOf, type CurvePoint, type Design, type Panel } from './result.ts';
import { curveTable } from './wording.ts';

export interface Outcome {
  posed: Posed;
  layer: Drawn[];
  curve: CurvePoint[];
  /** The alternative with that layer, and its results. */
  model: NoiseModel;
  results: readonly ReceiverResult[];
  /** How many proposed walls the design takes the place of. */
  replaced: number;
  reasonOf: (receiver: Receiver) => Reason;
}

const sum = <T>(items: readonly T[], of: (item: T) => number): number =>
  items.reduce((total, each) => total + of(each), 0);
const tallyOf = (receivers: readonly Receiver[]): Tally => ({
  sites: receivers.length,
  units: sum(receivers, ({ units }) => units),
});

function impactsOf(results: readonly ReceiverResult[]): Design['before'] {
  const counted = results.map(({ receiver }) => receiver).filter((receiver) => receiver.counted);
  const of = (impact: string): Tally => tallyOf(counted.filter((receiver) => receiver.impact === impact));
  return { severe: of('severe'), moderate: of('moderate') };
}

const spanToWallFt = (at: Xy, { lines }: Wall): number =>
  Math.min(...lines.flatMap((line) => line.slice(1).map((b, i) => spanToSegmentFt(at, line[i], b))));

function panelsOf({ layer, model, results }: Outcome): Panel[] {
  const { walls } = model.paths;
  const runs = groupBy(walls, ({ wall }) => wall);
  const leastDb = benefitFromDb(wallRulesOf(model.spec));
  const units = new Map<string, number>();
  for (const { receiver, working } of results) {
    if (!receiver.counted || !working.wallEffect || working.wallEffect.reductionDb < leastDb) continue;
    const at = model.plane.toXy([receiver.lon as number, receiver.lat as number]);
    const [{ id }] = (runs.get(working.wallEffect.wall) as Wall[])
      .filter(({ status }) => status === 'proposed')
      .map((panel) => ({ id: panel.id, spanFt: spanToWallFt(at, panel) }))
      .sort((a, b) => a.spanFt - b.spanFt);
    units.set(id, (units.get(id) ?? 0) + receiver.units);
  }
  const costsUsd = new Map(priceWalls(model).map(({ id, costUsd }) => [id, costUsd]));
  return layer.map(({ properties, geometry }, i) => {
    const run = runs.get(properties.wall) as Wall[];
    const figures = {
      lengthFt: Number(sum(walls[i].lines, (line) => priceLine(line, model).lengthFt).toFixed(1)),
      costUsd: costsUsd.get(properties.id) ?? 0,
      benefitedUnits: units.get(properties.id) ?? 0,
      wallCostUsd: sum(run, ({ id }) => costsUsd.get(id) ?? 0),
      wallBenefitedUnits: sum(run, ({ id }) => units.get(id) ?? 0),
    };
    return { type: 'Feature', properties: { ...properties, ...figures }, geometry };
  });
}

function withReasons(table: ResultTable, reasons: ReadonlyMap<unknown, Reason>): ResultTable {
  const after = table.columns.findIndex(({ name }) => name === 'impact') + 1;
  return {
    ...table,
    columns: table.columns.toSpliced(after, 0, { name: 'reason', title: 'Why it remains', type: 'text' }),
    rows: table.rows.map((row) => ({ ...row, reason: (reasons.get(row.id) as Reason).text })),
  };
}

function chosenPoint({ posed, results }: Outcome, costUsd: number): CurvePoint {
  const point = { costUsd, severe: 0, cleared: 0 };
  const after = new Map(results.map(({ receiver }) => [receiver.id, receiver.impact]));
  for (const [site, { goals, weight }] of posed.problem.needs.entries()) {
    const now = after.get(posed.sites[site].receiver.id);
    for (const { impact } of goals) {
      if (impact === 'severe' && now !== 'severe') point.severe += weight;
      if (impact === 'moderate' && now === 'none') point.cleared += weight;
    }
  }
  return point;
}

function notesOf({ posed, model, replaced }: Outcome, designed: readonly Panel['properties'][]): Note[] {
  const { maxCostPerUnitUsd: ceilingUsd = Infinity } = posed.problem.rules;
  const notes: Note[] = [];
  if (replaced > 0) {
    const message = `The design takes the place of the alternative's ${count(replaced, 'proposed wall or panel', 'proposed walls or panels')}. To add to what is proposed, keep the proposed walls.`;
    notes.push(info('walls-replaced', message));
  }
  if (designed.length === 0) return notes;
  const dear = designed.filter(({ wallCostUsd, wallBenefitedUnits }) => wallCostUsd > ceilingUsd * wallBenefitedUnits);
  if (ceilingUsd < Infinity && dear.length > 0) {
    const names = someOf([...new Set(dear.map(({ wall }) => wall))]);
    notes.push(warning('over-ceiling', `The assessment puts ${names} over the ceiling on cost. Shorten or remove it.`));
  }
  if (model.method === 'general') {
    const message =
      'The General Assessment gives walls fixed credits, so this is a first cut. Heights for a final design need the Detailed Analysis.';
    notes.push(info('first-cut', message));
  }
  if (!model.spec.crossings) {
    const message =
      'The alternative has no crossings, so no gap is left for any road. Add its crossings, or stretches to keep free.';
    notes.push(info('no-crossing-gaps', message));
  }
  if (model.footprints().items.length === 0)
    notes.push(warning('no-footprints', 'There is no buildings layer, so a wall may run through a building.'));
  return notes;
}

export function report(outcome: Outcome): Design {
  const { posed, model, results, reasonOf } = outcome;
  const { target, budgetUsd } = posed.problem.rules;
  const features = panelsOf(outcome);
  const designed = features.map(({ properties }) => properties).filter((panel) => panel.designed);
  const costUsd = sum(designed, (panel) => panel.costUsd);

  const remaining = results
    .map(({ receiver }) => receiver)
    .filter(({ counted, impact }) => counted && (impact === 'severe' || impact === 'moderate'));
  const reasons = new Map<unknown, Reason>(remaining.map((receiver) => [receiver.id, reasonOf(receiver)]));
  const byReason = groupBy(remaining, ({ id }) => (reasons.get(id) as Reason).code);
  byReason.delete('not-targeted');
  const remainingImpacts = withReasons(remainingTable(results, model), reasons);
  const missed = remainingImpacts.rows.filter(({ id }) => reasons.get(id)?.code !== 'not-targeted');

  const chosen = chosenPoint(outcome, costUsd);
  const isBeyond = (point: CurvePoint): boolean =>
    target === 'budget' && point.costUsd > costUsd && worthOf(point) > worthOf(chosen);
  const isShort = (point: CurvePoint): boolean => point.costUsd < costUsd && worthOf(point) < worthOf(chosen);
  const curve = [...outcome.curve.filter(isShort), chosen, ...outcome.curve.filter(isBeyond)];
  return {
    ...{ alternativeId: model.id, target, budgetUsd: target === 'budget' ? (budgetUsd ?? null) : null, costUsd },
    wallCount: new Set(designed.map(({ wall }) => wall)).size,
    lengthFt: Math.round(sum(designed, ({ lengthFt }) => lengthFt)),
    benefitedUnits: sum(designed, ({ benefitedUnits }) => benefitedUnits),
    before: impactsOf(posed.before),
    after: impactsOf(results),
    insulationUsd: sum(missed, ({ insulationUsd }) => Number(insulationUsd)),
    reasons: [...byReason]
      .map(([reason, receivers]) => ({ reason, title: REASON_TITLES[reason], ...tallyOf(receivers) }))
      .sort((a, b) => b.sites - a.sites),
    remaining: remaining.map(({ id, lon, lat }) => {
      const { code } = reasons.get(id) as Reason;
      return { id, at: [lon as number, lat as number], reason: code, isTargeted: code !== 'not-targeted' };
    }),
    curve,
    chosen,
    barriers: { type: 'FeatureCollection', features },
    tables: [wallTable(results, model), remainingImpacts, curveTable({ curve, target })],
    notes: notesOf(outcome, designed),
  };
}
