// Gathers an alternative's crossings: those of its layer, and those found where roads meet its tracks.
import { meetingsWith } from '../../corridor/line-meetings.ts';
import { spanFt, type Xy } from '../../corridor/plane.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { LineIndex } from '../../corridor/line-index.ts';
import { groupBy } from '../../group-by.ts';
import { InputError } from '../../input-error.ts';
import { info, warning } from '../../note.ts';
import { roadFields } from '../../study/parts/existing.ts';
import { crossingFields, type CrossingSettings } from '../../study/parts/sources.ts';
import { readRecords } from '../../study/records.ts';
import { statusOf, type CrossingStatus } from '../../study/source-fields.ts';
import { count, someOf } from '../../words.ts';
import type { Setting } from '../setting.ts';
import type { SectionModel } from '../track-model.ts';
import { linesOf, namer, SourceLayer } from './layer.ts';

/** Where a crossing lies on one track. */
export interface Passage {
  track: number;
  section: SectionModel;
  stationFt: number;
  at: Xy;
  spanFt: number;
}

export interface Crossing {
  name: string;
  from: 'layer' | 'roads';
  /** On the nearest track. */
  at: Xy;
  /** Nearest first. */
  passages: Passage[];
  quietZone: boolean;
  gradeSeparated: boolean;
  /** Before the study's overrides. */
  layerStatus: CrossingStatus;
  bellSeconds: number;
  hornZoneFt?: number;
}

type Draft = Pick<Crossing, 'from' | 'passages'> & { name?: string; settings: CrossingSettings };
type Roads = readonly { name?: string; lines: Xy[][] }[];

/** A crossing serves each track this near, and roads that meet the tracks this near each other are one crossing. */
export const CROSSING_FT = 100;
/** FTA 2006, Example 5-1. */
const BELL_SECONDS = 20;
const MOST_CROSSINGS = 1000;
/** A road may ramp up a bank or down into a shallow cut, but cannot cross these. */
const SEPARATED = ['aerial', 'deep-cut', 'tunnel'];

function passagesAt(point: Xy, { tracks }: Setting): Passage[] {
  return tracks
    .flatMap(({ wholeLine, sections }, track): Passage[] => {
      if (!wholeLine.isWithin(point, CROSSING_FT)) return [];
      const { to: at, stationFt, spanFt } = wholeLine.fromPoint(point);
      const here = sections.filter(({ index }) => index.isWithin(at, 0.01));
      const section = here.find(({ conditions }) => !SEPARATED.includes(conditions.profile)) ?? here[0];
      return [{ track, section, stationFt, at, spanFt }];
    })
    .sort((a, b) => a.spanFt - b.spanFt);
}

const atGrade = (passages: Passage[]): Passage[] =>
  passages.filter(({ section }) => !SEPARATED.includes(section.conditions.profile));

function fromLayer(setting: Setting): Draft[] {
  const spec = setting.spec.crossings?.points;
  if (!spec) return [];
  const layer = new SourceLayer(setting, 'crossings', spec, crossingFields, { accepts: /Point$/, name: 'points' });
  const drafts: Draft[] = [];
  for (const { index, geometry, values } of layer.records) {
    const { id: name, ...settings } = values;
    for (const position of geometry.type === 'Point' ? [geometry.coordinates] : (geometry.coordinates as number[][])) {
      const near = setting.plane.covers(position) ? passagesAt(setting.plane.toXy(position), setting) : [];
      const passages = atGrade(near);
      if (near.length === 0)
        layer.remark(
          warning,
          'crossing-off-track',
          index,
          `No track of "${setting.name}" is within ${CROSSING_FT} ft, so no horn or bell sounds. Move it onto the track, or check "crs"`,
        );
      else if (passages.length === 0)
        layer.remark(
          warning,
          'crossing-separated',
          index,
          `The track of "${setting.name}" is on a viaduct, in a deep cut or in tunnel, so no horn or bell sounds`,
        );
      else drafts.push({ from: 'layer', name, settings, passages });
    }
  }
  layer.close();
  return drafts;
}

/** Where roads meet track of some profiles, apart from the places of crossings that are known already. */
function roadMeetings(setting: Setting, roads: Roads, profiles: readonly string[], known: readonly Draft[]): Draft[] {
  const lines = setting.tracks.flatMap(({ sections }) =>
    sections.filter(({ conditions }) => profiles.includes(conditions.profile)).map(({ line }) => line),
  );
  if (lines.length === 0) return [];
  const rails = new LineIndex(lines);
  const meetings = roads
    .flatMap(({ name, lines }) => lines.flatMap((line) => meetingsWith(line, rails).map((at) => ({ at, name }))))
    .map(({ at, name }): Draft => ({ from: 'roads', name, settings: {}, passages: atGrade(passagesAt(at, setting)) }))
    .filter(({ passages }) => passages.length > 0)
    .sort(byPlace);
  const found: Draft[] = [];
  for (const meeting of meetings) {
    const isSame = ({ passages }: Draft): boolean => spanFt(passages[0].at, meeting.passages[0].at) <= CROSSING_FT;
    const same = found.find(isSame);
    if (same) same.name ??= meeting.name;
    else if (!known.some(isSame)) found.push(meeting);
    if (found.length > MOST_CROSSINGS) break;
  }
  return found;
}

const listOf = (drafts: readonly Draft[]): string =>
  someOf(
    drafts.map(({ name, passages }) => name ?? formatStation(passages[0].stationFt)),
    10,
  );

function fromRoads(setting: Setting, given: readonly Draft[]): Draft[] {
  const { study, plane, place, notes } = setting;
  const spec = study.layers.roads;
  if (!spec || !setting.spec.crossings?.findOnRoads) return [];
  const layer = setting.layerFor(spec, 'roads');
  const records = layer.features.length > 0 ? readRecords(layer, spec, roadFields).records : [];
  const roads = records.flatMap(({ geometry, values }) =>
    geometry && !values.gradeSeparated ? { name: values.name, lines: linesOf(geometry, plane) } : [],
  );
  const found = roadMeetings(setting, roads, ['at-grade'], given);
  const what = `${place}: ${count(found.length, 'crossing was', 'crossings were')} found where ${spec.file} meets at-grade track`;
  const doubt = 'On a map a bridge looks like a crossing, so check each, and mark any that is "gradeSeparated".';
  notes.push(
    found.length > 0
      ? warning('crossings-found', `${what} (${listOf(found)}). ${doubt}`)
      : (given.length > 0 ? info : warning)('crossings-found', `${what}.`),
  );
  const passed = roadMeetings(setting, roads, ['embankment', 'shallow-cut'], [...given, ...found]);
  if (passed.length > 0) {
    const message = `${place}: a bridge is assumed at ${count(passed.length, 'road')} where the track is on an embankment or in a shallow cut (${listOf(passed)}). If one crosses at grade, add it to the crossings' "points".`;
    notes.push(warning('crossings-passed-over', message));
  }
  return found;
}

const byPlace = ({ passages: [a] }: Draft, { passages: [b] }: Draft): number =>
  a.track - b.track || a.stationFt - b.stationFt;

export function gatherCrossings(setting: Setting): Crossing[] {
  const { spec, place, notes } = setting;
  const { overrides = {}, ...common } = spec.crossings ?? {};
  const given = fromLayer(setting);
  const drafts = [...given, ...fromRoads(setting, given)].sort(byPlace);
  if (drafts.length > MOST_CROSSINGS)
    throw new InputError(
      `${place} has over ${count(MOST_CROSSINGS, 'crossing')}. Pick some with "where", or divide the study.`,
    );

  // A name that several share gets each one's station, so that an override never passes to another crossing.
  const uses = groupBy(drafts, ({ name }) => name);
  const nameFor = namer();
  const crossings = drafts.map(({ name: given, from, passages, settings }): Crossing => {
    const isOwn = given !== undefined && uses.get(given)?.length === 1;
    const name = nameFor(isOwn ? given : `${given ?? 'Crossing'} at ${formatStation(passages[0].stationFt)}`);
    const own = { ...settings, ...(Object.hasOwn(overrides, name) && overrides[name]) };
    return {
      ...{ name, from, passages, at: passages[0].at, layerStatus: statusOf(settings) },
      quietZone: common.quietZone === true || own.quietZone === true,
      gradeSeparated: own.gradeSeparated ?? false,
      bellSeconds: own.bellSeconds ?? common.bellSeconds ?? BELL_SECONDS,
      hornZoneFt: own.hornZoneFt ?? common.hornZoneFt,
    };
  });

  const strays = Object.keys(overrides).filter((name) => !crossings.some((crossing) => crossing.name === name));
  if (strays.length > 0) {
    const names = `Its crossings are ${
      someOf(
        crossings.map(({ name }) => name),
        10,
      ) || 'none'
    }.`;
    notes.push(
      warning(
        'crossing-override-unused',
        `${place}: "crossings.overrides" names no crossing by ${someOf(strays.map((name) => `"${name}"`))}. ${names}`,
      ),
    );
  }
  if (spec.crossings && !common.points && !common.findOnRoads)
    notes.push(
      warning(
        'no-crossings',
        `${place} has settings for crossings, but no crossings. Give "points", or set "findOnRoads".`,
      ),
    );
  return crossings;
}
