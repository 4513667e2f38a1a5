// The project's tracks and today's, in one form, from which stretches are cut.
import type { LineIndex, StationedXy } from '../../corridor/line-index.ts';
import { chainPieces, MOST_STRETCHES, stationAlignment } from '../../corridor/alignment.ts';
import { overlapFt, rangeOf, type Range } from '../../corridor/line-ranges.ts';
import { sliceByStation } from '../../corridor/station-ranges.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { InputError } from '../../input-error.ts';
import { inFile, info, warning } from '../../note.ts';
import { KINDS, type ExistingTrains, type TrackVibration } from '../../study/parts/vibration.ts';
import { readRecords } from '../../study/records.ts';
import type { LayerSpec } from '../../study/schema.ts';
import { runsTrains } from '../../study/track-rules.ts';
import type { Conditions } from '../recorded-paths.ts';
import type { Setting } from '../setting.ts';
import { piecesOf } from '../track-layout.ts';
import type { TrackModel } from '../track-model.ts';

export interface RailService {
  train: string;
  trainsPerDay: number;
  nightTrains: number;
  maxSpeedMph: number;
  /** It runs today, on a track that the project moves. */
  isMoved: boolean;
}

export interface Railway {
  /** The position of the project's track that it is, or that names it. */
  track: number;
  name: string;
  /** Its unbroken lines, and the same cut wherever the speed or the profile changes. */
  lines: readonly (readonly StationedXy[])[];
  /** If the lines are cut from a track of the project. */
  wholeLine?: LineIndex;
  sections: readonly { line: readonly StationedXy[]; conditions: Conditions }[];
  settings: TrackVibration;
  services: RailService[];
}

const DOUBTFUL_FT = 5280;

export const placeOfTrack = ({ place }: Setting, name: string): string => `${place}, track "${name}"`;

function requireOnTrack({ alignment }: TrackModel, range: Range, what: string, place: string): Range {
  const extents = alignment.stretches.map(rangeOf);
  const whole: Range = [Math.min(...extents.map(([from]) => from)), Math.max(...extents.map(([, to]) => to))];
  if (extents.some((extent) => overlapFt(extent, range) > 0.01)) return whole;
  const [from, to] = range.map((ft, i) => formatStation(Number.isFinite(ft) ? ft : whole[i]));
  const extent = `The track runs from ${whole.map(formatStation).join(' to ')}`;
  throw new InputError(`${place}: ${what} from ${from} to ${to} lies off the track. ${extent}. Move it.`);
}

export function projectRailway(setting: Setting, model: TrackModel, track: number): Railway {
  const { name, spec, alignment, sections } = model;
  const settings = spec.vibration ?? {};
  const { existing } = settings;
  const place = placeOfTrack(setting, name);
  const lists = {
    'vibration section': settings.sections,
    crossover: settings.crossovers,
    treatment: settings.treatments,
  };
  for (const [what, list = []] of Object.entries(lists)) {
    for (const { fromFt, toFt } of list) {
      const [firstFt, lastFt] = requireOnTrack(model, [fromFt, toFt], `the ${what}`, place);
      if (fromFt >= firstFt - 1 && toFt <= lastFt + 1) continue;
      const message = `${place}: the ${what} from ${formatStation(fromFt)} to ${formatStation(toFt)} runs past an end.`;
      setting.notes.push(info('section-overruns', message));
    }
  }
  const services = spec.services.filter(runsTrains).map(({ train, dayTrains, nightTrains, maxSpeedMph }) => ({
    train,
    trainsPerDay: dayTrains + nightTrains,
    nightTrains,
    maxSpeedMph: maxSpeedMph ?? Infinity,
    isMoved: existing?.moved === true && existing.services.some((today) => today.train === train),
  }));
  return { track, name, lines: alignment.stretches, wholeLine: model.wholeLine, sections, settings, services };
}

function readLines(setting: Setting, spec: LayerSpec, track: TrackModel): StationedXy[][] {
  const { plane, layerFor, studyNotes } = setting;
  const layer = layerFor(spec, 'existingTrack');
  const read = readRecords(layer, spec, KINDS.existingTrack.fields);
  const { pieces, notes } = piecesOf(read.records, spec.file);
  studyNotes.push(...inFile(spec.file, [...layer.notes, ...read.notes, ...notes]));
  const remedy = 'Check its coordinate system ("crs").';
  if (!pieces.every(({ line }) => line.every((at) => plane.covers(at))))
    throw new InputError(`${spec.file} lies far from the study. ${remedy}`);
  const { stretches } = chainPieces(pieces, plane);
  if (stretches.length === 0 || stretches.length > MOST_STRETCHES)
    throw new InputError(`${spec.file} must hold 1 to ${MOST_STRETCHES} lines. Pick out today's track with "where".`);
  if (!stretches.some((line) => line.some((vertex) => track.wholeLine.isWithin(vertex, DOUBTFUL_FT)))) {
    const message = `${placeOfTrack(setting, track.name)}: ${spec.file} lies over a mile from it. ${remedy}`;
    setting.notes.push(warning('far-layer', message));
  }
  return stationAlignment(stretches, {}, plane).stretches;
}

/** Today's track is welded and in good order unless the study says otherwise, which errs toward finding impact. */
export function existingRailway(setting: Setting, model: TrackModel, track: number, existing: ExistingTrains): Railway {
  const { alignment, fromFt = -Infinity, toFt = Infinity, profile, railHeightFt, jointed = false } = existing;
  const today = (project?: Conditions): Conditions => ({
    speedMph: Infinity,
    profile: profile ?? project?.profile ?? 'at-grade',
    railHeightFt: railHeightFt ?? (profile ? 0 : (project?.railHeightFt ?? 0)),
    trackType: 'ballast',
    jointed,
  });
  const shared = (line: readonly StationedXy[]): StationedXy[][] => {
    const [firstFt, lastFt] = rangeOf(line);
    const range: Range = [Math.max(fromFt, firstFt), Math.min(toFt, lastFt)];
    return range[1] - range[0] > 0.01 ? [sliceByStation(line, ...range)] : [];
  };
  if (!alignment)
    requireOnTrack(model, [fromFt, toFt], "the range of today's trains", placeOfTrack(setting, model.name));
  const lines = alignment ? readLines(setting, alignment, model) : model.alignment.stretches.flatMap(shared);
  const sections = alignment
    ? lines.map((line) => ({ line, conditions: today() }))
    : model.sections.flatMap(({ line, conditions }) =>
        shared(line).map((line) => ({ line, conditions: today(conditions) })),
      );
  // The ground is the same today as after the project, and so is a tunnel that both use.
  const { soil, tunnel, sections: ranges = [] } = model.spec.vibration ?? {};
  const same = alignment
    ? { soil }
    : { soil, tunnel, sections: ranges.map(({ fromFt, toFt, soil, tunnel }) => ({ fromFt, toFt, soil, tunnel })) };
  return {
    track,
    name: model.name,
    lines,
    sections,
    settings: { ...same, wornRail: existing.wornRail },
    services: existing.services
      .filter(({ trainsPerDay }) => trainsPerDay > 0)
      .map(({ train, trainsPerDay, speedMph }) => ({
        train,
        trainsPerDay,
        nightTrains: 0,
        maxSpeedMph: speedMph,
        isMoved: false,
      })),
  };
}
