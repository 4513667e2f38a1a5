import {
  givenReference,
  MEASURING,
  referenceFromStationaryLeq,
  referenceFromStationarySel,
} from '../../acoustics/measured-sources.ts';
import {
  ALL_HOURS,
  HOUR_SECONDS,
  STATIONARY_KINDS,
  stationaryExposure,
  type StationaryKind,
  type StationaryKindName,
  type StationaryUse,
} from '../../acoustics/stationary.ts';
import type { Term } from '../../acoustics/term.ts';
import { centreOf, outlineOf, type Outline } from '../../corridor/outline.ts';
import { between, spanFt, type Xy } from '../../corridor/plane.ts';
import { InputError } from '../../input-error.ts';
import { info, warning } from '../../note.ts';
import { stationaryFields, type StationaryValues } from '../../study/parts/sources.ts';
import { countedIn, runsAlways, stationaryFieldsFor, stationaryNeeds, thingsOf } from '../../study/source-fields.ts';
import type { SourceSetting } from '../alternative.ts';
import type { Laws } from './laws.ts';
import { linesOf, namer, SourceLayer, type Placed } from './layer.ts';
import { Piece, type PieceShape } from './piece.ts';
import { Source } from './source.ts';

export interface Facility {
  source: Source;
  title: string;
}

type Layer = SourceLayer<typeof stationaryFields.shape>;
type Feature = Placed<StationaryValues>;

const isFacility = ({ tables }: StationaryKind): boolean => tables.join() === '5-5';

function referenceOf({ index, values }: Feature, kind: StationaryKind, layer: Layer): Term[] | undefined {
  const { measuredMetric, measuredDba = NaN, measuredAtFt = NaN, measuredSeconds = NaN } = values;
  if (measuredMetric === undefined) return undefined;
  if (measuredMetric === 'SELref') return givenReference(measuredDba);
  const feature = `${layer.file}, feature ${index + 1}`;
  if (isFacility(kind) && !kind.isTimed) {
    const remedy =
      'Give a reference SEL ("SELref") for its reference traffic, or each activity as a source of kind "other".';
    throw new InputError(
      `${feature}: FTA 2006, Appendix E, converts a measurement of one activity, not of a whole facility. ${remedy}`,
    );
  }
  if (measuredAtFt > MEASURING.farthestStationaryFt)
    layer.remark(
      warning,
      'source-measurement',
      index,
      `FTA 2006, Appendix E, asks for a measurement within ${MEASURING.farthestStationaryFt} ft`,
    );
  if (measuredMetric === 'SEL')
    return referenceFromStationarySel(measuredDba, kind.isTimed ? measuredSeconds : null, measuredAtFt);
  if (!kind.isTimed)
    throw new InputError(`${feature}: this kind is counted by the event. Give the SEL of one event, not a Leq.`);
  return referenceFromStationaryLeq(measuredDba, measuredAtFt);
}

function useOf(feature: Feature, kind: StationaryKind, layer: Layer): StationaryUse {
  const { index, values } = feature;
  const reference = referenceOf(feature, kind, layer);
  if (runsAlways(values, kind)) {
    layer.remark(info, 'source-assumed', index, 'With no events given, it runs all day and night');
    return { ...ALL_HOURS, reference };
  }
  const given = countedIn(values, thingsOf(kind));
  for (const things of thingsOf(kind))
    if (!given.includes(things))
      layer.remark(warning, 'source-assumed', index, `"day${things}" is blank, so none is counted`);
  if (kind.isTimed && values.eventSeconds === undefined)
    layer.remark(info, 'source-assumed', index, `Without "eventSeconds", each sounds for ${kind.usualSeconds} s`);
  const eventSeconds = values.eventSeconds ?? kind.usualSeconds;
  const hoursEach = kind.isTimed && eventSeconds ? Math.max(1, eventSeconds / HOUR_SECONDS) : 1;
  const counts = Object.fromEntries(given.map((things) => [things, layer.countsOf(feature, things, hoursEach)]));
  return { counts, eventSeconds, reference };
}

/** The mean place of some lines or points. */
function middleOf(lines: readonly Xy[][]): Xy {
  const parts = lines.flatMap((line) =>
    line.length === 1
      ? { ...line[0], weight: 1 }
      : line.slice(1).map((b, i) => ({ ...between(line[i], b, 0.5), weight: spanFt(line[i], b) + 1e-9 })),
  );
  const sum = (of: (part: (typeof parts)[number]) => number): number =>
    parts.reduce((total, part) => total + of(part) * part.weight, 0);
  return { x: sum(({ x }) => x) / sum(() => 1), y: sum(({ y }) => y) / sum(() => 1) };
}

function placeOf(lines: Xy[][], area: Outline | undefined, fromCenter: boolean): Omit<PieceShape, 'voices'> {
  const common = { isPoint: true, site: area };
  if (lines.flat().length === 1) return { ...common, lines, whereTo: 'To the source' };
  if (!fromCenter) return { ...common, lines, filled: area, whereTo: 'To its nearest point' };
  const center = area ? centreOf(area) : middleOf(lines);
  const radiusFt = lines.flat().reduce((most, at) => Math.max(most, spanFt(at, center)), 0);
  return { ...common, lines: [[center]], radiusFt, whereTo: 'To the center of its site' };
}

export function readFacilities(setting: SourceSetting, laws: Laws): Facility[] {
  const spec = setting.spec.stationarySources;
  if (!spec) return [];
  const layer = new SourceLayer(setting, 'stationarySources', spec, stationaryFields, {
    accepts: /./,
    name: 'points, areas or lines',
  });
  layer.check(stationaryNeeds, stationaryFieldsFor, spec);
  const nameFor = namer();

  const facilities = layer.records.map((feature): Facility => {
    const { index, geometry, values } = feature;
    const kind = STATIONARY_KINDS[values.kind as StationaryKindName];
    const exposure = stationaryExposure(values.kind as StationaryKindName, useOf(feature, kind, layer));
    if (exposure.Ldn.levelDba === null)
      layer.remark(warning, 'source-silent', index, 'Its counts for day and night are zero, so it adds nothing to Ldn');
    if (laws.method === 'detailed' && isFacility(kind))
      layer.remark(
        info,
        'source-table',
        index,
        "The Detailed Analysis has no level for a whole facility, so the General Assessment's (Table 5-5) stands in",
      );
    if (laws.method === 'general' && kind.tables.join() === '6-7')
      layer.remark(
        info,
        'source-table',
        index,
        "The General Assessment has no level for this kind, so the Detailed Analysis's (Table 6-7) stands in",
      );
    if (values.heightFt === undefined && (laws.method === 'detailed' || setting.paths.walls.length > 0))
      layer.remark(info, 'source-assumed', index, `Without "heightFt", it stands ${kind.heightFt} ft above the ground`);

    const outline = outlineOf(geometry, setting.plane);
    const lines = outline?.rings ?? linesOf(geometry, setting.plane);
    const area = outline?.areaSqFt ? outline : undefined;
    const fromCenter = values.heardFrom ? values.heardFrom === 'center' : isFacility(kind) && !kind.isTimed;
    const voice = { title: kind.title, exposure, heightFt: values.heightFt ?? kind.heightFt };
    const piece = new Piece({ ...placeOf(lines, area, fromCenter), voices: [voice] }, setting);
    const source = new Source(
      {
        kind: 'stationary',
        name: nameFor(values.id ?? kind.title),
        law: laws.stationary,
        pieces: [piece],
        screening: { row: kind.screening ?? null, lines, isArea: area !== undefined },
      },
      setting,
    );
    return { source, title: kind.title };
  });
  layer.close();
  return facilities;
}
