import { FRA_LOWEST_WALL_FT, type WallStatus } from '../acoustics/walls.ts';
import { densify } from '../corridor/ground.ts';
import type { LonLat, Plane, Xy } from '../corridor/plane.ts';
import type { ImportedLayer } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { inFile, warning, type Note } from '../note.ts';
import { readRecords } from '../study/records.ts';
import { wallFields, type LayerSpec } from '../study/schema.ts';
import { count, someOf } from '../words.ts';

export interface Wall {
  id: string;
  /** The stepped wall of which it is a panel, or else its own id. */
  wall: string;
  heightFt: number;
  status: WallStatus;
  absorptive: boolean;
  drawn: LonLat[][];
  lines: Xy[][];
}

/** The walls of a barriers layer. `hasFra` says whether any train goes by FRA's General Assessment. */
export function readWalls(
  layer: ImportedLayer,
  spec: LayerSpec,
  plane: Plane,
  hasFra: boolean,
): { walls: Wall[]; notes: Note[] } {
  const { file } = spec;
  // An analyst who has deleted the last wall from the map has done nothing wrong.
  if (layer.features.length === 0) return { walls: [], notes: [warning('no-walls', `${file} holds no walls.`)] };
  const { records, notes } = readRecords(layer, spec, wallFields);
  const walls: Wall[] = [];
  const [notLines, noHeight, low, far]: number[][] = [[], [], [], []];
  const ids = new Set<string>();
  for (const { index, geometry, values } of records) {
    if (geometry?.type !== 'LineString' && geometry?.type !== 'MultiLineString') {
      notLines.push(index);
      continue;
    }
    const drawn = (geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates) as LonLat[][];
    const { heightFt, status = 'proposed', absorptive = false } = values;
    if (heightFt === undefined) noHeight.push(index);
    else if (!drawn.every((line) => line.every((at) => plane.covers(at)))) far.push(index);
    else {
      let id = values.id ?? `wall-${index + 1}`;
      while (ids.has(id)) id = `${id}-${index + 1}`;
      ids.add(id);
      if (hasFra && heightFt < FRA_LOWEST_WALL_FT) low.push(index);
      walls.push({
        id,
        wall: values.wall ?? id,
        heightFt,
        status,
        absorptive,
        drawn,
        lines: drawn.map((line) => densify(line).map((at) => plane.toXy(at))),
      });
    }
  }

  const which = (features: number[]): string =>
    `${count(features.length, 'wall')} (feature ${someOf(features.map((index) => String(index + 1)))})`;
  if (notLines.length === records.length)
    throw new InputError(`${file} holds no lines, so it cannot be the barriers layer. Draw each wall as a line.`);
  if (far.length > 0) {
    const remedy = 'Check its coordinate system ("crs"), and look for a stray vertex.';
    throw new InputError(`${file} has ${which(far)} hundreds of miles from the track. ${remedy}`);
  }
  if (noHeight.length > 0) {
    const remedy = 'Fill it in, name its column in "fields.heightFt", or set "defaults.heightFt".';
    throw new InputError(`${file} gives no height for ${which(noHeight)}. ${remedy}`);
  }
  if (notLines.length > 0) {
    const message = `${file}: ${count(notLines.length, 'feature is', 'features are')} not a line, and shield nothing.`;
    notes.push({ ...warning('not-a-line', message), features: notLines });
  }
  if (low.length > 0) {
    const message = `${file}: FRA 2012 gives no credit under ${FRA_LOWEST_WALL_FT} ft, which leaves out ${which(low)}.`;
    notes.push({ ...warning('low-walls', message), features: low });
  }
  return { walls, notes: inFile(file, [...layer.notes, ...notes]) };
}
