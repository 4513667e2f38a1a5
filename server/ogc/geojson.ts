import type { StoredFeature } from '../../db/gis-features.ts';
import { roundedDegrees } from '../export/layers.ts';
import { cellsOf, type Column } from '../export/table.ts';
import type { Link } from './links.ts';

/** PostGIS breaks ties another way, so the rounding is done here. Polygons keep every digit, to stay valid. */
const asExported = (shape: string): string =>
  shape.includes('Polygon') ? shape : shape.replace(/-?\d+\.\d{8,}/g, (degrees) => String(roundedDegrees(+degrees)));

/** A client guesses types from the first few features, so every property is sent, and a level as 60.0 and not 60. */
export function featureWriter(layerColumns: readonly Column[]): (feature: StoredFeature, links?: Link[]) => string {
  // GDAL takes a first property named "id" for the feature's own, and would list it twice.
  const columns = layerColumns.toSorted((a, b) => Number(a.name === 'id') - Number(b.name === 'id'));
  return ({ id, record, shape }, links) => {
    const properties = cellsOf(columns, record).map((cell, i) => {
      const { name, decimals } = columns[i];
      return `"${name}":${typeof cell === 'number' ? cell.toFixed(decimals) : JSON.stringify(cell)}`;
    });
    const rest = links ? `,"links":${JSON.stringify(links)}` : '';
    return `{"type":"Feature","id":${id},"geometry":${shape && asExported(shape)},"properties":{${properties.join()}}${rest}}`;
  };
}

export const collectionText = (features: readonly string[], numberMatched: number, links: Link[]): string =>
  `{"type":"FeatureCollection","numberMatched":${numberMatched},"numberReturned":${features.length},` +
  `"links":${JSON.stringify(links)},"features":[\n${features.join(',\n')}\n]}\n`;
