import { energySum, type Level } from '../acoustics/decibels.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { startleDistanceFt } from '../acoustics/passby-zones.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import type { Alignment } from '../corridor/alignment.ts';
import { BoxIndex } from '../corridor/box-index.ts';
import { LineIndex, type StationedXy } from '../corridor/line-index.ts';
import { cutSections, rejoined } from '../corridor/sections.ts';
import { formatStation } from '../corridor/station-text.ts';
import type { Keep } from '../keeper.ts';
import { info, warning, type Note } from '../note.ts';
import { trackFields, type Track, type TrackFields } from '../study/schema.ts';
import { analysisOf, runsTrains } from '../study/track-rules.ts';
import { resolveConditions } from './conditions.ts';
import { emissionOf, type TrackContext } from './emissions.ts';
import { laidOn, stretchesOn } from './mitigation/measures-applied.ts';
import { Ceiling, isMonotone, openLevelDba, openReachFt, openWildlifeFt } from './open-ground.ts';
import type { Operation } from './recorded-paths.ts';

/** What all sections with the same conditions share. */
interface OperationModel extends Operation {
  /** All services together. */
  levelAt50FtDba: Record<Metric, Level>;
  /** To someone standing on level ground, past the section's own cut or fill and nothing else. */
  openLevelDba: (metric: Metric, distanceFt: number) => Level;
  /** The farthest distance at which that is at least so loud; 0 if there is none. */
  reachFt: (metric: Metric, levelDba: number) => number;
  /** Whether that never rises with distance. Behind the edge of a cut or a fill it may. */
  isMonotone: boolean;
  /** Zero where no FRA service runs in the open; the other methods have neither check. */
  startleFt: number;
  wildlifeFt: number;
}

/** A stretch of track with one speed, profile and set of measures. */
export interface SectionModel extends OperationModel {
  /** Its place among the track's sections, and its operation's among the track's operations. */
  position: number;
  operation: number;
  /** The ids of the catalogue's methods that are laid on it. */
  laid: string[];
  line: StationedXy[];
  index: LineIndex;
}

export interface TrackModel {
  name: string;
  spec: Track;
  alignment: Alignment;
  operations: Operation[];
  sections: SectionModel[];
  /** The sections that are not in tunnel. */
  open: BoxIndex<SectionModel>;
  openLine: LineIndex | null;
  wholeLine: LineIndex;
  loudestAt50FtDba: Record<Metric, Level>;
  /** What no section exceeds at a distance. */
  ceiling: Ceiling;
  notes: Note[];
}

export const extentOf = ({ line }: Pick<SectionModel, 'line'>): { fromFt: number; toFt: number } => ({
  fromFt: line[0].stationFt,
  toFt: line[line.length - 1].stationFt,
});

/** The lowest embankment of FRA 2012, Table 4-4. */
const LEAST_RELIEF_FT = 5;

const loudest = (levels: readonly Level[]): Level =>
  levels.reduce((most, level) => (level !== null && (most === null || level > most) ? level : most), null);

function operationModel(operation: Operation, startleFtPerMph: number | undefined): OperationModel {
  const { emissions } = operation;
  const fra = emissions.filter(({ manual }) => manual === 'FRA 2012');
  const total = (metric: Metric): Level => energySum(emissions.map(({ exposure }) => exposure[metric].levelDba));
  const reachesFt = new Map<string, number>();
  return {
    ...operation,
    levelAt50FtDba: { Ldn: total('Ldn'), Leq: total('Leq') },
    openLevelDba: (metric, distanceFt) => openLevelDba(operation, metric, distanceFt),
    reachFt: (metric, levelDba) => {
      const key = `${metric} ${levelDba}`;
      if (!reachesFt.has(key)) reachesFt.set(key, openReachFt(operation, metric, levelDba));
      return reachesFt.get(key) as number;
    },
    isMonotone: isMonotone(operation),
    startleFt: Math.max(0, ...fra.map(({ speedMph }) => startleDistanceFt(speedMph, startleFtPerMph))),
    wildlifeFt: Math.max(0, ...fra.map((emission) => openWildlifeFt(emission, operation.conditions))),
  };
}

/** Where the settings of a stretch in the open say something that its services cannot use. */
function idleSettings({ conditions, emissions }: Operation, isDetailed: boolean): string[] {
  const { profile, railHeightFt, throttle, edgeOffsetFt } = conditions;
  const found: string[] = [];
  if (emissions.length === 0) return found;
  if (throttle !== undefined && !emissions.some(({ model }) => TRAIN_MODELS[model].hasThrottle))
    found.push(`"throttle" applies only to FTA's diesels, and none runs here.`);
  if (edgeOffsetFt !== undefined && profile === 'at-grade' && (railHeightFt === 0 || !isDetailed))
    found.push('"edgeOffsetFt" changes nothing where the track is level with the ground.');
  return found;
}

/** Says where an alignment's columns beat a different setting of the track's own. */
function overruledNotes(spec: Track, pieceFields: readonly TrackFields[], place: string): Note[] {
  return (Object.keys(trackFields.shape) as (keyof TrackFields)[]).flatMap((key) => {
    if (spec[key] === undefined || pieceFields.every((fields) => (fields[key] ?? spec[key]) === spec[key])) return [];
    const isIdle = pieceFields.every((fields) => fields[key] !== undefined);
    const effect = `the track's own, ${spec[key]}, ${isIdle ? 'is not used' : 'holds only where that is blank'}`;
    return (isIdle ? warning : info)('track-overruled', `${place}: its alignment gives ${key}, so ${effect}.`);
  });
}

/** Cuts a stationed track into sections and works out what each emits. `place` begins each message. */
export function modelTrack(
  spec: Track,
  context: TrackContext,
  alignment: Alignment,
  pieceFields: readonly TrackFields[],
  place: string,
  keep: Keep,
): TrackModel {
  const services = spec.services.filter(runsTrains);
  const isDetailed = analysisOf(context.alternative) === 'detailed';
  const operations: Operation[] = [];
  const operationNumbers = new Map<string, number>();
  const laidAt = laidOn(spec.name, context);
  const laidBy: string[][] = [];
  const cautions = new Set<string>();
  const remarks = new Set<string>();
  if (services.length === 0) cautions.add(`${place}: no trains run on it.`);

  const operationAt = (stationFt: number, piece: number): number => {
    const here = (spec.sections ?? []).filter(({ fromFt, toFt }) => fromFt <= stationFt && stationFt < toFt);
    const at = `${place} at station ${formatStation(stationFt)}`;
    const conditions = resolveConditions([spec, pieceFields[piece], Object.assign({}, ...here) as TrackFields], at);
    const laid = laidAt(stationFt, conditions);
    const key = JSON.stringify([conditions, laid]);
    if (!operationNumbers.has(key)) {
      if (!isDetailed && conditions.profile === 'at-grade' && Math.abs(conditions.railHeightFt) >= LEAST_RELIEF_FT) {
        const remedy = 'The correction goes by "profile", so set that too.';
        cautions.add(
          `${place}: it is at grade where railHeightFt is ${LEAST_RELIEF_FT} ft or more off the ground. ${remedy}`,
        );
      }
      const emissions = (conditions.profile === 'tunnel' ? [] : services).map((service) => {
        const found = emissionOf(service, conditions, context, place, laid);
        for (const caution of found.cautions) cautions.add(`${place}, train "${service.train}": ${caution}`);
        for (const remark of found.remarks) remarks.add(`${place}, train "${service.train}": ${remark}`);
        return found.emission;
      });
      for (const idle of idleSettings({ conditions, emissions }, isDetailed)) remarks.add(`${place}: ${idle}`);
      laidBy.push(laid);
      operationNumbers.set(key, operations.push({ conditions, emissions }) - 1);
    }
    return operationNumbers.get(key) as number;
  };

  const ranges = [...(spec.sections ?? []), ...stretchesOn(spec.name, context)];
  const breaksFt = ranges.flatMap(({ fromFt, toFt }) => [fromFt ?? [], toFt ?? []].flat());
  const cuts = cutSections(alignment.stretches, breaksFt, operationAt);
  const wholeLine = keep('whole', [alignment], () => new LineIndex(alignment.stretches));
  const models = operations.map((operation) => operationModel(operation, context.study.constants?.startleFtPerMph));
  const sections = cuts
    .sort((a, b) => a.line[0].stationFt - b.line[0].stationFt)
    .map(({ line, conditions: operation }, position): SectionModel => {
      const index = new LineIndex([line], wholeLine);
      return { position, operation, laid: laidBy[operation], line, index, ...models[operation] };
    });
  const open = sections.filter(({ conditions }) => conditions.profile !== 'tunnel');
  // Rejoined, so that a change of speed leaves the open line, and the rows counted against it, as they are.
  const openLines = rejoined(open.map(({ line }) => line));
  const ends = JSON.stringify(openLines.map((line) => [line[0], line.at(-1), line.length]));
  const loudestIn = (metric: Metric): Level => loudest(open.map(({ levelAt50FtDba }) => levelAt50FtDba[metric]));
  return {
    name: spec.name,
    spec,
    alignment,
    operations,
    sections,
    open: new BoxIndex(open, ({ index }) => index.box),
    openLine: open.length > 0 ? keep('open', [wholeLine, ends], () => new LineIndex(openLines, wholeLine)) : null,
    wholeLine,
    loudestAt50FtDba: { Ldn: loudestIn('Ldn'), Leq: loudestIn('Leq') },
    ceiling: new Ceiling(operations),
    notes: [
      ...overruledNotes(spec, pieceFields, place),
      ...[...cautions].map((message) => warning('model-range', message)),
      ...[...remarks].map((message) => info('model-rule', message)),
    ],
  };
}
