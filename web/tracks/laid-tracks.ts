// The page stations a draft's tracks with the code that a run uses, so an edit shows before it is saved.
import { useQueries, type UseQueryResult } from '@tanstack/react-query';
import { lineString, point } from '@turf/turf';
import type { Feature, Position } from 'geojson';
import { useMemo } from 'react';
import type { Profile } from '../../server/acoustics/passby.ts';
import { piecesOf } from '../../server/assessment/track-layout.ts';
import { chainPieces, stationAlignment } from '../../server/corridor/alignment.ts';
import { LineIndex, type StationedXy } from '../../server/corridor/line-index.ts';
import { between, Plane } from '../../server/corridor/plane.ts';
import { cutSections, stationMarks } from '../../server/corridor/sections.ts';
import { formatStation } from '../../server/corridor/station-text.ts';
import { endsOf, type TrackVertex } from '../../server/corridor/stationing.ts';
import type { FeaturePage } from '../../server/http/upload-schemas.ts';
import type { ImportedLayer } from '../../server/import/types.ts';
import { readRecords } from '../../server/study/records.ts';
import { trackFields, type Track, type TrackFields } from '../../server/study/schema.ts';
import { featuresQuery, sourceOf } from '../api/uploads.ts';
import { useDraft } from '../state/draft.ts';
import { useView } from '../state/view.ts';
import { useShown } from '../workbench/shown.ts';

const STATION_SPACING_FT = 500;

export interface LaidSection {
  fromFt: number;
  toFt: number;
  /** Undefined until the analyst gives one. */
  speedMph: number | undefined;
  profile: Profile;
  line: StationedXy[];
}

export interface LaidTrack {
  plane: Plane;
  stretches: TrackVertex[][];
  index: LineIndex;
  fromFt: number;
  toFt: number;
  sections: LaidSection[];
  /** The settings that the alignment's own columns give, each with its column. */
  columns: [field: string, column: string][];
}

/** Neither, while its file is on the way. */
export interface Laying {
  laid?: LaidTrack;
  error?: unknown;
}

export const layerOf = ({ features }: FeaturePage): ImportedLayer => ({
  name: '',
  crs: '',
  fields: Object.keys(features.at(0)?.properties ?? {}),
  features: features as ImportedLayer['features'],
  notes: [],
});

function lay(track: Track, page: FeaturePage): LaidTrack {
  if (page.total === 0) throw new Error(`${track.alignment.file} has no feature that its filter accepts.`);
  if (page.total > page.features.length)
    throw new Error(`${track.alignment.file} has too many lines to draw. Filter it to one track.`);
  const { records, columns } = readRecords(layerOf(page), track.alignment, trackFields);
  const { pieces } = piecesOf(records, track.alignment.file);
  const plane = Plane.around(pieces.flatMap(({ line }) => line));
  const { startFt, ...stationing } = track.stationing ?? {};
  const { stretches } = stationAlignment(
    chainPieces(pieces, plane).stretches,
    { ...stationing, startFt: startFt || 0 },
    plane,
  );

  const given = (track.sections ?? []).filter(({ fromFt, toFt }) => fromFt < toFt);
  const conditionsAt = (stationFt: number, piece: number): string => {
    const here = given.filter(({ fromFt, toFt }) => fromFt <= stationFt && stationFt < toFt);
    const { speedMph, profile = 'at-grade' } = Object.assign({}, track, records[piece].values, ...here) as TrackFields;
    return JSON.stringify({ speedMph: speedMph || undefined, profile });
  };
  const sections = cutSections(
    stretches,
    given.flatMap(({ fromFt, toFt }) => [fromFt, toFt]),
    conditionsAt,
  ).map(({ conditions, line }) => ({
    ...(JSON.parse(conditions) as Pick<LaidSection, 'speedMph' | 'profile'>),
    fromFt: line[0].stationFt,
    toFt: line[line.length - 1].stationFt,
    line,
  }));
  const { first, last } = endsOf(stretches);
  return {
    plane,
    stretches,
    index: new LineIndex(stretches),
    fromFt: first.stationFt,
    toFt: last.stationFt,
    sections,
    columns: [...columns].filter(([field]) => records.some(({ values }) => field in values)),
  };
}

const layings = new WeakMap<Track, Laying & { page: FeaturePage }>();

function layOnce(track: Track, page: FeaturePage): Laying {
  if (layings.get(track)?.page !== page) {
    try {
      layings.set(track, { page, laid: lay(track, page) });
    } catch (error) {
      layings.set(track, { page, error });
    }
  }
  return layings.get(track) as Laying;
}

const answersOf = (results: UseQueryResult<FeaturePage>[]): { data?: FeaturePage; error: unknown }[] =>
  results.map(({ data, error }) => ({ data, error }));

/** One for each track of the alternative that is shown. */
export function useLaidTracks(): Laying[] {
  const { tracks } = useShown().alternative;
  const uploads = useDraft(({ draft }) => draft.uploads);
  const answers = useQueries({
    queries: tracks.map(({ alignment }) => {
      const source = sourceOf({ spec: alignment, role: 'alignment' }, uploads);
      const question = featuresQuery(source ?? { uploadId: '', read: {} }, {
        where: alignment.where,
        properties: true,
      });
      return { ...question, enabled: source !== undefined };
    }),
    combine: answersOf,
  });
  return useMemo(
    () => answers.map(({ data, error }, t) => (data ? layOnce(tracks[t], data) : { error })),
    [answers, tracks],
  );
}

/** The track that the forms and the strip chart work on. The alternative must have one. */
export function useChosenTrack(): Laying & { track: Track; t: number } {
  const { tracks } = useShown().alternative;
  const wanted = useView((view) => view.track);
  const t = Math.max(
    0,
    tracks.findIndex(({ name }) => name === wanted),
  );
  return { ...useLaidTracks()[t], track: tracks[t], t };
}

const toLine = ({ plane }: LaidTrack, line: readonly StationedXy[]): Position[] =>
  line.map((vertex) => plane.toLonLat(vertex));

export function trackFeatures({ laid }: Laying): Feature[] {
  if (!laid) return [];
  return [
    ...laid.sections.map(({ line, profile }) => lineString(toLine(laid, line), { profile })),
    ...laid.stretches
      .flatMap((line) => stationMarks(line, STATION_SPACING_FT))
      .map((mark) =>
        point(laid.plane.toLonLat(mark), { stationFt: mark.stationFt, station: formatStation(mark.stationFt) }),
      ),
  ];
}

export const linesBetween = (laid: LaidTrack, fromFt: number, toFt: number): Feature[] =>
  cutSections(laid.stretches, [fromFt, toFt], (stationFt) => fromFt <= stationFt && stationFt <= toFt)
    .filter(({ conditions }) => conditions)
    .map(({ line }) => lineString(toLine(laid, line)));

/** Null in a gap. */
export function positionAt({ stretches, plane }: LaidTrack, stationFt: number): Position | null {
  for (const line of stretches) {
    const i = line.findIndex((vertex) => vertex.stationFt >= stationFt);
    if (i < 1) continue;
    const [a, b] = [line[i - 1], line[i]];
    return plane.toLonLat(between(a, b, (stationFt - a.stationFt) / (b.stationFt - a.stationFt)));
  }
  return null;
}
