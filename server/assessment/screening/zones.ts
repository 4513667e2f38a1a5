import { buffer } from '../../corridor/clip.ts';
import { LineIndex, type Approach, type StationedXy } from '../../corridor/line-index.ts';
import { contains, outlineOfRings, type Outline } from '../../corridor/outline.ts';
import type { Xy } from '../../corridor/plane.ts';
import { cutSections } from '../../corridor/sections.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { InputError } from '../../input-error.ts';
import type { ScreeningSettings } from '../../study/parts/screening.ts';
import { runsTrains } from '../../study/track-rules.ts';
import type { SoundModel } from '../alternative.ts';
import type { Source } from '../sources/source.ts';
import type { SectionModel, TrackModel } from '../track-model.ts';
import { sourceDistance, trackDistance, type Distance, type Running } from './distances.ts';

/** The ground within one screening distance of a stretch of track or of a source. */
export interface Zone extends Distance {
  /** The track or the source. */
  owner: string;
  extent: { fromFt: number; toFt: number } | null;
  lines: StationedXy[][];
  index: LineIndex;
  /** Of a facility that is measured from its boundary. */
  area: Outline | null;
}

/** Tracks this near each other are one railroad. */
const ALONGSIDE_FT = 100;

export const nameOfZone = ({ owner, extent }: Pick<Zone, 'owner' | 'extent'>): string =>
  extent ? `${owner}, ${formatStation(extent.fromFt)} to ${formatStation(extent.toFt)}` : owner;

function runningOn({ spec }: TrackModel, { emissions }: SectionModel): Running[] {
  const services = spec.services.filter(runsTrains);
  return emissions.map((emission, i) => ({ emission, service: services[i] }));
}

/** The trains of the loudest section of another track that comes alongside. */
function runningBeside(section: SectionModel, other: TrackModel): Running[] {
  const touches = (one: SectionModel, two: SectionModel): boolean =>
    one.line.some((vertex) => two.index.isWithin(vertex, ALONGSIDE_FT));
  const ldnDba = ({ levelAt50FtDba }: SectionModel): number => levelAt50FtDba.Ldn ?? 0;
  const loudest = other.open
    .within(section.index.box, ALONGSIDE_FT)
    .sort((a, b) => ldnDba(b) - ldnDba(a))
    .find((each) => touches(section, each) || touches(each, section));
  return loudest ? runningOn(other, loudest) : [];
}

function checkStretches({ name, spec, sections }: TrackModel, place: string): void {
  for (const { fromFt, toFt } of spec.screeningSections ?? []) {
    if (sections.some(({ line }) => fromFt < line[line.length - 1].stationFt && toFt > line[0].stationFt)) continue;
    throw new InputError(
      `${place}, track "${name}": the screening section from ${formatStation(fromFt)} to ${formatStation(toFt)} lies off the track. Move it, or set "stationing.startFt".`,
    );
  }
}

function trackZones(track: TrackModel, { tracks, spec, study, place, plane }: SoundModel): Zone[] {
  checkStretches(track, place);
  const stretches = track.spec.screeningSections ?? [];
  const breaksFt = stretches.flatMap(({ fromFt, toFt }) => [fromFt, toFt]);
  const settingsAt = (stationFt: number): string => {
    const here = stretches.filter(({ fromFt, toFt }) => fromFt <= stationFt && stationFt < toFt);
    return JSON.stringify(Object.assign({}, spec.screening, ...here.map(({ fromFt, toFt, ...settings }) => settings)));
  };
  return track.open.items.flatMap((section) => {
    const own = runningOn(track, section);
    const all = [...own, ...tracks.flatMap((other) => (other === track ? [] : runningBeside(section, other)))];
    const vertices = section.line.map((vertex) => ({ ...vertex, lonLat: plane.toLonLat(vertex), piece: 0 }));
    return cutSections([vertices], breaksFt, settingsAt).flatMap(({ conditions, line }) => {
      const distance = trackDistance(own, all, JSON.parse(conditions) as ScreeningSettings, study);
      if (!distance) return [];
      const extent = { fromFt: line[0].stationFt, toFt: line[line.length - 1].stationFt };
      return { ...distance, owner: track.name, extent, lines: [line], index: new LineIndex([line]), area: null };
    });
  });
}

function sourceZone(source: Source, settings: ScreeningSettings): Zone {
  const { lines: drawn, isArea } = source.screening;
  // A point is a line from itself to itself.
  const lines = drawn.map((line) =>
    (line.length > 1 ? line : [line[0], line[0]]).map(({ x, y }) => ({ x, y, stationFt: 0 })),
  );
  const area = isArea ? outlineOfRings(drawn) : null;
  return {
    ...sourceDistance(source, settings),
    owner: source.name,
    extent: null,
    lines,
    index: new LineIndex(lines),
    area,
  };
}

/** A tunnel has none. */
export const zonesOf = (model: SoundModel): Zone[] =>
  [
    ...model.tracks.flatMap((track) => trackZones(track, model)),
    ...model.sources.all.map((source) => sourceZone(source, model.spec.screening ?? {})),
  ].filter(({ distanceFt }) => distanceFt > 0);

export function approachTo({ index, area }: Zone, outline: Outline): Approach {
  const approach = index.fromOutline(outline);
  return area && contains(area, approach.from) ? { ...approach, to: approach.from, spanFt: 0 } : approach;
}

export const ringsOf = ({ lines, area, distanceFt }: Zone): Xy[][] => [
  ...lines.flatMap((line) => buffer(line, distanceFt)),
  ...(area?.rings ?? []),
];
