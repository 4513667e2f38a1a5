import { lineString, point } from '@turf/turf';
import equal from 'fast-deep-equal';
import type { Feature } from 'geojson';
import type { GeoJSONSource, Map as MapLibre } from 'maplibre-gl';
import { useEffect, useMemo } from 'react';
import type { Theme } from '../../server/assessment/themes.ts';
import { groundDistanceFt } from '../../server/corridor/ground.ts';
import type { ShapedTrace } from '../../server/http/schemas.ts';
import { alternativeId as idOf } from '../../server/study/ids.ts';
import { useDesignFeatures } from '../design/preview.ts';
import { useDrawing } from '../draw/drawing.ts';
import { measure, useUnits, type Unit } from '../format/units.ts';
import { useUnrunFeatures } from '../layers/draft-layers.ts';
import { useSelectedTrace } from '../results/selection.ts';
import { subjectOfTheme, subjectOfTopic, useTheme } from '../results/themes.ts';
import { draftOf, type Draft } from '../state/draft-types.ts';
import { useDraft } from '../state/draft.ts';
import { useMapState } from '../state/map-state.ts';
import { trackFeatures, useLaidTracks } from '../tracks/laid-tracks.ts';
import { useShown } from '../workbench/shown.ts';
import type { Overlay } from './overlay-layers.ts';

const NONE: Feature[] = [];

function useOverlay(map: MapLibre, id: Overlay, features: Feature[]): void {
  useEffect(() => {
    void map.getSource<GeoJSONSource>(id)?.setData({ type: 'FeatureCollection', features });
  }, [map, id, features]);
}

function traceFeatures({ shapes, paths, nearest, blocks }: ShapedTrace, subject: Theme, length: Unit): Feature[] {
  const others = blocks.flatMap(({ topic, line }) =>
    line && subjectOfTopic(topic) === subject
      ? { from: line[0], to: line[line.length - 1], distanceFt: groundDistanceFt(line[0], line[line.length - 1]) }
      : [],
  );
  const heard = [...(subject === 'noise' ? paths : []), ...others];
  const ways = nearest && heard.length === 0 ? [nearest] : heard;
  return [
    ...shapes.filter(({ properties }) => subject === 'noise' || properties?.part !== 'shield'),
    ...ways.flatMap(({ from, to, distanceFt }) => [
      lineString([from, to], { part: 'path' }),
      point(from, { part: 'end' }),
      point(to, { part: 'end' }),
      // Nearer the track, where there are no buildings to cover.
      point([(from[0] + 3 * to[0]) / 4, (from[1] + 3 * to[1]) / 4], {
        part: 'label',
        text: measure(distanceFt, length),
        anchor: Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]) ? 'bottom' : 'left',
      }),
    ]),
  ];
}

/** What decides how an alternative's tracks are drawn. */
const drawingOf = ({ study, uploads }: Draft, id: string): unknown =>
  study.alternatives
    .find((alternative, i) => idOf(alternative, i) === id)
    ?.tracks.map(({ alignment, stationing, profile, sections = [] }) => [
      alignment,
      uploads[alignment.file],
      [stationing?.startFt ?? 0, stationing?.reversed ?? false, stationing?.pin === null],
      profile,
      sections.flatMap((section) => (section.profile ? [section.fromFt, section.toFt, section.profile] : [])),
    ]);

/** Draws all that is not a run's tiles. `redrawn` says that the draft's track differs from the run's, and is drawn. */
export function useOverlays(map: MapLibre): { redrawn: boolean; partial: boolean } {
  const { run, alternativeId } = useShown();
  const { length } = useUnits();
  const subject = subjectOfTheme(useTheme());
  const draft = useDraft((state) => state.draft);
  const cursor = useMapState((state) => state.cursor);
  const isDrawingTrack = useDrawing(({ target }) => target?.role === 'alignment');
  const { data: trace } = useSelectedTrace();
  const { features: unrun, partial } = useUnrunFeatures();
  const laid = useLaidTracks();

  const drawing = drawingOf(draft, alternativeId);
  const redrawn = drawing !== undefined && !equal(drawing, run && drawingOf(draftOf(run.inputs), alternativeId));
  const showsTrack = redrawn && !isDrawingTrack;
  useOverlay(map, 'draft', unrun);
  useOverlay(map, 'design', useDesignFeatures());
  useOverlay(
    map,
    'draft-track',
    useMemo(() => (showsTrack ? laid.flatMap(trackFeatures) : NONE), [laid, showsTrack]),
  );
  useOverlay(
    map,
    'preview',
    useMapState((state) => state.preview),
  );
  useOverlay(
    map,
    'highlight',
    useMapState((state) => state.highlight),
  );
  useOverlay(
    map,
    'trace',
    useMemo(() => (trace ? traceFeatures(trace, subject, length) : NONE), [trace, subject, length]),
  );
  useOverlay(
    map,
    'cursor',
    useMemo(() => (cursor ? [point(cursor)] : NONE), [cursor]),
  );
  return { redrawn: redrawn || isDrawingTrack, partial };
}
