import { toMultiPolygon } from '../../corridor/clip.ts';
import { signedAreaSqFt } from '../../corridor/outline.ts';
import type { Plane } from '../../corridor/plane.ts';
import { Terrain } from '../../corridor/terrain.ts';
import { isElevationModel, unpackTile, type ElevationTile, type ElevationUnit } from '../../import/elevation-tiles.ts';
import { InputError } from '../../input-error.ts';
import { inFile, info, warning, type Note } from '../../note.ts';
import type { Study } from '../../study/schema.ts';
import type { MapFeature } from '../findings.ts';
import type { StudySetting } from '../setting.ts';

export const FT_PER_UNIT: Record<ElevationUnit, number> = { ft: 1, m: 1 / 0.3048 };
const UNIT_NAMES: Record<ElevationUnit, string> = { ft: 'feet', m: 'meters' };

type TerrainSpec = NonNullable<Study['layers']['terrain']>;

/** The study's elevation model, in its plane and in feet. */
export interface Ground {
  file: string;
  terrain: Terrain;
  /** Its outline, for the map. */
  features: () => MapFeature[];
}

const rounded = (value: number): string => Math.round(value).toLocaleString('en-US');

const rangeOf = (tiles: readonly ElevationTile[], factor: (tile: ElevationTile) => number = () => 1): string =>
  `${rounded(tiles.reduce((least, tile) => Math.min(least, tile.lowest * factor(tile)), Infinity))} to ` +
  rounded(tiles.reduce((most, tile) => Math.max(most, tile.highest * factor(tile)), -Infinity));

/** A model in feet on a map in meters is common, and so is the reverse. So the map's unit says nothing. */
function checkUnit({ file, elevationUnit }: TerrainSpec, tiles: readonly ElevationTile[]): Note[] {
  const declared = [...new Set(tiles.map(({ unit }) => unit))];
  if (declared.includes('ft') && declared.includes('m') && elevationUnit) {
    throw new InputError(
      `${file} holds files in feet and files in meters, so "elevationUnit" cannot be right for all. Remove it, and declare each file's own unit.`,
    );
  }
  if (!elevationUnit) {
    if (declared.includes(null)) {
      throw new InputError(
        `${file} does not say whether its elevations, ${rangeOf(tiles)}, are feet or meters. Set the terrain's "elevationUnit" to "ft" or "m". USGS models are in meters; state and county ones are often in feet.`,
      );
    }
    const units = declared.map((unit) => UNIT_NAMES[unit as ElevationUnit]).join(' and ');
    return [info('elevation-unit', `${file}: elevations were read in ${units}, as the file declares.`)];
  }
  const other = declared.find((unit) => unit !== null && unit !== elevationUnit);
  if (!other) return [];
  const message = `${file}: elevations were read in ${UNIT_NAMES[elevationUnit]}, as "elevationUnit" says, although the file declares ${UNIT_NAMES[other]}. Check one against a known height.`;
  return [warning('elevation-unit-overruled', message)];
}

function readGround(spec: TerrainSpec, { layerFor, plane, studyNotes }: StudySetting): Ground {
  const { file, elevationUnit } = spec;
  const layer = layerFor(spec, 'terrain');
  if (!isElevationModel(layer))
    throw new InputError(`${file} is not an elevation model, so it cannot be the terrain. Give a GeoTIFF.`);
  const tiles = layer.features.flatMap((feature) => unpackTile(feature) ?? []);
  studyNotes.push(...inFile(file, layer.notes), ...checkUnit(spec, tiles));

  const factorOf = ({ unit }: ElevationTile): number => FT_PER_UNIT[elevationUnit ?? (unit as ElevationUnit)];
  const placed = tiles
    .filter(({ corners }) => plane.covers(corners[0]))
    .map((tile) => {
      const [a, b, c, d] = tile.corners.map((corner) => plane.toXy(corner));
      const [{ columns, rows }, factor] = [tile, factorOf(tile)];
      return { columns, rows, corners: [a, b, c, d] as const, elevationsFt: () => tile.read().map((z) => z * factor) };
    });
  const features = (): MapFeature[] => {
    const rings = placed.map(({ corners }) => [...corners, corners[0]]);
    const geometry = toMultiPolygon(
      rings.map((ring) => (signedAreaSqFt(ring) > 0 ? ring : ring.reverse())),
      plane,
    );
    const detail = `${file}: the ground is at ${rangeOf(tiles, factorOf)} ft`;
    return geometry ? [{ kind: 'terrain', label: 'Terrain', detail, geometry }] : [];
  };
  return { file, terrain: new Terrain(placed), features };
}

const grounds = new WeakMap<Plane, Ground>();

/** It is read once for all the alternatives of a run, which share their plane. */
export function groundOf(setting: StudySetting): Ground | null {
  const spec = setting.study.layers.terrain;
  if (!spec) return null;
  const ground = grounds.get(setting.plane) ?? readGround(spec, setting);
  grounds.set(setting.plane, ground);
  return ground;
}
