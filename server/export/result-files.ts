import type { ResultTable } from '../assessment/findings.ts';
import type { Contour, Receiver, Summary } from '../assessment/results.ts';
import { csvLines } from './formats/csv.ts';
import { featureCollection } from './formats/geojson.ts';
import { contourLayer, streamedReceivers } from './layers.ts';
import { exportedTable } from './table.ts';

export interface ResultRows {
  receivers: Receiver[];
  contours: Contour[];
}

const receiversCsv = ({ receivers }: ResultRows): Iterable<string> => csvLines(streamedReceivers(receivers));
const receiversGeoJson = ({ receivers }: ResultRows): Iterable<string> =>
  featureCollection(streamedReceivers(receivers));
const contoursGeoJson = ({ contours }: ResultRows): Iterable<string> => featureCollection(contourLayer(contours));

/** The files of one alternative. The command line and the API both write them from here. */
export const RESULT_FILES = {
  'receivers.csv': { mediaType: 'text/csv; charset=utf-8', write: receiversCsv },
  'receivers.geojson': { mediaType: 'application/geo+json', write: receiversGeoJson },
  'contours.geojson': { mediaType: 'application/geo+json', write: contoursGeoJson },
} as const;

export type ResultFileName = keyof typeof RESULT_FILES;
export const RESULT_FILE_NAMES = Object.keys(RESULT_FILES) as [ResultFileName, ...ResultFileName[]];

export const tableCsv = (table: ResultTable): string => [...csvLines(exportedTable(table))].join('');

/** Files carry one decimal. Verdicts were reached on the unrounded values. */
const rounded = (key: string, value: unknown): unknown =>
  typeof value === 'number' && /(Ft|Mph|Dba|Vdb)$/.test(key) ? Number(value.toFixed(1)) : value;

export const summaryJson = (summary: Summary): string => `${JSON.stringify(summary, rounded, 2)}\n`;
