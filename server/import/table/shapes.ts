import { wktToGeoJSON } from 'betterknown';
import type { Geometry } from 'geojson';
import { InputError } from '../../input-error.ts';
import { warning, type Note } from '../../note.ts';
import { WGS84 } from '../crs.ts';
import { featureNotes, placeOf, quoted } from '../feature-notes.ts';
import type { RawLayer } from '../format.ts';
import { allPositions, isUsDegrees, positionsOf } from '../positions.ts';
import { parseCoordinate } from './numbers.ts';
import type { Table } from './table.ts';
import { checkedGeometry } from '../formats/geojson-geometry.ts';

type Located = Pick<RawLayer, 'geometries' | 'crs' | 'whyNoCrs' | 'namedDegrees' | 'declaredType' | 'notes'>;

/** The ways that spreadsheets and databases say "no value". */
const BLANK = /^(|-|#?n\/?a|nan|null|<null>|none|\\N)$/i;

function refuse(table: Table, position: number, column: number, problem: string): never {
  throw new InputError(`${placeOf(table, position)}, column ${quoted(table.header[column])}: ${problem}`);
}

export function pointsOf(table: Table, { x, y, degrees }: { x: number; y: number; degrees: boolean }): Located {
  const atZero: number[] = [];
  const geometries = table.rows.map((row, position): Geometry | null => {
    if (BLANK.test(row[x]) && BLANK.test(row[y])) return null;
    const coordinates = [x, y].map((column) => {
      const value = parseCoordinate(row[column]);
      if (Number.isFinite(value)) return value;
      const problem = row[column] === '' ? 'the coordinate is missing' : `${quoted(row[column])} is not a number`;
      return refuse(
        table,
        position,
        column,
        `${problem}. Write a decimal number such as -71.0854, or leave both coordinates blank.`,
      );
    });
    if (coordinates.some((value) => value !== 0)) return { type: 'Point', coordinates };
    atZero.push(position);
    return null;
  });
  const finding =
    'had the coordinates 0, 0, which is how a failed address search is written. They were taken as blank.';
  return {
    geometries,
    crs: degrees ? WGS84.definition : null,
    whyNoCrs: `the columns ${quoted(table.header[x])} and ${quoted(table.header[y])} are not named longitude and latitude`,
    namedDegrees: degrees,
    declaredType: 'Point',
    notes: featureNotes(table, atZero, { severity: 'warning', code: 'zero-coordinates' }, finding),
  };
}

function parseWkt(text: string, refuseWith: (problem: string) => never): Geometry | null {
  const unreadable = 'it is cut short, or is not a point, line or polygon';
  let parsed: Geometry | null;
  try {
    parsed = wktToGeoJSON(text);
  } catch {
    refuseWith(unreadable);
  }
  if (parsed === null && !/^[a-z ]+empty$/i.test(text)) refuseWith(unreadable);
  const geometry = checkedGeometry(parsed, refuseWith);
  // The parser stops at the first thing that it does not know and returns what it has, so the text must all be used.
  const written = text.split(/[(),]/).filter((piece) => /\d/.test(piece));
  const isPosition = (piece: string): boolean =>
    piece
      .trim()
      .split(/\s+/)
      .every((word) => !Number.isNaN(Number(word)));
  const isBalanced = text.split('(').length === text.split(')').length;
  if (!isBalanced || written.length !== positionsOf(geometry).length || !written.every(isPosition))
    refuseWith(unreadable);
  return geometry;
}

export function wktShapesOf(table: Table, column: number, hasGivenCrs: boolean): Located {
  const codes = new Set<string | undefined>();
  const geometries = table.rows.map((row, position) => {
    const cell = row[column];
    if (BLANK.test(cell)) return null;
    const srid = /^SRID=(\d+);\s*/i.exec(cell);
    const refuseWith = (problem: string): never =>
      refuse(
        table,
        position,
        column,
        `${quoted(cell)} is not valid WKT: ${problem}. Write it like POINT (-71.08 42.37).`,
      );
    const geometry = parseWkt(cell.slice(srid?.[0].length), refuseWith);
    if (geometry && codes.add(srid?.[1]).size > 1) {
      refuse(table, position, column, 'the SRID differs from that of the rows above. Export all rows in one system.');
    }
    return geometry;
  });
  const [code] = codes;
  if (code !== undefined && code !== '0') return { geometries, crs: `EPSG:${code}`, notes: [] };

  const positions = allPositions(geometries);
  const notes: Note[] = [];
  if (hasGivenCrs || positions.length === 0 || !positions.every(isUsDegrees)) {
    return { geometries, crs: null, whyNoCrs: `the WKT in ${quoted(table.header[column])} names none`, notes };
  }
  notes.push(
    warning(
      'crs-assumed',
      `${table.subject}: the WKT is in longitude and latitude, and was taken as WGS84. If its datum is another, give "crs".`,
    ),
  );
  return { geometries, crs: WGS84.definition, notes };
}
