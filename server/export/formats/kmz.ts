import type { Position } from 'geojson';
import { factLines, type Fact } from '../about.ts';
import { recordOf, type Cell, type Column, type ExportShape, type Table } from '../table.ts';
import { batched, writeZip } from '../zip.ts';

type Row = Record<string, Cell>;

interface Look {
  name: (row: Row) => string;
  style: (row: Row) => string;
  /** Whether it shows when the file is opened. The rest can be ticked. */
  shown: (row: Row) => boolean;
}

/** As rrggbb. */
const COLOURS: Record<string, string> = {
  severe: 'c81e1e',
  moderate: 'f59e0b',
  none: '4d9f6c',
  'not-assessed': '9ca3af',
  startle: '7c3aed',
  wildlife: '0d9488',
  level: '2563eb',
  track: 'ffffff',
  walls: '22d3ee',
};
const TYPES: Record<Column['type'], string> = { text: 'string', integer: 'int', real: 'double', boolean: 'bool' };

const isImpacted = ({ impact }: Row): boolean => impact === 'moderate' || impact === 'severe';
const SITE_LOOK: Look = { name: ({ id }) => String(id), style: ({ impact }) => String(impact), shown: isImpacted };
const FEATURE_LOOK: Look = {
  name: ({ label, kind }) => String(label || kind),
  style: () => 'track',
  shown: () => false,
};
const LOOKS: Partial<Record<string, Look>> = {
  contours: {
    name: ({ kind, category, shielded, metric, levelDba, label }) =>
      [
        kind,
        ...(label ? [label] : [category && `category ${category}`, levelDba && `${metric} ${levelDba} dBA`]),
        shielded && 'shielded',
      ]
        .filter(Boolean)
        .join(', '),
    style: ({ kind }) => (String(kind) in COLOURS ? String(kind) : 'level'),
    shown: ({ kind, category, shielded }) => category === 2 && !shielded && (kind === 'moderate' || kind === 'severe'),
  },
  feature_points: FEATURE_LOOK,
  feature_lines: FEATURE_LOOK,
  feature_areas: FEATURE_LOOK,
  track: {
    name: ({ track, profile, speedMph }) => `${track}: ${profile}, ${speedMph} mph`,
    style: () => 'track',
    shown: () => true,
  },
  stations: { name: ({ station }) => String(station), style: () => 'track', shown: () => false },
  walls: { name: ({ id }) => String(id), style: () => 'walls', shown: () => true },
};

/**
 * Viewers read names and values as HTML once the XML is decoded, so escaping is not enough: a "<" that would open a
 * tag, and the "$[" of a balloon's placeholder, become their full-width forms.
 */
const text = (value: string): string =>
  value
    .replace(/<(?=[a-z/!?])/gi, '＜')
    .replaceAll('$[', '$［')
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>]/g, (sign) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[sign] as string);

const coordinates = (line: readonly Position[]): string =>
  `<coordinates>${line.map((at) => at.join()).join(' ')}</coordinates>`;

function polygon(rings: Position[][]): string {
  const boundaries = rings.map((ring, i) => {
    const tag = i === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return `<${tag}><LinearRing>${coordinates(ring)}</LinearRing></${tag}>`;
  });
  return `<Polygon>${boundaries.join('')}</Polygon>`;
}

function geometry(shape: ExportShape): string {
  if (shape.type === 'Point') return `<Point>${coordinates([shape.coordinates])}</Point>`;
  if (shape.type === 'MultiPolygon') return `<MultiGeometry>${shape.coordinates.map(polygon).join('')}</MultiGeometry>`;
  return `<LineString><tessellate>1</tessellate>${coordinates(shape.coordinates)}</LineString>`;
}

function style([id, rgb]: [string, string]): string {
  const bgr = rgb.replace(/(..)(..)(..)/, '$3$2$1');
  return (
    `<Style id="style-${id}"><IconStyle><color>ff${bgr}</color><scale>0.5</scale></IconStyle>` +
    `<LabelStyle><scale>${id === 'track' ? 0.7 : 0}</scale></LabelStyle>` +
    `<LineStyle><color>ff${bgr}</color><width>${id === 'track' || id === 'walls' ? 4 : 1.5}</width></LineStyle>` +
    `<PolyStyle><color>55${bgr}</color></PolyStyle></Style>\n`
  );
}

function schema({ name, columns }: Table): string {
  const fields = columns.map((column) => `<SimpleField name="${column.name}" type="${TYPES[column.type]}"/>`);
  return `<Schema name="${name}" id="schema-${name}">${fields.join('')}</Schema>\n`;
}

/** A Document rather than a Folder, since GDAL finds the schema of a KMZ's layer only inside it. */
function* folder(table: Table): Generator<string> {
  const { name, columns, rows } = table;
  const look = LOOKS[name] ?? SITE_LOOK;
  yield `<Document><name>${name}</name>\n${schema(table)}`;
  for (const { cells, shape } of rows) {
    const row = recordOf(columns, cells);
    const data = columns.map((column, i) => {
      const cell = cells[i];
      if (cell === null || cell === '') return '';
      return `<SimpleData name="${column.name}">${typeof cell === 'string' ? text(cell) : Number(cell)}</SimpleData>`;
    });
    yield (
      `<Placemark><name>${text(look.name(row))}</name><visibility>${Number(look.shown(row))}</visibility>` +
      `<styleUrl>#style-${look.style(row)}</styleUrl>` +
      `<ExtendedData><SchemaData schemaUrl="#schema-${name}">${data.join('')}</SchemaData></ExtendedData>` +
      `${shape ? geometry(shape) : ''}</Placemark>\n`
    );
  }
  yield '</Document>\n';
}

function* document(title: string, layers: readonly Table[], facts: readonly Fact[]): Generator<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n';
  const description = factLines(facts).map(text).join('&lt;br&gt;\n');
  yield `<name>${text(title)}</name><description>${description}</description>\n`;
  yield* Object.entries(COLOURS).map(style);
  for (const layer of layers) yield* folder(layer);
  yield '</Document></kml>\n';
}

export const writeKmz = (
  filePath: string,
  title: string,
  layers: readonly Table[],
  facts: readonly Fact[],
): Promise<void> => writeZip(filePath, (add) => add('doc.kml', batched(document(title, layers, facts))));
