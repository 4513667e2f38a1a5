import { readme, type Fact } from '../about.ts';
import { recordOf, type Table } from '../table.ts';
import { batched, writeZip } from '../zip.ts';
import { csvLines } from './csv.ts';

/** A feature to a line. */
export function* featureCollection({ columns, rows }: Table): Generator<string> {
  yield '{"type":"FeatureCollection","features":[\n';
  for (const [i, { cells, shape }] of rows.entries()) {
    const feature = { type: 'Feature', properties: recordOf(columns, cells), geometry: shape };
    yield (i > 0 ? ',\n' : '') + JSON.stringify(feature);
  }
  yield '\n]}\n';
}

export const writeGeoJson = (
  filePath: string,
  layers: readonly Table[],
  facts: readonly Fact[],
  others: readonly Table[],
): Promise<void> =>
  writeZip(filePath, async (add) => {
    for (const layer of layers) await add(`${layer.name}.geojson`, batched(featureCollection(layer)));
    for (const table of others) await add(`${table.name}.csv`, batched(csvLines(table)));
    await add('README.txt', [readme(facts, [...layers, ...others])]);
  });
