import { lineString, simplify } from '@turf/turf';
import { hasMeasures } from '../assessment/mitigation/unmitigated-setting.ts';
import type { Contour } from '../assessment/results.ts';
import { alternativeId } from '../study/ids.ts';
import type { Study } from '../study/schema.ts';
import type { PublicAlternative } from './public-data.ts';
import type { SourceAlternative } from './source.ts';

type Zone = Contour & { kind: PublicAlternative['zones'][number] };

const HOMES = 2;
/** Of the route's extent. The sketch is a few hundred pixels wide. */
const SKETCH_TOLERANCE = 1 / 1000;

/** The contours that the public map draws: those for homes, and the shielded ones where the run has them. */
export function zonesOf({ contours, summary }: SourceAlternative): Zone[] {
  const impacts = contours.filter(({ kind, category }) => ['moderate', 'severe'].includes(kind) && category === HOMES);
  const isShielded = impacts.some(({ shielded }) => shielded);
  const isDrawn = ({ kind }: Contour): boolean =>
    kind === 'startle' || (kind === 'screening' && summary.method === 'screening');
  return [...impacts.filter(({ shielded }) => shielded === isShielded), ...contours.filter(isDrawn)] as Zone[];
}

export function publicAlternative(alternative: SourceAlternative, study: Study): PublicAlternative {
  const { id, method, criteria, tracks, bbox } = alternative.summary;
  const { walls, sections } = alternative.drawing;
  const spec = study.alternatives.find((each, i) => alternativeId(each, i) === id);
  const zones = zonesOf(alternative);
  const tolerance = Math.max(bbox[2] - bbox[0], bbox[3] - bbox[1]) * SKETCH_TOLERANCE;
  const coarse = (line: number[][]): number[][] =>
    simplify(lineString(line.map((at) => at.slice(0, 2))), { tolerance }).geometry.coordinates;
  return {
    id,
    method,
    criteria,
    hasWalls: walls.some(({ status }) => status === 'proposed'),
    hasMeasures: spec !== undefined && hasMeasures(spec),
    zones: [...new Set(zones.map(({ kind }) => kind))],
    isShielded: zones.some(({ shielded }) => shielded),
    hasTunnel: sections.some(({ profile }) => profile === 'tunnel'),
    route: tracks.flatMap(({ line }) => line.filter((part) => part.length > 1).map(coarse)),
  };
}
