import { parseStation } from '../../../server/corridor/station-text.ts';
import type { GradePoint } from '../../../server/corridor/grade-line.ts';
import type { ImportedTable } from '../../../server/import/types.ts';
import { METRES_PER_FOOT, parseNumber } from '../../format/numbers.ts';

const bare = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]/g, '');

const STATION = /^(pvi|vpi)?sta(tion)?(ft|feet)?$/;
const DATUM = /navd(?:19)?88|ngvd(?:19)?29/;
const ELEVATION =
  /^(?:(?:topofrail|tor|tr|rail|pvi|vpi|pgl)?(?:elev(?:ation)?|el|z)|topofrail|tor)(ft|feet|m|met(?:er|re)s)?$/;

/** Reads a table of stations and elevations. `isUnitNamed` is false where feet were assumed. Any fault throws. */
export function readRailElevations(
  { fields, rows }: Pick<ImportedTable, 'fields' | 'rows'>,
  file: string,
): { points: GradePoint[]; isUnitNamed: boolean } {
  const [stations, elevations] = [STATION, ELEVATION].map((heading) =>
    fields.filter((each) => heading.test(bare(each).replace(DATUM, ''))),
  );
  if (stations.length !== 1 || elevations.length !== 1) {
    throw new Error(
      `${file} needs one column Station (in feet) and one Elevation (ft) or Elevation (m). It has ${fields.join(', ')}.`,
    );
  }
  if (rows.length < 2) throw new Error(`${file} needs two rows at least under its header.`);
  const unit = ELEVATION.exec(bare(elevations[0]).replace(DATUM, ''))?.[1];
  const perFoot = unit?.startsWith('m') ? METRES_PER_FOOT : 1;
  // A metric profile's plain chainages would pass for feet.
  const areFeet = STATION.exec(bare(stations[0]))?.[3] || rows.every((row) => /\+/.test(String(row[stations[0]])));
  if (perFoot !== 1 && !areFeet) {
    throw new Error(
      `${file} has elevations in meters, but its stations must be in feet. If they are, head their column "Station (ft)".`,
    );
  }
  const points = rows.map((row, i) => {
    const read = (column: string, parse: (cell: string) => number | null | undefined, expects: string): number => {
      const cell = String(row[column] ?? '');
      const value = parse(cell) ?? NaN;
      if (Number.isFinite(value)) return value;
      throw new Error(`${file}, row ${i + 1} under the header: "${column}" is "${cell}", but must be ${expects}.`);
    };
    return {
      stationFt: read(stations[0], parseStation, 'a station, such as 12+50'),
      elevationFt: Number((read(elevations[0], parseNumber, 'a number') / perFoot).toFixed(3)),
    };
  });
  return { points, isUnitNamed: unit !== undefined };
}
