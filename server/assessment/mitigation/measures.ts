// An alternative's measures and costs in a run. Those on trains and track have acted already, on what the tracks emit.
import { isTrainPart, NO_CREDIT } from '../../acoustics/mitigation/methods.ts';
import { sliceByStation } from '../../corridor/station-ranges.ts';
import { info, warning, type Note } from '../../note.ts';
import { Catalogue, type Entry } from '../../study/catalogue.ts';
import { count, someOf } from '../../words.ts';
import type { SoundModel } from '../alternative.ts';
import type { Assessed } from '../assessed.ts';
import type { MapFeature } from '../findings.ts';
import type { Part } from '../part.ts';
import type { Setting } from '../setting.ts';
import { dollars } from '../vibration/prices.ts';
import { buildingItems, trackItem, trainItems, vibrationItems, wallItems, type CostItem } from './costs-items.ts';
import { itemTable, sectionTable } from './costs-tables.ts';
import { BuildingMeasures } from './indoor.ts';
import { layMeasures, rangeText, type Laid } from './measures-laid.ts';
import { searchTrainMeasures } from './measures-search.ts';

function featuresOf(laid: Laid, { plane }: Setting, catalogue: Catalogue): MapFeature[] {
  const { method, track, runs } = laid;
  return runs.flatMap((run) => {
    const { initialUsd } = trackItem({ ...laid, runs: [run] }, catalogue);
    return track.alignment.stretches
      .map((stretch) => sliceByStation(stretch, run.fromFt, run.toFt))
      .filter((line) => line.length > 1)
      .map((line) => ({
        kind: 'measure',
        label: method.title,
        detail: `${method.title} on "${track.name}" from ${rangeText(run)}, ${dollars(initialUsd)}`,
        geometry: { type: 'LineString', coordinates: line.map((vertex) => plane.toLonLat(vertex)) },
      }));
  });
}

function methodNotes({ spec: { measures = {} }, place, method, paths }: SoundModel, catalogue: Catalogue): Note[] {
  const { trains = [], stretches = [], receivers = [] } = measures;
  const ids = new Set([...trains, ...stretches, ...receivers].flatMap(({ methods }) => methods));
  const methods = [...ids].map((id) => catalogue.get(id));
  const notes = methods.flatMap(({ title, affects, remark }): Note[] => {
    const why = isTrainPart(affects) || affects === 'indoors' ? null : NO_CREDIT[affects];
    return [
      ...(why ? [warning('measure-no-credit', `${place}: "${title}" is priced, and lowers no level. ${why}.`)] : []),
      ...(remark ? [info('measure-remark', `${place}, "${title}": ${remark}`)] : []),
    ];
  });
  const credited = methods.filter(({ affects }) => isTrainPart(affects) || affects === 'indoors');
  if (credited.length > 0) {
    const which = credited.map(({ title, reductionDb }) => `${title}, ${reductionDb} dB`).join('; ');
    const message = `${place}: the catalogue's reductions are best cases, and only indicative (${which}). Confirm them with the supplier before relying on them.`;
    notes.push(warning('measures-indicative', message));
  }
  if (new Set(credited.map(({ affects }) => affects).filter(isTrainPart)).size > 1) {
    const message = `${place}: measures on different subsources each count here. FRA 2012, section 5.4, would usually count only one measure at the source.`;
    notes.push(info('several-source-measures', message));
  }
  if (method === 'general' && paths.walls.length > 0 && credited.some(({ affects }) => affects === 'wheel-rail')) {
    const message = `${place}: a wall keeps its whole credit, though a measure has lowered the wheel noise that it hides best. That may overstate the two together. The Detailed Analysis screens each subsource by itself.`;
    notes.push(warning('measures-and-walls', message));
  }
  if (trains.some((fleet) => fleet.methods.length > 0))
    notes.push(
      info('trainset-price', `${place}: the report prices a trainset of 8 cars and 200 m, whatever its consist here.`),
    );
  return notes;
}

function buildingNotes(treated: readonly [Assessed, Entry[]][], { place }: Setting): Note[] {
  const ids = treated.filter(([{ site }]) => site.units === 0).map(([{ site }]) => site.id);
  const message = `${place}: ${count(ids.length, 'treated building has', 'treated buildings have')} no dwelling units (${someOf(ids)}). Each is priced as one household, which may be far too little.`;
  if (treated.length === 0)
    return [info('no-building-treated', `${place}: no building has the impact that its measures are for.`)];
  return ids.length > 0 ? [warning('building-price', message)] : [];
}

function yearNotes(items: readonly CostItem[], { priceYear }: Catalogue, { place }: Setting): Note[] {
  const others = items.filter((item) => (item.priceYear ?? priceYear) !== priceYear);
  const which = [...new Set(others.map((item) => `${item.priceYear} for ${item.kind}`))].join(', ');
  const message = `${place}: its cost is given in dollars of ${priceYear}, but some prices are of other years (${which}). Give those prices in dollars of ${priceYear}.`;
  return others.length > 0 ? [warning('mixed-price-years', message)] : [];
}

/** It runs once each site has its impact. */
export function measuresPart(model: SoundModel): Part {
  const catalogue = new Catalogue(model.study.catalogue);
  const laid = layMeasures(model, catalogue).filter(({ runs }) => runs.length > 0);
  const buildings = new BuildingMeasures(model, catalogue);
  model.notes.push(...methodNotes(model, catalogue));
  const methodsAt = (result: Assessed): Entry[] => (buildings.isEmpty ? [] : buildings.at(result));
  return {
    assess: (result) => {
      const methods = methodsAt(result);
      if (methods.length === 0) return;
      const isInsulated = methods.some(({ affects }) => affects === 'indoors');
      result.working.building = { isInsulated, block: buildings.blockOf(result, methods) };
      if (isInsulated) result.notes.push('Its building is treated, which lowers the level indoors only.');
    },
    finish: (results) => {
      const treated = results
        .filter(({ working }) => working.building)
        .map((result): [Assessed, Entry[]] => [result, methodsAt(result)]);
      const costs = [
        ...wallItems(model, catalogue),
        ...trainItems(model, catalogue),
        ...laid.map((each) => trackItem(each, catalogue)),
        ...buildingItems(treated, model, catalogue),
        ...vibrationItems(model, catalogue),
      ];
      const search = searchTrainMeasures(model, catalogue, results);
      const tables = [
        ...(costs.length > 0 ? [itemTable(costs, catalogue), sectionTable(costs, results, model)] : []),
        buildings.tableOf(treated.map((each) => buildings.rowOf(...each))),
        ...search.tables,
      ];
      return {
        costs,
        features: laid.flatMap((each) => featuresOf(each, model, catalogue)),
        tables: tables.filter(({ rows }) => rows.length > 0),
        notes: [
          ...search.notes,
          ...yearNotes(costs, catalogue, model),
          ...(buildings.isEmpty ? [] : buildingNotes(treated, model)),
        ],
      };
    },
  };
}
