import { readme, type Fact } from '../about.ts';
import type { Table } from '../table.ts';
import { batched, writeZip } from '../zip.ts';
import { csvLines } from './csv.ts';

/** A feature to a line. */
export function* featureCollection({ columns, rows }: Table): Generator<string> {
  yield '{"type":"FeatureCollection","features":[\n';
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  for (const [i, { cells, shape }] of rows.entries()) {
    // An object with this many keys is slow to build.
    const properties = cells.map((cell, c) => keys[c] + JSON.stringify(cell)).join(',');
    yield `${i > 0 ? ',\n' : ''}{"type":"Feature","properties":{${properties}},"geometry":${JSON.stringify(shape)}}`;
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
