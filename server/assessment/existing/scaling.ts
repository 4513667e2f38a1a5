// Option 5: a measured level is carried to other distances from the source that dominates it.
import { assumedRows, FARTHEST_SOURCE_FT, LANE_FT } from '../../acoustics/existing-estimate.ts';
import { CLOSEST_FT } from '../../acoustics/propagation.ts';
import { LineIndex, spanToOutlineFt, spanToSegmentFt } from '../../corridor/line-index.ts';
import { edgesOf } from '../../corridor/nearest-line.ts';
import { contains, type Outline } from '../../corridor/outline.ts';
import { boxAt, type Xy } from '../../corridor/plane.ts';
import { rowCounterOf } from '../../corridor/rows.ts';
import { InputError } from '../../input-error.ts';
import { didYouMean, looseName } from '../../words.ts';
import { BYSTANDER } from '../placement.ts';
import type { StudySetting } from '../setting.ts';
import type { NoiseZone } from './areas.ts';
import type { NoisyLine } from './lines.ts';
import type { Scaling } from './recorded.ts';

export interface Surroundings {
  lines: readonly NoisyLine[];
  zones: readonly NoiseZone[];
}

interface Source {
  name: string;
  isRoad: boolean;
  index: LineIndex;
  /** From its line to its edge. */
  halfWidthFt: number;
  outline?: Outline;
}

/** With no building this near, the layer is taken not to cover a place. */
const COVERED_FT = 300;
const ON_WALL_FT = 1;

/** A point is a line of one vertex. */
export const indexOfLines = (lines: readonly (readonly Xy[])[]): LineIndex =>
  new LineIndex(
    lines.map((line) => (line.length === 1 ? [line[0], line[0]] : line).map(({ x, y }) => ({ x, y, stationFt: 0 }))),
  );

const spanToLinesFt = (at: Xy, lines: readonly Xy[][]): number =>
  edgesOf(lines, null).reduce((least, { a, b }) => Math.min(least, spanToSegmentFt(at, a, b)), Infinity);

function findSource(wanted: string, at: Xy, { lines, zones }: Surroundings, place: string): Source {
  const isWanted = (name: string | null): boolean => name !== null && looseName(name) === looseName(wanted);
  const zone = zones.find(({ name }) => isWanted(name));
  if (zone) {
    const { name, outline } = zone;
    return { name, isRoad: false, index: indexOfLines(outline.rings), halfWidthFt: 0, outline };
  }
  const fitting = lines.filter(
    ({ kind, name }) => isWanted(name) || (kind !== 'minor' && isWanted(kind === 'railroad' ? kind : 'road')),
  );
  const nearest = fitting
    .map((line) => ({ line, spanFt: spanToLinesFt(at, line.lines) }))
    .sort((a, b) => a.spanFt - b.spanFt)
    .at(0);
  if (!nearest || nearest.spanFt > FARTHEST_SOURCE_FT) {
    const names = [...new Set([...lines, ...zones].flatMap(({ name }) => name ?? []))];
    const remedy = 'Give "road" (an interstate or major one), "railroad", or the name of a road, railroad or zone.';
    throw new InputError(
      `${place} is scaled from "${wanted}", but the layers have no such source within ${FARTHEST_SOURCE_FT.toLocaleString('en-US')} ft. ${remedy}${nearest ? '' : didYouMean(wanted, names)}`,
    );
  }
  const { kind, name, lanes } = nearest.line;
  const isRoad = kind !== 'railroad';
  // A road comes in many pieces, which its name, or failing that its class, holds together.
  const pieces = lines.filter(
    (line) => line.name === name && (name === null ? line.kind === kind : (line.kind !== 'railroad') === isRoad),
  );
  return {
    name: name ?? (isRoad ? 'the road' : 'the railroad'),
    isRoad,
    index: indexOfLines(pieces.flatMap(({ lines }) => lines)),
    halfWidthFt: (lanes * LANE_FT) / 2,
  };
}

/** Compares any point with a site. `place` begins a message about the site. */
export function scalerFor(
  wanted: string,
  site: Xy,
  surroundings: Surroundings,
  { study, footprints }: StudySetting,
  place: string,
): (at: Xy) => Scaling {
  const { name, isRoad, index, halfWidthFt, outline } = findSource(wanted, site, surroundings, place);
  const edgeFt = (at: Xy, spanFt: number): number =>
    outline && contains(outline, at) ? 0 : Math.max(0, spanFt - halfWidthFt);
  const siteFt = Math.max(CLOSEST_FT, edgeFt(site, index.fromPoint(site).spanFt));
  const isBuiltUp = study.existingNoise?.builtUp ?? true;

  return (at) => {
    const { to, spanFt } = index.fromPoint(at);
    const receiverFt = edgeFt(at, spanFt);
    const near = footprints().within(boxAt(at), COVERED_FT);
    const scaling = { source: name, isRoad, siteFt, receiverFt, rowsAreCounted: near.length > 0 };
    // The site has a clear view of the source, so rows are assumed only beyond it.
    if (near.length === 0) return { ...scaling, rows: isBuiltUp ? assumedRows(receiverFt - siteFt) : 0 };
    const counter = rowCounterOf(footprints(), index);
    const own = footprints()
      .within(boxAt(at), ON_WALL_FT)
      .filter(({ outline }) => spanToOutlineFt(at, outline) <= ON_WALL_FT);
    const sight = { from: at, to, receiverHeightFt: BYSTANDER.heightFt, railHeightFt: 0, own, isUnlisted: true };
    return { ...scaling, rows: receiverFt > 0 ? counter.rowsBetween(sight).length : 0 };
  };
}
