import type { ImportedFeature, ImportedLayer } from '../import/types.ts';
import { baseName, type LayerRole } from '../study/layer-uses.ts';
import { named, quantile, wordsOf, type Candidate } from './columns.ts';
import { wallHeightColumns } from './height.ts';
import { areaSqFt, commonestKind, touchingShare } from './shapes.ts';

export interface RoleGuess {
  role: LayerRole;
  doubt?: string;
}

type Names = Partial<Record<LayerRole, RegExp>>;

const LINE_NAMES: Names = {
  barriers: /\b(noise|sound)?(walls?|barriers?|berms?)\b/,
  alignment: /align|track|rail|\broutes?\b|\bhsr\b|corridor|\bshapes\b|gtfs/,
};
const POLYGON_NAMES: Names = {
  parcels: /parcel|\b(tax ?)?lots?\b|\btax ?par|assess|cadast|pluto|\bpropert(y|ies)\b/,
  buildings: /building|bldg|footprint|structure|roofprint/,
  receivers: /receiver|receptor|\b(schools|parks|cemeteries|hospitals)\b/,
};
const NOT_TRACK = /road(?<!railroad)|street|highway|stream|river|pipe|contour|trail/;

/** Nine in ten footprints are smaller than this, and nine in ten parcels are larger than the next. */
const LARGE_BUILDING_SQ_FT = 20_000;
const SMALL_PARCEL_SQ_FT = 1500;
const CITY_BLOCK_SQ_FT = 80_000;

/** The one role that the layer's name, or failing that the file's, speaks for. */
function roleByName(names: readonly string[], patterns: Names): LayerRole | undefined {
  const fitting = names.map((name) => Object.entries(patterns).filter(([, pattern]) => pattern.test(name)));
  return fitting.find((roles) => roles.length === 1)?.[0][0] as LayerRole | undefined;
}

function lineRole(names: readonly string[], columns: readonly Candidate[]): RoleGuess {
  const role = roleByName(names, LINE_NAMES) ?? (wallHeightColumns(columns).length > 0 ? 'barriers' : 'alignment');
  const isOther = role === 'alignment' && names.some((name) => NOT_TRACK.test(name));
  return { role, doubt: isOther ? 'Its name suggests lines other than track. Check its role.' : undefined };
}

function polygonRole(
  layer: ImportedLayer,
  names: readonly string[],
  columns: readonly Candidate[],
  sample: readonly ImportedFeature[],
): RoleGuess {
  const byName = roleByName(names, POLYGON_NAMES);
  if (byName) return { role: byName };
  const areasSqFt = sample.map(({ geometry }) => areaSqFt(geometry)).filter(Boolean);
  const medianSqFt = quantile(areasSqFt, 0.5);
  const touching = touchingShare(layer.features);
  const hasHeights = named(columns, /height|hgt|roof/).length > 0;
  const hasAssessment = named(columns, /parcel|^apn|^pin$|owner|acre|landval|zoning|usecode|landuse/).length > 0;
  if (medianSqFt < LARGE_BUILDING_SQ_FT && (touching < 0.5 || (hasHeights && !hasAssessment))) {
    // Scattered lots, picked out of a county's file, stand apart too.
    if (hasHeights || !hasAssessment || medianSqFt < 2 * SMALL_PARCEL_SQ_FT) return { role: 'buildings' };
  }
  if (hasAssessment || (medianSqFt > SMALL_PARCEL_SQ_FT && medianSqFt < CITY_BLOCK_SQ_FT)) return { role: 'parcels' };
  return {
    role: medianSqFt <= SMALL_PARCEL_SQ_FT ? 'buildings' : 'parcels',
    doubt: 'Its names and the size of its polygons are not those of ordinary parcels or buildings. Check its role.',
  };
}

export function guessRole(
  layer: ImportedLayer,
  fileName: string,
  columns: readonly Candidate[],
  sample: readonly ImportedFeature[],
): RoleGuess {
  const names = [layer.name, baseName(fileName)].map(wordsOf);
  const kind = commonestKind(sample);
  const guess: RoleGuess =
    kind === 'point'
      ? { role: 'receivers' }
      : kind === 'line'
        ? lineRole(names, columns)
        : polygonRole(layer, names, columns, sample);
  // A CAD drawing holds kerbs, borders and labels beside the track, and its other lines would be taken for track.
  const isDrawing = kind === 'line' && sample.some(({ geometry }) => geometry && !geometry.type.endsWith('LineString'));
  return isDrawing
    ? {
        ...guess,
        doubt: 'It holds other shapes besides lines, as a whole drawing does. Filter it to the lines that you want.',
      }
    : guess;
}
