import { CATEGORIES } from '../acoustics/criteria.ts';
import { boxOf, type Plane } from '../corridor/plane.ts';
import { stationMarks, thin } from '../corridor/sections.ts';
import { info } from '../note.ts';
import { VERSION } from '../package.ts';
import { drawContours } from './contours.ts';
import { placeSites, type Placement } from './placement.ts';
import type { AlternativeModel, Prepared } from './prepare.ts';
import { ReceiverAssessor } from './receiver.ts';
import type { AlternativeResult, OnProgress, RunResult, TrackDrawing, TrackResult } from './results.ts';
import { studyExistingDba } from './study-area.ts';
import { idleWallNotes, receiverNotes, totalsOf } from './totals.ts';
import type { SectionModel, TrackModel } from './track-model.ts';

const STATION_MARK_FT = 500;
const LINE_TOLERANCE_FT = 1;
const SITES_PER_REPORT = 2000;
/** Rough shares of the time, for progress. */
const PLACING_SHARE = 0.15;
const RECEIVERS_SHARE = 0.8;

const extentOf = ({ line }: SectionModel): { fromFt: number; toFt: number } => ({
  fromFt: line[0].stationFt,
  toFt: line[line.length - 1].stationFt,
});

function drawTracks({ tracks, walls }: AlternativeModel, plane: Plane): TrackDrawing {
  return {
    sections: tracks.flatMap(({ name, sections }) =>
      sections.map((section) => ({
        track: name,
        ...extentOf(section),
        ...section.conditions,
        line: section.line.map((vertex) => plane.toLonLat(vertex)),
      })),
    ),
    stations: tracks.flatMap(({ name, alignment }) =>
      alignment.stretches
        .flatMap((stretch) => stationMarks(stretch, STATION_MARK_FT))
        .map((mark) => ({
          track: name,
          stationFt: mark.stationFt,
          bearingDeg: mark.bearingDeg,
          at: plane.toLonLat(mark),
        })),
    ),
    walls: walls.flatMap(({ id, heightFt, status, drawn }) => drawn.map((line) => ({ id, heightFt, status, line }))),
  };
}

function stationedParts({ alignment }: TrackModel, plane: Plane): [number, number, number][][] {
  const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));
  return alignment.stretches
    .toSorted((a, b) => a[0].stationFt - b[0].stationFt)
    .map((stretch) =>
      thin(stretch, LINE_TOLERANCE_FT).map((vertex) => {
        const [lon, lat] = plane.toLonLat(vertex);
        return [rounded(lon, 7), rounded(lat, 7), rounded(vertex.stationFt, 2)];
      }),
    );
}

export const trackResult = ({ name, operations, sections }: TrackModel): TrackResult => ({
  name,
  operations,
  sections: sections.map((section) => ({ ...extentOf(section), operation: section.operation })),
});

function assessAlternative(
  prepared: Prepared,
  placement: Placement,
  model: AlternativeModel,
  onProgress: OnProgress,
): AlternativeResult {
  const { study, plane } = prepared;
  const { id, name, manuals, criteria, studyAreaFt, tracks } = model;
  const assessor = new ReceiverAssessor(model, placement.footprints, plane);
  const results = placement.sites.map((site, i, all) => {
    if (i % SITES_PER_REPORT === 0)
      onProgress({ step: `Assessing receivers: ${name}`, share: (RECEIVERS_SHARE * i) / all.length });
    return assessor.assess(site);
  });
  onProgress({ step: `Drawing contours: ${name}`, share: RECEIVERS_SHARE });
  const contours = drawContours(study, model, plane);
  const drawing = drawTracks(model, plane);

  const totals = totalsOf(results);
  const notes = [
    ...receiverNotes(results, totals, prepared.buildings !== undefined),
    ...idleWallNotes(results, model.walls),
    ...model.notes,
  ];
  const undrawn = CATEGORIES.filter((category) => studyExistingDba(study, category) === undefined);
  if (undrawn.length > 0) {
    notes.push(
      info(
        'no-contours',
        `No impact contours are drawn for category ${undrawn.join(', ')}: "existingNoise" gives no level for it.`,
      ),
    );
  }
  const box = boxOf(drawing.sections.flatMap(({ line }) => line.map(([x, y]) => ({ x, y }))));
  return {
    summary: {
      id,
      name,
      method: 'general',
      manuals,
      criteria,
      studyAreaFt,
      bbox: [box.minX, box.minY, box.maxX, box.maxY],
      tracks: tracks.map((track) => {
        const sections = track.sections.map((section) => ({ ...extentOf(section), ...section.conditions }));
        return {
          name: track.name,
          lengthFt: sections.reduce((sum, { fromFt, toFt }) => sum + toFt - fromFt, 0),
          sections,
          line: stationedParts(track, plane),
        };
      }),
      contours: contours.map(({ kind, category, levelDba }) => ({ kind, category, levelDba })),
      totals,
      notes,
    },
    tracks: tracks.map(trackResult),
    drawing,
    receivers: results.map(({ receiver, featureIndex, stationFt, working }) => ({
      receiver,
      featureIndex,
      stationFt,
      working,
    })),
    contours,
  };
}

/** Assesses every site against every alternative. It does no I/O, and the same input gives the same run. */
export function assess(prepared: Prepared, onProgress: OnProgress = () => {}): RunResult {
  onProgress({ step: 'Matching sites to buildings', share: 0 });
  const placement = placeSites(prepared.sites, prepared.buildings, prepared.plane);
  const alternatives = prepared.alternatives.map((model, a, all) =>
    assessAlternative(prepared, placement, model, ({ step, share }) =>
      onProgress({ step, share: PLACING_SHARE + ((1 - PLACING_SHARE) * (a + share)) / all.length }),
    ),
  );
  return {
    summary: {
      study: prepared.study.name,
      waysideVersion: VERSION,
      notes: [...prepared.notes, ...placement.notes],
      alternatives: alternatives.map(({ summary }) => summary),
    },
    alternatives,
  };
}
