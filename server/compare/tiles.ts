// The map of a comparison, from its first side to its second.
import type { Feature, Point } from 'geojson';
import { tileBounds, type TileAddress } from '../export/tile-grid.ts';
import { changeOf, rankOf, type Change } from './change.ts';
import type { Match } from './match.ts';
import { COMPARED_THEMES, type SideSite } from './side.ts';

/** A tile is 512 pixels wide. Like marks within 4 of them would be drawn on top of each other. */
const CELLS_ACROSS = 128;

type Properties = Record<string, string | boolean>;

/** For each theme its change, and for a site that one side alone assesses, whether it has an impact there. */
function propertiesOf([before, after]: Match): Properties {
  const { id, source } = (after ?? before) as SideSite;
  const properties: Properties = { id, source };
  for (const theme of COMPARED_THEMES) {
    const change: Change | null = changeOf(before, after, theme);
    if (change) properties[theme] = change;
    if (change?.startsWith('only') && Math.max(rankOf(before, theme), rankOf(after, theme)) > 0)
      properties[`${theme}Impact`] = true;
  }
  return properties;
}

export class ComparisonMap {
  readonly #marks: { lon: number; lat: number; look: string; properties: Properties }[] = [];
  /** By side and then by that side's id. The first holds only the sites that the second lacks. */
  readonly #byId = [new Map<string, Properties>(), new Map<string, Properties>()];

  constructor(matches: readonly Match[]) {
    for (const match of matches) {
      const site = match[1] ?? match[0];
      if (!site) continue;
      const properties = propertiesOf(match);
      this.#byId[match[1] ? 1 : 0].set(site.id, properties);
      const { id, source, ...changes } = properties;
      const { lon, lat } = site;
      if (lon !== null && lat !== null && Object.keys(changes).length > 0)
        this.#marks.push({ lon, lat, look: JSON.stringify(changes), properties });
    }
  }

  /** A point for each site that either side assesses. */
  marks(address: TileAddress): Feature<Point>[] {
    const [west, south, east, north] = tileBounds(address);
    const cellDeg = 360 / 2 ** address.z / CELLS_ACROSS;
    const taken = new Set<string>();
    return this.#marks.flatMap(({ lon, lat, look, properties }): Feature<Point>[] => {
      if (lon < west || lon > east || lat < south || lat > north) return [];
      const cell = `${Math.floor(lon / cellDeg)} ${Math.floor(lat / cellDeg)} ${look}`;
      if (taken.has(cell)) return [];
      taken.add(cell);
      return [{ type: 'Feature', properties, geometry: { type: 'Point', coordinates: [lon, lat] } }];
    });
  }

  /** Gives the shapes of each side's sites their changes. */
  shapes(bySide: readonly Feature[][]): Feature[] {
    return bySide.flatMap((shapes, side) =>
      shapes.flatMap((shape) => {
        const properties = this.#byId[side].get(shape.properties?.id as string);
        return properties ? { ...shape, properties } : [];
      }),
    );
  }
}
