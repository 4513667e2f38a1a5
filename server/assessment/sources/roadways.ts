import { givenReference, MEASURING, referenceFromRoadPassby } from '../../acoustics/measured-sources.ts';
import { ROAD_VEHICLES, trafficExposure, type RoadVehicleName } from '../../acoustics/road-vehicles.ts';
import { SOURCE_SCREENING } from '../../acoustics/source-screening.ts';
import { shown, type Term } from '../../acoustics/term.ts';
import { connectedGroups } from '../../corridor/line-meetings.ts';
import type { Xy } from '../../corridor/plane.ts';
import { groupBy } from '../../group-by.ts';
import { InputError } from '../../input-error.ts';
import { info, warning } from '../../note.ts';
import { roadwayFields, type RoadwayValues } from '../../study/parts/sources.ts';
import { countedIn, ROAD_THINGS, roadwayFieldsFor, roadwayNeeds } from '../../study/source-fields.ts';
import { count } from '../../words.ts';
import type { SourceSetting } from '../alternative.ts';
import type { Laws } from './laws.ts';
import { linesOf, namer, SourceLayer, type Placed } from './layer.ts';
import { Piece, type Voice } from './piece.ts';
import { Source } from './source.ts';

type Layer = SourceLayer<typeof roadwayFields.shape>;
type Feature = Placed<RoadwayValues> & { lines: Xy[][] };

const TOUCHING_FT = 10;
const MOST_ROUTES = 200;

function referenceOf({ index, values }: Feature, isAuto: boolean, layer: Layer): Term[] | undefined {
  const { measuredMetric: metric, measuredVehicle = 'bus', speedMph = NaN } = values;
  const { measuredDba: levelDba = NaN, measuredAtFt: distanceFt = NaN, measuredMph = NaN } = values;
  if (metric === undefined || (measuredVehicle === 'auto') !== isAuto) return undefined;
  if (metric === 'SELref') return givenReference(levelDba);
  const { farthestPassbyFt, slowestPassbyMph } = MEASURING;
  if (distanceFt > farthestPassbyFt || measuredMph < Math.min(slowestPassbyMph, speedMph)) {
    const conditions = `within ${farthestPassbyFt} ft, and at ${slowestPassbyMph} mph or more unless the project is slower`;
    layer.remark(warning, 'source-measurement', index, `FTA 2006, Appendix E, asks for a measurement ${conditions}`);
  }
  return referenceFromRoadPassby({ isAuto, metric, levelDba, distanceFt, speedMph: measuredMph });
}

function voicesOf(feature: Feature, layer: Layer, { method }: Laws): Voice[] {
  const { index, values } = feature;
  const { speedMph = NaN, busType = 'diesel', pavement } = values;
  const given = countedIn(values, ROAD_THINGS);
  if (values.measuredMetric && !given.includes(values.measuredVehicle === 'auto' ? 'Autos' : 'Buses'))
    layer.remark(
      warning,
      'source-field-unused',
      index,
      'The vehicle that was measured does not run here. Check "measuredVehicle"',
    );
  return given.map((things) => {
    const vehicle: RoadVehicleName = things === 'Autos' ? 'auto' : busType;
    const reference = referenceOf(feature, vehicle === 'auto', layer);
    if (things === 'Buses' && !values.busType)
      layer.remark(info, 'source-assumed', index, 'Without "busType", the buses are diesel');
    if (vehicle === 'hybrid' && !reference)
      layer.remark(
        warning,
        'source-measurement',
        index,
        'FTA 2006 asks that a hybrid bus be measured. Its 83 dBA stands in',
      );
    if (method === 'general' && vehicle === 'commuter-accelerating')
      layer.remark(
        warning,
        'source-field-unused',
        index,
        'The General Assessment has no term for accelerating, and understates it',
      );
    if (method === 'general' && vehicle === 'auto' && pavement && pavement !== 'normal')
      layer.remark(warning, 'source-field-unused', index, 'The General Assessment has no term for "pavement"');
    const { title, heightFt } = ROAD_VEHICLES[vehicle];
    const exposure = trafficExposure(
      { vehicle, speedMph, pavement, reference, counts: layer.countsOf(feature, things) },
      method,
    );
    return { title: `${title}, ${shown(speedMph)} mph`, exposure, heightFt };
  });
}

/** The lines of a route are one stream of vehicles. Adding them would count each vehicle many times. */
function routesOf(features: Feature[], layer: Layer, { notes }: SourceSetting): [string, Feature[]][] {
  const named = groupBy(features, ({ values }) => values.route);
  const unnamed = connectedGroups(named.get(undefined) ?? [], ({ lines }) => lines, TOUCHING_FT);
  if (unnamed.flat().length > 1) {
    const made = `${count(unnamed.flat().length, 'line')} with no "route" make ${count(unnamed.length, 'route')}, by where they touch`;
    const remedy = 'Name the routes if lines that touch carry different vehicles, or lines that do not carry the same.';
    notes.push(warning('routes-unnamed', `${layer.file}: ${made}. Routes add, and the lines of one do not. ${remedy}`));
  }
  const routes = [
    ...[...named].flatMap(([name, lines]): [string, Feature[]][] => (name === undefined ? [] : [[name, lines]])),
    ...unnamed.map((lines, i): [string, Feature[]] => [`Route ${i + 1}`, lines]),
  ];
  if (routes.length > MOST_ROUTES)
    throw new InputError(
      `${layer.file} makes ${count(routes.length, 'route')}, and the limit is ${MOST_ROUTES}. Give the lines of each route one "route".`,
    );
  return routes;
}

export function readRoadways(setting: SourceSetting, laws: Laws): Source[] {
  const spec = setting.spec.roadways;
  if (!spec) return [];
  const layer = new SourceLayer(setting, 'roadways', spec, roadwayFields, { accepts: /LineString$/, name: 'lines' });
  layer.check(roadwayNeeds, roadwayFieldsFor, spec);
  const nameFor = namer();
  const features = layer.records.map((record) => ({ ...record, lines: linesOf(record.geometry, setting.plane) }));

  const sources = routesOf(features, layer, setting).map(([name, members]) => {
    const alike = groupBy(members, ({ values }) => JSON.stringify(Object.entries(values).sort()));
    const pieces = [...alike.values()].map((group) => {
      // Each feature is read, so that the notes name them all.
      const [voices] = group.map((feature) => voicesOf(feature, layer, laws));
      const lines = group.flatMap(({ lines }) => lines);
      const piece = new Piece({ lines, voices, isPoint: false, whereTo: 'To its centerline' }, setting);
      for (const { index } of piece.closeByDba.Ldn === null ? group : [])
        layer.remark(
          warning,
          'source-silent',
          index,
          'Its counts for day and night are zero, so it adds nothing to Ldn',
        );
      return piece;
    });
    const row = members
      .map(
        ({ values }) =>
          SOURCE_SCREENING[values.kind ?? (values.dayBuses || values.nightBuses ? 'busway' : 'access-road')],
      )
      .reduce((a, b) => (b.unobstructedFt > a.unobstructedFt ? b : a));
    const screening = { row, lines: members.flatMap(({ lines }) => lines), isArea: false };
    return new Source({ kind: 'roadway', name: nameFor(name), law: laws.roadway, pieces, screening }, setting);
  });
  layer.close();
  return sources;
}
