// Reads the layers of existing noise into the study's plane.
import type { z } from 'zod';
import { densify } from '../../corridor/ground.ts';
import { outlineOf, type Outline } from '../../corridor/outline.ts';
import { spanFt, type LonLat, type Plane, type Xy } from '../../corridor/plane.ts';
import type { Shape } from '../../import/types.ts';
import { InputError } from '../../input-error.ts';
import { inFile, warning, type Note } from '../../note.ts';
import { LAYER_KINDS } from '../../study/layer-uses.ts';
import type { KINDS } from '../../study/parts/existing.ts';
import { readRecords } from '../../study/records.ts';
import { count, someOf } from '../../words.ts';
import type { StudySetting } from '../setting.ts';

type Role = keyof typeof KINDS;
type ValuesOf<R extends Role> = Partial<z.infer<(typeof KINDS)[R]['fields']>>;

export interface Placed<R extends Role, Place> {
  /** Its position in the layer. */
  index: number;
  values: ValuesOf<R>;
  place: Place;
}

/** A kind of shape, and how to put one in the plane. It gives null for any other kind. */
interface Placing<Place> {
  shapes: string;
  place: (shape: Shape, plane: Plane) => Place | null;
}

function drawnLines({ type, coordinates }: Shape): LonLat[][] | null {
  return type === 'LineString'
    ? [coordinates as LonLat[]]
    : type === 'MultiLineString'
      ? (coordinates as LonLat[][])
      : null;
}

export const POINTS: Placing<Xy> = {
  shapes: 'points',
  place: (shape, plane) =>
    shape.type === 'Point'
      ? plane.toXy(shape.coordinates)
      : shape.type === 'MultiPoint' && shape.coordinates.length === 1
        ? plane.toXy(shape.coordinates[0])
        : null,
};

export const LINES: Placing<Xy[][]> = {
  shapes: 'lines',
  place: (shape, plane) => drawnLines(shape)?.map((line) => densify(line).map((at) => plane.toXy(at))) ?? null,
};

/** Contours are often published as lines, so a closed line counts as the area inside it. */
export const AREAS: Placing<Outline> = {
  shapes: 'polygons or closed lines',
  place(shape, plane) {
    const lines = drawnLines(shape);
    if (!lines) return shape.type.endsWith('Polygon') ? outlineOf(shape, plane) : null;
    const isClosed = (line: LonLat[]): boolean =>
      line.length > 3 && spanFt(plane.toXy(line[0]), plane.toXy(line[line.length - 1])) < 1;
    const coordinates = lines.map((line) => [[...line, line[0]]]);
    return lines.every(isClosed) ? outlineOf({ type: 'MultiPolygon', coordinates }, plane) : null;
  },
};

function firstPosition({ coordinates }: Shape): number[] {
  let nested: unknown[] = coordinates;
  while (Array.isArray(nested[0])) nested = nested[0];
  return nested as number[];
}

export const whichFeatures = (features: readonly number[]): string =>
  `feature ${someOf(features.map((index) => String(index + 1)))}`;

/** A note on some features of a layer, or none if there are none. */
export const noteOn = (file: string, features: readonly number[], note: (howMany: number) => Note): Note[] =>
  features.length > 0 ? [{ ...note(features.length), file, features: [...features] }] : [];

/** The features of a layer that have the right kind of shape. A study without the layer has none. */
export function readPlaced<R extends Role, Place>(
  { study, plane, layerFor, studyNotes }: StudySetting,
  role: R,
  { shapes, place }: Placing<Place>,
): { file: string; features: Placed<R, Place>[] } {
  const spec = study.layers[role];
  if (!spec) return { file: '', features: [] };
  const { file } = spec;
  const layer = layerFor(spec, role);
  // An analyst who has deleted the last feature from the map has done nothing wrong.
  if (layer.features.length === 0) {
    studyNotes.push(warning('empty-layer', `${file} holds no features, so it gives no existing noise.`));
    return { file, features: [] };
  }
  const { records, notes } = readRecords(layer, spec, LAYER_KINDS[role].fields);
  const features: Placed<R, Place>[] = [];
  const [misshapen, far]: number[][] = [[], []];
  for (const { index, geometry, values } of records) {
    if (geometry && !plane.covers(firstPosition(geometry))) far.push(index);
    else {
      const placed = geometry && place(geometry, plane);
      if (placed) features.push({ index, values: values as ValuesOf<R>, place: placed });
      else misshapen.push(index);
    }
  }
  const remedy = 'Check its coordinate system ("crs"), and the order of longitude and latitude.';
  if (features.length === 0) {
    throw new InputError(
      far.length > 0
        ? `${file} lies hundreds of miles from the project. ${remedy}`
        : `${file} holds no ${shapes}, so it cannot be the ${role} layer. Check which file is which.`,
    );
  }
  studyNotes.push(
    ...inFile(file, [...layer.notes, ...notes]),
    ...noteOn(file, misshapen, (n) =>
      warning('wrong-shape', `${file}: only ${shapes} can be used, which leaves out ${count(n, 'feature')}.`),
    ),
    ...noteOn(file, far, (n) =>
      warning(
        'stray-shapes',
        `${file}: ${count(n, 'feature lies', 'features lie')} hundreds of miles from the project. ${remedy}`,
      ),
    ),
  );
  return { file, features };
}
