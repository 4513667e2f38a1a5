import type { Geometry } from 'geojson';
import { openDataset, readRecords } from './gdal/dataset.ts';
import { withGdal, type Session } from './gdal/session.ts';
import { tidyShape } from './tidy-shape.ts';
import { findInvalid, isArea, polygonsOf, type Area } from './validity.ts';

/** Rounding a new corner can cross two edges again, so a repair is checked and repeated. */
const MAX_PASSES = 5;
const BATCH_AREAS = 2000;
const OWNER = [{ name: 'owner', type: 'Integer' }];

function areaOf(geometry: Geometry | null): Area | null {
  const { shape } = tidyShape(geometry);
  return isArea(shape) ? shape : null;
}

/**
 * Each part is repaired alone and the parts are then united: repaired together, their overlap would become a hole.
 * Nulls are left out because GDAL takes a column's type from its first row.
 */
const REPAIR_SQL = `
  SELECT owner, ST_Union(CollectionExtract(ST_MakeValid(geometry), 3)) AS repaired
  FROM parts GROUP BY owner HAVING repaired IS NOT NULL`.trim();

function repairOnce(gdal: Session, subject: string, areas: Area[]): (Area | null)[] {
  const features = areas.flatMap((area, owner) =>
    polygonsOf(area).map((coordinates) => ({
      type: 'Feature',
      properties: { owner },
      geometry: { type: 'Polygon', coordinates },
    })),
  );
  gdal.writeFile('parts.json', Buffer.from(JSON.stringify({ type: 'FeatureCollection', name: 'parts', features })));
  const parts = openDataset(gdal, 'parts.json', 'GeoJSON');
  const { rows, geometries } = readRecords(gdal, subject, parts, OWNER, ['-dialect', 'SQLITE', '-sql', REPAIR_SQL]);
  const repaired = areas.map((): Area | null => null);
  rows.forEach(([owner], i) => (repaired[Number(owner)] = areaOf(geometries[i])));
  return repaired;
}

/** A valid polygon for each invalid one, or null where no area is left. */
export async function repairAreas(subject: string, areas: Area[]): Promise<(Area | null)[]> {
  const result: (Area | null)[] = [...areas];
  let invalid = [...areas.keys()];
  for (let pass = 0; pass < MAX_PASSES && invalid.length > 0; pass++) {
    const repaired: (Area | null)[] = [];
    for (let start = 0; start < invalid.length; start += BATCH_AREAS) {
      const broken = invalid.slice(start, start + BATCH_AREAS).map((i) => result[i] as Area);
      const batch = await withGdal(
        (gdal) => repairOnce(gdal, subject, broken),
        (reason) => `${subject}: its invalid polygons could not be repaired (${reason}). Repair the layer in a GIS.`,
      );
      repaired.push(...batch);
    }
    invalid.forEach((position, i) => (result[position] = repaired[i]));
    invalid = (await findInvalid(repaired)).map((i) => invalid[i]);
  }
  for (const position of invalid) result[position] = null;
  return result;
}
