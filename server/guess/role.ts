import { STATIONARY_KIND_NAMES } from '../acoustics/stationary.ts';
import type { ImportedFeature, ImportedLayer } from '../import/types.ts';
import { baseName, LAYER_KINDS, type LayerRole } from '../study/layer-uses.ts';
import { looseName } from '../words.ts';
import { named, quantile, shareOf, wordsOf, type Candidate } from './columns.ts';
import { wallHeightColumns } from './height.ts';
import { landUseColumns } from './site-columns.ts';
import { areaSqFt, commonestKind, touchingShare } from './shapes.ts';

export interface RoleGuess {
  role: LayerRole;
  doubt?: string;
}

/** In order: the first role whose pattern fits a name has it. */
type Names = [role: string, pattern: RegExp][];

const AIRPORT = /airport|aircraft|aviation|\b(dnl|cnel|nem)\b.*contour/;
const FACILITY =
  /stationary|\b(rail ?|bus ?)?yards?\b|substation|park (and|n) ride|layover|\bnoise sources?\b|\bsources\b/;
const CONSTRUCTION = /construction|staging|laydown|\bwork ?(sites?|areas?|zones?)\b/;

const POINT_NAMES: Names = [
  ['receivers', /receiver|receptor/],
  ['measurements', /measure|monitor|\bambient\b|noise survey/],
  ['crossings', /crossing|\bxings?\b/],
  ['construction', CONSTRUCTION],
  ['stationarySources', FACILITY],
];
const LINE_NAMES: Names = [
  ['barriers', /\b(noise|sound)?(walls?|barriers?|berms?)\b/],
  ['alignment', /align|propos|\bhsr\b|\bshapes\b|gtfs/],
  ['airportContours', AIRPORT],
  ['construction', CONSTRUCTION],
  ['roadways', /\bbus(es|ways?)?\b|\bbrt\b/],
  ['railroads', /\b(railroads|railways|rail (lines|network)|all tracks|narn)\b|existing (rail|track)/],
  ['alignment', /track|rail/],
  ['roads', /road|street|highway|freeway|interstate/],
  ['alignment', /\broutes?\b|corridor/],
];
const POLYGON_NAMES: Names = [
  ['airportContours', AIRPORT],
  ['noiseZones', /\b(noise|ambient) (zones?|areas?)\b|existing noise|\bambient\b/],
  ['population', /census|population|\btracts?\b|block ?groups?|tabblock/],
  ['soils', /\bsoils?\b|geolog|ssurgo/],
  ['trees', /\b(trees?|woods?|woodlands?|forests?|canopy)\b/],
  ['construction', CONSTRUCTION],
  ['stationarySources', FACILITY],
];
/** A name that fits two of these, such as "parcels with buildings", speaks for neither. */
const SITE_NAMES: Names = [
  ['parcels', /parcel|\b(tax ?)?lots?\b|\btax ?par|assess|cadast|pluto|\bpropert(y|ies)\b/],
  ['buildings', /building|bldg|footprint|structure|roofprint/],
  ['receivers', /receiver|receptor|\b(schools|parks|cemeteries|hospitals)\b/],
];
const NOT_TRACK = /stream|river|pipe|contour|trail/;

/** Nine in ten footprints are smaller than this, and nine in ten parcels are larger than the next. */
const LARGE_BUILDING_SQ_FT = 20_000;
const SMALL_PARCEL_SQ_FT = 1500;
const CITY_BLOCK_SQ_FT = 80_000;

const fitting = (name: string, patterns: Names): LayerRole[] =>
  patterns.flatMap(([role, pattern]) => (role in LAYER_KINDS && pattern.test(name) ? [role as LayerRole] : []));

/** The role that the layer's name, or failing that the file's, speaks for. */
const roleByName = (names: readonly string[], patterns: Names): LayerRole | undefined =>
  names.flatMap((name) => fitting(name, patterns)).at(0);

const has = (columns: readonly Candidate[], pattern: RegExp): boolean => named(columns, pattern).length > 0;

const SOURCE_KINDS = new Set(STATIONARY_KIND_NAMES.filter((kind) => kind !== 'other').map(looseName));

/** "Facilities" may as well be clinics, so it takes a column of our own kinds, which outweighs any name or shape. */
const listsSources = (columns: readonly Candidate[]): boolean =>
  named(columns, /^(source|facility)?(type|kind)$/).some(
    ({ texts }) => shareOf(texts, (text) => SOURCE_KINDS.has(looseName(text))) >= 0.5,
  );

function pointRole(names: readonly string[], columns: readonly Candidate[]): RoleGuess {
  const role = roleByName(names, POINT_NAMES);
  if (role) return { role };
  if (has(columns, /^(quietzone|crossingid)$/)) return { role: 'crossings' };
  // Receivers may carry an existing level too, but they have a land use.
  const isMeasured = has(columns, /^(ldn|dnl|la?eq)|(peak|midday|night)leq/) && landUseColumns(columns).length === 0;
  return { role: isMeasured ? 'measurements' : 'receivers' };
}

function lineRole(names: readonly string[], columns: readonly Candidate[]): RoleGuess {
  if (has(columns, /^day(buses|autos)$/)) return { role: 'roadways' };
  const role = roleByName(names, LINE_NAMES);
  if (role) return { role };
  if (wallHeightColumns(columns).length > 0) return { role: 'barriers' };
  if (has(columns, /^(dnl|ldn|cnel)/)) return { role: 'airportContours' };
  if (has(columns, /^(highway|mtfcc|roadclass|lanes|aadt|street|streetname|stname)$/)) return { role: 'roads' };
  const isOther = names.some((name) => NOT_TRACK.test(name));
  return {
    role: 'alignment',
    doubt: isOther ? 'Its name suggests lines other than track. Check its role.' : undefined,
  };
}

function polygonRole(
  layer: ImportedLayer,
  names: readonly string[],
  columns: readonly Candidate[],
  sample: readonly ImportedFeature[],
): RoleGuess {
  const byName = names
    .flatMap((name) => {
      const sites = fitting(name, SITE_NAMES);
      return sites.length > 1 ? [] : [...sites, ...fitting(name, POLYGON_NAMES)];
    })
    .at(0);
  if (byName) return { role: byName };
  const areasSqFt = sample.map(({ geometry }) => areaSqFt(geometry)).filter(Boolean);
  const medianSqFt = quantile(areasSqFt, 0.5);
  const touching = touchingShare(layer.features);
  const hasHeights = named(columns, /height|hgt|roof/).length > 0;
  const hasAssessment = named(columns, /parcel|^apn|^pin$|owner|acre|landval|zoning|usecode|landuse/).length > 0;
  if (medianSqFt > LARGE_BUILDING_SQ_FT && !hasAssessment && !hasHeights) {
    if (has(columns, /^(tot|total)?pop|^peopleper/)) return { role: 'population' };
    if (has(columns, /^(ldn|dnl|la?eq|cnel)/))
      return {
        role: 'noiseZones',
        doubt: "If these are an airport's contours, choose that role: they then only raise the estimate.",
      };
  }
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
  if (listsSources(columns)) return { role: 'stationarySources' };
  const names = [layer.name, baseName(fileName)].map(wordsOf);
  const kind = commonestKind(sample);
  const guess: RoleGuess =
    kind === 'point'
      ? pointRole(names, columns)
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
