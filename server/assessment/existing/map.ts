// Existing noise on the map.
import { FARTHEST_SOURCE_FT } from '../../acoustics/existing-estimate.ts';
import { shown } from '../../acoustics/term.ts';
import { simplify, toMultiPolygon } from '../../corridor/clip.ts';
import { traceField } from '../../corridor/field-rings.ts';
import { seedsAround } from '../../corridor/field-seeds.ts';
import { edgesOf, NearestLine } from '../../corridor/nearest-line.ts';
import { between, heading, spanFt, type Xy } from '../../corridor/plane.ts';
import type { JudgeSetting } from '../alternative.ts';
import type { Assessed } from '../assessed.ts';
import type { MapFeature } from '../findings.ts';
import type { Contour } from '../results.ts';
import type { ExistingField } from './field.ts';
import { linesOf } from './project-lines.ts';
import { indexOfLines } from './scaling.ts';
import type { Today } from './today.ts';
import { CANDIDATE_TITLES } from './wording.ts';

const STEP_DB = 5;
const SEED_SPACING_FT = 200;
const PRECISION = { tolerance: 0.4, cellFt: 100, jumpFt: 15 };
const SPECK_SQ_FT = 1500;
/** Puts a level that is exactly on a step inside it. */
const INSIDE_DB = 0.001;
/** Makes the edge of the study area a smooth fall, which takes fewer samples than a jump. */
const EDGE_FT_PER_DB = 10;

/** Points along a line, just to one side of it and then the other. */
const pointsAlong = (line: readonly Xy[]): Xy[] =>
  edgesOf([simplify(line, PRECISION.jumpFt)], null).flatMap(({ a, b }) => {
    const [parts, { x, y }] = [Math.ceil(spanFt(a, b) / PRECISION.cellFt), heading(a, b)];
    return Array.from({ length: parts }, (_, i) => {
      const at = between(a, b, i / parts);
      const asideFt = i % 2 === 0 ? PRECISION.jumpFt : -PRECISION.jumpFt;
      return { x: at.x - y * asideFt, y: at.y + x * asideFt };
    });
  });

/** The existing level in steps of 5 dB, within the study area. It is Ldn, unless there is only Leq. */
export function existingContours(
  setting: JudgeSetting,
  today: Today,
  areaFt: number,
  results: readonly Assessed[],
): Contour[] {
  if (today.isUniform) return [];
  // The edge of the study area need not be exact.
  const slackFt = areaFt / 100;
  const lines = linesOf(setting).map((line) => simplify(line, slackFt));
  const reachFt = areaFt + slackFt;
  const outsideFt = reachFt + 2 * SEED_SPACING_FT;
  const project = new NearestLine(edgesOf(lines, null), outsideFt);
  const insideFt = (at: Xy): number => reachFt - (project.to(at)?.spanFt ?? outsideFt);

  // A loud strip along a road, or a small zone, could pass between evenly spaced seeds.
  const { sites, zones, airports, lines: sources } = today.field.layers;
  const edges = [
    ...[...zones, ...airports].flatMap(({ outline }) => outline.rings),
    ...sources.flatMap(({ kind, lines }) => (kind === 'minor' ? [] : lines)),
  ];
  const peaks = [...sites.map(({ at }) => at), ...edges.flatMap(pointsAlong)];
  const seeds = [
    ...seedsAround(lines, reachFt, Math.max(SEED_SPACING_FT, areaFt / 10)),
    ...peaks.filter((at) => insideFt(at) > 0),
  ];
  const receivers = results.filter(({ working }) => working.existing).map((result) => today.placeOf(result));
  const within = [...seeds, ...receivers].filter((at) => insideFt(at) > 0);

  for (const metric of ['Ldn', 'Leq'] as const) {
    const levelAt = (at: Xy): number | undefined => today.at(at, metric)?.baseline.existingDba;
    const stepOf = (levelDba: number): number => STEP_DB * Math.floor((levelDba + INSIDE_DB) / STEP_DB);
    const steps = [...new Set(within.flatMap((at) => levelAt(at) ?? []).map(stepOf))].sort((a, b) => a - b);
    if (steps.length === 0) continue;
    const field = (at: Xy): number[] => {
      const edgeDb = insideFt(at) / EDGE_FT_PER_DB;
      const levelDba = edgeDb > -SEED_SPACING_FT / EDGE_FT_PER_DB ? (levelAt(at) ?? 0) : 0;
      return steps.map((stepDba) => Math.min(edgeDb, levelDba + INSIDE_DB - stepDba));
    };
    const rings = traceField({
      field,
      pins: receivers.map((at) => ({ x: at.x, y: at.y, margins: field(at) })),
      regions: steps.map((_, i) => ({ ...PRECISION, within: i > 0 ? i - 1 : undefined })),
      seeds,
      speckSqFt: SPECK_SQ_FT,
    });
    return steps.flatMap((levelDba, i) => {
      const geometry = toMultiPolygon(rings[i], setting.plane);
      const label = `${metric} ${levelDba} or more`;
      return geometry ? [{ kind: 'existing', category: null, shielded: false, metric, levelDba, label, geometry }] : [];
    });
  }
  return [];
}

/** The measurement sites, and the roads and railroads that can be heard in the study area. */
export function existingFeatures(setting: JudgeSetting, field: ExistingField, areaFt: number): MapFeature[] {
  if (field.isUniform) return [];
  const { plane } = setting;
  const sites = field.layers.sites.map(({ id, at, radiusFt, zones }): MapFeature => {
    const levels = (['Ldn', 'Leq'] as const).flatMap((metric) =>
      field.readings(metric).flatMap((each) => (each.id === id ? `${metric} ${each.levelDba.toFixed(1)}` : [])),
    );
    const reach = [...(radiusFt ? [`receivers within ${shown(radiusFt)} ft`] : []), ...zones.map(({ name }) => name)];
    return {
      kind: 'measurement',
      label: id,
      detail: `${levels.join(', ')} dBA. It stands for ${reach.join(' and ')}.`,
      geometry: { type: 'Point', coordinates: plane.toLonLat(at) },
    };
  });
  const project = indexOfLines(linesOf(setting));
  const isHeard = (line: readonly Xy[]): boolean =>
    line.some((at) => project.fromPoint(at).spanFt <= areaFt + FARTHEST_SOURCE_FT);
  const sources = field.layers.lines.flatMap(({ kind, name, lanes, lines }) =>
    kind === 'minor'
      ? []
      : lines.filter(isHeard).map((line): MapFeature => ({
          kind: kind === 'railroad' ? 'existing-railroad' : 'existing-road',
          label: name ?? '',
          detail: kind === 'railroad' ? 'Main-line railroad' : `${CANDIDATE_TITLES[kind]}, ${lanes} lanes`,
          geometry: { type: 'LineString', coordinates: line.map((at) => plane.toLonLat(at)) },
        })),
  );
  return [...sites, ...sources];
}
