// The horns and bells that an alternative's crossings make its trains sound.
import type { Counts } from '../../acoustics/event-exposure.ts';
import { DAY_HOURS } from '../../acoustics/exposure.ts';
import { FRA_HORN, ftaHorn, HORN_HEIGHT_FT, hornExposure, stbHorn, type HornRule } from '../../acoustics/horns.ts';
import { SOURCE_SCREENING } from '../../acoustics/source-screening.ts';
import { STATIONARY_KINDS, stationaryExposure } from '../../acoustics/stationary.ts';
import { shown } from '../../acoustics/term.ts';
import { TRAIN_MODELS } from '../../acoustics/train-models.ts';
import { spanFt } from '../../corridor/plane.ts';
import { sliceByStation } from '../../corridor/station-ranges.ts';
import { groupBy } from '../../group-by.ts';
import { info, warning } from '../../note.ts';
import type { Service } from '../../study/schema.ts';
import { hornOf } from '../../study/source-fields.ts';
import { runsTrains, serviceSpeedMph } from '../../study/track-rules.ts';
import type { SourceSetting } from '../alternative.ts';
import type { SectionModel } from '../track-model.ts';
import { CROSSING_FT, type Crossing, type Passage } from './crossings.ts';
import { HornPiece, TeardropPiece, type HornZone } from './horn-piece.ts';
import { STB_LAW, type Law, type Laws } from './laws.ts';
import { Piece, type Voice } from './piece.ts';
import { Source } from './source.ts';

/** A service, and how it sounds. */
interface Sounding {
  service: Service;
  rule: HornRule;
  law: Law;
  heightFt: number;
}

/** The sides of a crossing on which some trains sound: down-station, up-station or both. */
type Sides = [below: boolean, above: boolean];

const countsOf = ({ dayTrains, nightTrains, peakHourTrains }: Service, share = 1): Counts => ({
  day: share * dayTrains,
  night: share * nightTrains,
  peakHour: share * (peakHourTrains ?? dayTrains / DAY_HOURS),
});

function soundingOf(service: Service, setting: SourceSetting, laws: Laws): Sounding[] {
  const train = setting.study.trains[service.train];
  const { manual, sourceHeightFt } = TRAIN_MODELS[train.model];
  const device = hornOf(train);
  if (device === 'none') {
    if (!train.horn) {
      const message = `${setting.place}: train "${service.train}" passes a crossing, but its model has no horn. Set its "horn" if it sounds one.`;
      if (!setting.notes.some((note) => note.message === message)) setting.notes.push(warning('no-horn', message));
    }
    return [];
  }
  const own = { service, heightFt: HORN_HEIGHT_FT };
  if (device === 'locomotive' && manual === 'STB')
    return [{ ...own, rule: stbHorn(setting.spec.crossings?.stbHornShape ?? 'ramp'), law: STB_LAW }];
  if (device === 'locomotive' && manual === 'FRA 2012') return [{ ...own, rule: FRA_HORN, law: laws.horn['FRA 2012'] }];
  // FTA gives a horn no height of its own, so the ground's effect goes by its train's.
  return [{ service, heightFt: sourceHeightFt, rule: ftaHorn(device, laws.method), law: laws.horn['FTA 2006'] }];
}

/** The part of a crossing's zone that lies on a section. A branch may repeat stations far from the crossing. */
function zoneOn(
  section: SectionModel,
  crossing: Crossing,
  passage: Passage,
  rule: HornRule,
  [below, above]: Sides,
): HornZone[] {
  const { stationFt } = passage;
  const lengthFt = Math.min(rule.zoneFt, crossing.hornZoneFt ?? Infinity);
  const slice = sliceByStation(section.line, stationFt - (below ? lengthFt : 0), stationFt + (above ? lengthFt : 0));
  const isOwn = slice.every(
    (vertex) => spanFt(vertex, passage.at) <= 1.01 * Math.abs(vertex.stationFt - stationFt) + CROSSING_FT,
  );
  if (slice.length === 0 || !isOwn) return [];
  return [{ name: crossing.name, stationFt, fromFt: slice[0].stationFt, toFt: slice[slice.length - 1].stationFt }];
}

function hornsOn(track: number, crossings: readonly Crossing[], setting: SourceSetting, laws: Laws): Source[] {
  const { name, spec, open } = setting.tracks[track];
  const sounded = crossings.flatMap((crossing) =>
    crossing.passages.filter((passage) => passage.track === track).map((passage) => ({ crossing, passage })),
  );
  if (sounded.length === 0) return [];
  const soundings = spec.services.filter(runsTrains).flatMap((service) => soundingOf(service, setting, laws));
  const alike = groupBy(soundings, ({ rule }) => `${rule.equationSource} ${rule.zoneFt}`);

  return [...alike.values()].flatMap((group) => {
    const [{ rule, law }] = group;
    const isSplit = law === STB_LAW && setting.spec.crossings?.stbHornTrains === 'approaching';
    const directions: Sides[] = isSplit
      ? [
          [true, false],
          [false, true],
        ]
      : [[true, true]];
    return directions.flatMap((sides) => {
      const pieces = open.items.flatMap((section) => {
        const zones = sounded.flatMap(({ crossing, passage }) => zoneOn(section, crossing, passage, rule, sides));
        if (zones.length === 0) return [];
        const voices = group.map(({ service, rule, heightFt }): Voice => {
          const speedMph = serviceSpeedMph(service, section.conditions.speedMph);
          const which = isSplit ? `, the half that runs ${sides[0] ? 'up' : 'down'}-station` : '';
          return {
            title: `${rule.title} of "${service.train}"${rule.bySpeed ? `, ${shown(speedMph)} mph` : ''}${which}`,
            exposure: hornExposure(rule, countsOf(service, isSplit ? 0.5 : 1), speedMph),
            heightFt,
          };
        });
        return new (law === STB_LAW ? TeardropPiece : HornPiece)(
          { rule, voices, zones, rail: { track, section } },
          setting,
        );
      });
      // Table 4-1's crossing is a commuter railroad's. It has no row for a transit horn.
      const row = rule.bySpeed ? null : SOURCE_SCREENING.crossing;
      const lines = row
        ? sounded.map(({ passage }) => [passage.at])
        : pieces.flatMap(({ shape }) => shape.lines.map((line) => [...line]));
      const screening = { row, lines, isArea: false };
      return pieces.length > 0
        ? new Source({ kind: 'horn', name: `Horns on ${name}`, law, pieces, screening }, setting)
        : [];
    });
  });
}

/** A train has one horn, so a track's zones are one source, and never add where they overlap. */
export function hornSources(crossings: readonly Crossing[], setting: SourceSetting, laws: Laws): Source[] {
  const sounded = crossings.filter(({ quietZone, gradeSeparated }) => !quietZone && !gradeSeparated);
  const sources = setting.tracks.flatMap((_, track) => hornsOn(track, sounded, setting, laws));
  const { stbHornShape, stbHornTrains } = setting.spec.crossings ?? {};
  if ((stbHornShape ?? stbHornTrains) && !sources.some(({ law }) => law === STB_LAW))
    setting.notes.push(
      info(
        'stb-horn-unused',
        `${setting.place}: no STB train sounds a horn, so the settings for STB's horn have no effect.`,
      ),
    );
  return sources;
}

/** The trains of every track that a crossing serves. */
export function trainsAt({ passages }: Crossing, { tracks }: SourceSetting): Counts {
  const all = passages.flatMap(({ track }) => tracks[track].spec.services.map((service) => countsOf(service)));
  const sum = (period: keyof Counts): number => all.reduce((total, counts) => total + counts[period], 0);
  return { day: sum('day'), night: sum('night'), peakHour: sum('peakHour') };
}

export function bellOf(crossing: Crossing, setting: SourceSetting, laws: Laws): Source | null {
  const { name, at, gradeSeparated, bellSeconds: eventSeconds } = crossing;
  if (gradeSeparated || eventSeconds === 0) return null;
  const { title, heightFt } = STATIONARY_KINDS['crossing-signal'];
  const exposure = stationaryExposure('crossing-signal', {
    counts: { Trains: trainsAt(crossing, setting) },
    eventSeconds,
  });
  const shape = {
    lines: [[at]],
    voices: [{ title, exposure, heightFt }],
    isPoint: true,
    isOnTrack: true,
    whereTo: 'To the crossing',
  };
  const screening = { row: null, lines: [[at]], isArea: false };
  return new Source(
    { kind: 'bell', name: `Bell at ${name}`, law: laws.stationary, pieces: [new Piece(shape, setting)], screening },
    setting,
  );
}
