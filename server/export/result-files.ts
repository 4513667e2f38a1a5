import { stringify } from 'csv-stringify/sync';
import { receiverSchema, type Contour, type Receiver, type Summary } from '../assessment/results.ts';

export interface ResultRows {
  receivers: Receiver[];
  contours: Contour[];
}

const COLUMNS = Object.keys(receiverSchema.shape) as (keyof Receiver)[];

/** Files carry one decimal. Verdicts were reached on the unrounded values. */
function decimalsOf(key: string): number | undefined {
  if (key === 'lon' || key === 'lat') return 7;
  return /(Ft|Mph|Dba|Vdb)$/.test(key) ? 1 : undefined;
}

function rounded(key: string, value: unknown): unknown {
  const decimals = decimalsOf(key);
  return typeof value === 'number' && decimals ? Number(value.toFixed(decimals)) : value;
}

function csvCell(key: string, value: Receiver[keyof Receiver]): string {
  if (typeof value === 'number') return value.toFixed(decimalsOf(key) ?? 0);
  // A spreadsheet would run text that begins so as a formula.
  return typeof value === 'string' && /^[=+\-@\t\r]/.test(value) ? `'${value}` : String(value ?? '');
}

function receiversCsv({ receivers }: ResultRows): string {
  const rows = receivers.map((receiver) => COLUMNS.map((key) => csvCell(key, receiver[key])));
  const text = stringify([COLUMNS, ...rows]);
  // Excel needs a byte-order mark to read accents. Plain ASCII is spared it, since some tools trip on one.
  return /[^\p{ASCII}]/u.test(text) ? `\ufeff${text}` : text;
}

const collection = (features: readonly object[]): string =>
  `{"type":"FeatureCollection","features":[\n${features.map((feature) => JSON.stringify(feature)).join(',\n')}\n]}\n`;

const receiversGeoJson = ({ receivers }: ResultRows): string =>
  collection(
    receivers.map((receiver) => {
      const properties = Object.fromEntries(COLUMNS.map((key) => [key, rounded(key, receiver[key])]));
      const geometry = receiver.lon === null ? null : { type: 'Point', coordinates: [properties.lon, properties.lat] };
      return { type: 'Feature', properties, geometry };
    }),
  );

const contoursGeoJson = ({ contours }: ResultRows): string =>
  collection(
    contours.map(({ kind, category, shielded, metric, levelDba, geometry }) => ({
      type: 'Feature',
      properties: { kind, category, shielded, metric, levelDba: rounded('levelDba', levelDba) },
      geometry,
    })),
  );

/** The files of one alternative. The command line and the API both write them from here. */
export const RESULT_FILES = {
  'receivers.csv': { mediaType: 'text/csv; charset=utf-8', write: receiversCsv },
  'receivers.geojson': { mediaType: 'application/geo+json', write: receiversGeoJson },
  'contours.geojson': { mediaType: 'application/geo+json', write: contoursGeoJson },
} as const;

export type ResultFileName = keyof typeof RESULT_FILES;
export const RESULT_FILE_NAMES = Object.keys(RESULT_FILES) as [ResultFileName, ...ResultFileName[]];

export const summaryJson = (summary: Summary): string => `${JSON.stringify(summary, rounded, 2)}\n`;
