import { coordAll } from '@turf/turf';
import { boxOf, type Plane } from '../corridor/plane.ts';
import { stationMarks, thin } from '../corridor/sections.ts';
import { VERSION } from '../package.ts';
import { Catalogue } from '../study/catalogue.ts';
import type { AlternativeModel } from './alternative.ts';
import type { Assessed } from './assessed.ts';
import { digestOf } from './digest.ts';
import { totalCosts } from './mitigation/costs-total.ts';
import type { Findings } from './part.ts';
import { neighbourlyOrder, type Placement } from './placement.ts';
import type { Prepared } from './prepare.ts';
import { assessSite } from './receiver.ts';
import type {
  AlternativeResult,
  AlternativeSummary,
  OnProgress,
  RunResult,
  Shared,
  Summary,
  TrackDrawing,
  Working,
} from './results.ts';
import { receiverNotes, totalsOf } from './totals.ts';
import type { TraceContext } from './trace.ts';
import { extentOf, type TrackModel } from './track-model.ts';

const STATION_MARK_FT = 500;
const LINE_TOLERANCE_FT = 1;
const SITES_PER_REPORT = 2000;
/** Rough shares of the time, for progress. */
const PLACING_SHARE = 0.15;
const RECEIVERS_SHARE = 0.7;

export function drawTracks({ tracks, paths: { walls }, plane }: AlternativeModel): TrackDrawing {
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
    walls: walls.flatMap(({ id, heightFt, status, absorptive, drawn }) =>
      drawn.map((line) => ({ id, heightFt, status, absorptive, line })),
    ),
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

export const traceContextOf = ({ tracks, criteria, parts }: AlternativeModel): TraceContext => ({
  tracks: tracks.map(({ name, operations, sections }) => ({
    name,
    operations,
    sections: sections.map((section) => ({ ...extentOf(section), operation: section.operation })),
  })),
  criteria,
  shared: Object.assign({}, ...parts.map(({ shared }) => shared)) as Shared,
});

function findingsOf({ name, parts }: AlternativeModel, results: readonly Assessed[], onProgress: OnProgress): Findings {
  const all: Findings = { contours: [], features: [], tables: [], counts: [], notes: [], costs: [] };
  let reached = 0;
  const report: OnProgress = ({ step, share }) => {
    reached = Math.max(reached, share);
    onProgress({ step: `${step}: ${name}`, share: RECEIVERS_SHARE + (1 - RECEIVERS_SHARE) * reached });
  };
  for (const { finish } of parts) {
    const found = finish?.(results, all, report) ?? {};
    for (const key of Object.keys(all) as (keyof Findings)[]) all[key] = [...all[key], ...(found[key] ?? [])] as never;
  }
  return all;
}

/** All that follows from the digests of every site. Its `receivers` are those digests, with their clusters. */
export function finishAlternative(
  prepared: Prepared,
  model: AlternativeModel,
  results: Assessed[],
  onProgress: OnProgress,
): AlternativeResult {
  const { id, name, method, manuals, criteria, studyAreaFt, tracks, plane } = model;
  const found = findingsOf(model, results, onProgress);
  const { contours, features, tables, counts } = found;
  const drawing = drawTracks(model);
  const totals = totalsOf(results);
  const notes = [
    ...receiverNotes(results, totals, prepared.land.usedBuildings !== null),
    ...found.notes,
    ...model.notes,
  ];
  const context = traceContextOf(model);
  const positions =
    tracks.length > 0
      ? drawing.sections.flatMap(({ line }) => line)
      : features.flatMap(({ geometry }) => coordAll(geometry));
  const box = boxOf(positions.map(([x, y]) => ({ x, y })));
  return {
    summary: {
      id,
      name,
      method,
      manuals,
      criteria,
      studyAreaFt,
      hasMitigation: results.some(({ receiver }) => receiver.unmitigatedImpact !== null),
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
      contours: contours.map(({ geometry, ...fields }) => fields),
      featureKinds: [...new Set(features.map(({ kind }) => kind))],
      tables: tables.map(({ id, title, rows }) => ({ id, title, rowCount: rows.length })),
      totals,
      costs: totalCosts(found.costs, new Catalogue(prepared.study.catalogue)),
      counts,
      notes,
    },
    tracks: [...context.tracks],
    shared: context.shared,
    drawing,
    receivers: results,
    contours,
    features,
    tables,
  };
}

function assessAlternative(
  prepared: Prepared,
  { sites }: Placement,
  order: Uint32Array,
  model: AlternativeModel,
  onProgress: OnProgress,
): AlternativeResult {
  const digests = new Array<Assessed>(sites.length);
  const workings = new Array<Working>(model.detail === 'traces' ? sites.length : 0);
  for (const [i, position] of order.entries()) {
    if (i % SITES_PER_REPORT === 0)
      onProgress({ step: `Assessing receivers: ${model.name}`, share: (RECEIVERS_SHARE * i) / order.length });
    const result = assessSite(model, sites[position]);
    digests[position] = digestOf(result, model);
    if (workings.length > 0) workings[position] = result.working;
  }
  const alternative = finishAlternative(prepared, model, digests, onProgress);
  if (workings.length === 0) return alternative;
  const receivers = digests.map(({ receiver, featureIndex, stationFt, working: { cluster } }, position) => {
    const working = workings[position];
    if (cluster) working.cluster = cluster;
    return { receiver, featureIndex, stationFt, working };
  });
  return { ...alternative, receivers };
}

export const summaryOf = ({ study, notes, land }: Prepared, alternatives: AlternativeSummary[]): Summary => ({
  study: study.name,
  waysideVersion: VERSION,
  notes: [...notes, ...land.placement().notes],
  alternatives,
});

/** Assesses every site against every alternative. It does no I/O, and the same input gives the same run. */
export function assess(prepared: Prepared, onProgress: OnProgress = () => {}): RunResult {
  onProgress({ step: 'Matching sites to buildings', share: 0 });
  const placement = prepared.land.placement();
  const order = neighbourlyOrder(placement.sites);
  const alternatives = prepared.alternatives.map((model, a, all) =>
    assessAlternative(prepared, placement, order, model, ({ step, share }) =>
      onProgress({ step, share: PLACING_SHARE + ((1 - PLACING_SHARE) * (a + share)) / all.length }),
    ),
  );
  const summaries = alternatives.map(({ summary }) => summary);
  return { summary: summaryOf(prepared, summaries), alternatives };
}
