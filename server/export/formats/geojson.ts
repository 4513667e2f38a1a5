import { readme, type Fact } from '../about.ts';
import { remembering, type Streamed, type Table } from '../table.ts';
import { batched, writeZip } from '../zip.ts';
import { csvLines } from './csv.ts';

/** A feature to a line. */
export function* featureCollection({ columns, rows }: Streamed): Generator<string> {
  yield '{"type":"FeatureCollection","features":[\n';
  // An object with this many keys is slow to build.
  const writers = columns.map(({ name }, c) => {
    const key = `${c > 0 ? ',' : ''}${JSON.stringify(name)}:`;
    return remembering((cell) => key + JSON.stringify(cell));
  });
  let separator = '';
  for (const { cells, shape } of rows) {
    const properties = cells.map((cell, c) => writers[c](cell)).join('');
    yield `${separator}{"type":"Feature","properties":{${properties}},"geometry":${JSON.stringify(shape)}}`;
    separator = ',\n';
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
