import type { Term } from '../acoustics/term.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import { FRA_LOWEST_WALL_FT, wallsTerm, type WallCredit, type WallStatus } from '../acoustics/walls.ts';
import { densify } from '../corridor/ground.ts';
import type { LonLat, Plane, Xy } from '../corridor/plane.ts';
import type { Crossing, Slice } from '../corridor/wall-view.ts';
import type { ImportedLayer } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { inFile, warning, type Note } from '../note.ts';
import { readRecords } from '../study/records.ts';
import { wallFields, type LayerSpec } from '../study/schema.ts';
import { count, someOf } from '../words.ts';
import type { Conditions, Emission, WallShare } from './recorded-paths.ts';

export interface Wall {
  id: string;
  heightFt: number;
  status: WallStatus;
  drawn: LonLat[][];
  lines: Xy[][];
}

/** A wall this near the centerline stands on the viaduct's deck or the embankment's shoulder. */
const ON_STRUCTURE_FT = 25;

/** The walls of a barriers layer. `hasFra` says whether any train goes by the FRA manual. */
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
    const { heightFt, status = 'proposed' } = values;
    if (heightFt === undefined) noHeight.push(index);
    else if (!drawn.every((line) => line.every((at) => plane.covers(at)))) far.push(index);
    else {
      let id = values.id ?? `wall-${index + 1}`;
      while (ids.has(id)) id = `${id}-${index + 1}`;
      ids.add(id);
      if (hasFra && heightFt < FRA_LOWEST_WALL_FT) low.push(index);
      walls.push({
        id,
        heightFt,
        status,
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

/** One service as one receiver hears it. */
interface Listening {
  conditions: Conditions;
  emission: Emission;
  receiverHeightFt: number;
  /** What the cut or embankment already takes off here. */
  profileCreditDb: number;
}

/** The height of a wall over the rail, or over the edge of a cut; null if the receiver looks over it. */
function screeningHeightFt({ wall, along, offsetFt }: Crossing<Wall>, listening: Listening): number | null {
  const { profile, railHeightFt } = listening.conditions;
  const isRaised = (profile === 'aerial' || profile === 'embankment') && offsetFt <= ON_STRUCTURE_FT;
  const topFt = wall.heightFt + (isRaised ? railHeightFt : 0);
  const sourceFt = railHeightFt + TRAIN_MODELS[listening.emission.model].sourceHeightFt;
  if (topFt <= sourceFt + (listening.receiverHeightFt - sourceFt) * along) return null;
  return isRaised ? wall.heightFt : wall.heightFt - Math.max(0, railHeightFt);
}

/** What the walls in a receiver's view take off one service. Of walls one behind another, the best counts. */
export function wallsTermFor(slices: readonly Slice<Wall>[], listening: Listening): Term {
  const { model, speedMph } = listening.emission;
  const rule = TRAIN_MODELS[model].wallRule(speedMph);
  const parts: (WallCredit & { share: number })[] = [];
  for (const { share, crossings } of slices) {
    let best: WallCredit | null = null;
    for (const crossing of crossings) {
      const heightFt = screeningHeightFt(crossing, listening);
      const credit = heightFt === null ? null : rule(crossing.wall.status, heightFt, listening.profileCreditDb);
      if (credit && (!best || credit.creditDb > best.creditDb)) best = credit;
    }
    const last = parts.at(-1);
    if (best && last?.creditDb === best.creditDb && last.source === best.source) last.share += share;
    else if (best) parts.push({ ...best, share });
  }
  return wallsTerm(parts);
}

/** The share of the view in which each wall stands, whatever its height. */
export function wallShares(slices: readonly Slice<Wall>[]): WallShare[] {
  const shares = new Map<Wall, number>();
  for (const { share, crossings } of slices) {
    for (const [i, { wall }] of crossings.entries()) {
      const isRepeat = i > 0 && crossings.findIndex((other) => other.wall === wall) < i;
      if (!isRepeat) shares.set(wall, Math.min(1, (shares.get(wall) ?? 0) + share));
    }
  }
  return [...shares].map(([{ id, heightFt, status }, share]) => ({ id, heightFt, status, share }));
}
