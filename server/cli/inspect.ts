import path from 'node:path';
import { inspectFile, type ReadOptions } from '../import/index.ts';
import { count } from '../words.ts';
import { noteLines, print, ProgressLine } from './terminal.ts';

export interface InspectOptions extends ReadOptions {
  json?: boolean;
}

export async function inspectCommand(file: string, { json, ...options }: InspectOptions): Promise<void> {
  const name = path.basename(file);
  const progress = new ProgressLine();
  progress.reading(name);
  const inspection = await inspectFile({ path: file, name }, options);
  progress.clear();
  const { layers, tables = [], gtfs } = inspection;
  const lines = layers.flatMap(({ name, featureCount, geometryType, crs, crsName, bbox, fields }) => [
    `${name}: ${count(featureCount, 'feature')}, ${geometryType}`,
    `  CRS     ${[...new Set([crs ?? 'none', crsName ?? []].flat())].join(', ')}`,
    `  Extent  ${bbox?.map((degrees) => degrees.toFixed(6)).join(', ') ?? 'unknown'}`,
    `  Fields  ${fields.join(', ') || 'none'}`,
  ]);
  for (const { name, fields } of tables)
    lines.push(`${name}: a table without geometry`, `  Fields  ${fields.join(', ')}`);
  if (gtfs) {
    lines.push(`Routes, with service from ${gtfs.firstDate} to ${gtfs.lastDate}:`);
    lines.push(...gtfs.routes.map(({ id, name }) => `  ${id}  ${name}`));
  }
  print(json ? JSON.stringify(inspection, null, 2) : [...lines, ...noteLines(inspection.notes)].join('\n'));
}
