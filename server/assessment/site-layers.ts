import type { Plane } from '../corridor/plane.ts';
import type { ImportedLayer, Shape } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { inFile, info, warning, type Note } from '../note.ts';
import type { SiteRole } from '../study/layer-uses.ts';
import { readRecords } from '../study/records.ts';
import { buildingFields, siteFields, type LayerSpec } from '../study/schema.ts';
import { count } from '../words.ts';
import type { SiteLayer } from './sites.ts';

const shieldingFields = buildingFields.pick({ heightFt: true, heightM: true, outbuilding: true });

/** Says so when a layer is told to supply something that will not be used. */
function unusedFieldNotes(spec: LayerSpec, isAssessed: boolean): Note[] {
  const given = Object.keys({ ...spec.fields, ...spec.defaults }).filter(
    (name) => name in siteFields.shape && (spec.fields?.[name] !== null || spec.defaults?.[name] !== undefined),
  );
  if (!isAssessed && given.length > 0) {
    const why = 'Buildings are assessed themselves only when there are no parcels and no receivers';
    const message = `${spec.file}: ${given.join(', ')} ${given.length > 1 ? 'are' : 'is'} not used. ${why}.`;
    const isHarmless = given.every((name) => name === 'id' || name === 'address');
    return [(isHarmless ? info : warning)('fields-unused', message)];
  }
  return [];
}

/** Reads a layer of parcels, buildings or receivers. Buildings that are not assessed give only walls and shielding. */
export function readSiteLayer(
  role: SiteRole,
  spec: LayerSpec,
  layer: ImportedLayer,
  isAssessed: boolean,
): { siteLayer: SiteLayer; notes: Note[] } {
  const fields = role !== 'buildings' ? siteFields : isAssessed ? buildingFields : shieldingFields;
  const { records, notes } = readRecords(layer, spec, fields as typeof buildingFields);

  const accepted = isAssessed ? /Polygon|Point/ : /Polygon/;
  const kinds = isAssessed ? 'polygons or points' : 'polygons';
  if (!records.some(({ geometry }) => geometry && accepted.test(geometry.type))) {
    throw new InputError(
      `${spec.file} holds no ${kinds}, so it cannot be the ${role} layer. Check which file is which.`,
    );
  }
  const features = records
    .filter(({ geometry }) => geometry && !accepted.test(geometry.type))
    .map(({ index }) => index);
  if (features.length > 0) {
    const message = `${spec.file}: only ${kinds} can be used, which leaves out ${count(features.length, 'feature')}.`;
    notes.push({ ...warning('wrong-shape', message), features });
  }
  return {
    siteLayer: { role, file: spec.file, records },
    notes: inFile(spec.file, [...layer.notes, ...notes, ...unusedFieldNotes(spec, isAssessed)]),
  };
}

/** No site is this many degrees across, so one that is has a stray vertex. */
const WIDEST_SITE_DEG = 2;

function isStray({ type, coordinates }: Shape, plane: Plane): boolean {
  const isOneRing = type === 'Polygon' && coordinates.length === 1;
  const positions = (
    type === 'Point' ? [coordinates] : isOneRing ? coordinates[0] : coordinates.flat(DEPTH[type])
  ) as number[][];
  const [lon, lat] = positions[0];
  const isWide = positions.some((at) => Math.abs(at[0] - lon) + Math.abs(at[1] - lat) > WIDEST_SITE_DEG);
  return isWide || !plane.covers(positions[0]);
}
const DEPTH = { MultiPoint: 0, LineString: 0, MultiLineString: 1, Polygon: 1, MultiPolygon: 2 } as const;

/**
 * Takes the shape from each feature that lies, or reaches, a continent away. A parcel with one corner at (0, 0) may
 * otherwise cross the track, and a home misplaced there would pass as merely distant.
 */
export function dropStrayShapes({ file, records }: SiteLayer, plane: Plane): Note[] {
  const strays = records.filter(({ geometry }) => geometry && isStray(geometry, plane));
  if (strays.length === 0) return [];
  for (const record of strays) record.geometry = null;
  const which = count(strays.length, 'feature lies or reaches', 'features lie or reach');
  const message = `${file}: ${which} far from the rest of the study, and cannot be placed. Correct the coordinates.`;
  return [{ ...warning('stray-shapes', message), file, features: strays.map(({ index }) => index) }];
}
