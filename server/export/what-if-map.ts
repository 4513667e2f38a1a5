// The layers of a run's tiles, for an outcome that is not stored.
import { bbox, feature, lineString, point } from '@turf/turf';
import type { Feature } from 'geojson';
import { drawTracks } from '../assessment/assess.ts';
import { openContours } from '../assessment/contours-part.ts';
import type { Land } from '../assessment/land.ts';
import { THEMES, verdictOf } from '../assessment/themes.ts';
import type { Outcome, SiteOutcome } from '../assessment/what-if.ts';
import { BoxIndex } from '../corridor/box-index.ts';
import { formatStation } from '../corridor/station-text.ts';
import type { Shape } from '../import/types.ts';
import { SHAPES_FROM_ZOOM, tileBounds, type TileAddress } from './tile-grid.ts';
import { fittedTile, tileSource, type TileSource } from './tiles.ts';

type Shapes = BoxIndex<{ position: number; shape: Shape }>;

const indexOf = (shapes: readonly (Shape | null)[]): Shapes =>
  new BoxIndex(
    shapes.flatMap((shape, position) => (shape ? { position, shape } : [])),
    ({ shape }) => {
      const [minX, minY, maxX, maxY] = bbox(shape);
      return { minX, minY, maxX, maxY };
    },
  );

const indexes = new WeakMap<Land, Shapes>();
const corridors = new WeakMap<Outcome, TileSource>();

function corridorOf({ model }: Outcome): TileSource {
  const { sections, stations, walls } = drawTracks(model);
  return tileSource({
    contours: openContours(model).map(({ geometry, kind, category, levelDba, label }) =>
      feature(geometry, {
        kind,
        category: category ?? 0,
        levelDba: levelDba ?? 0,
        shielded: false,
        label: label ?? '',
      }),
    ),
    track: sections.map(({ line, track, profile, speedMph, fromFt, toFt }) =>
      lineString(line, { track, profile, speedMph, fromFt, toFt }),
    ),
    stations: stations.map(({ at, stationFt, bearingDeg }) =>
      point(at, { station: formatStation(stationFt), stationFt, bearingDeg }),
    ),
    walls: walls.map(({ line, id, heightFt, status }) => lineString(line, { id, heightFt, status })),
  });
}

function propertiesOf({ site: { id, source }, receiver }: SiteOutcome): Record<string, string | null> {
  const properties: Record<string, string | null> = { id, source, impact: receiver.impact, landUse: receiver.landUse };
  for (const theme of THEMES) properties[theme] = verdictOf(receiver, theme);
  return properties;
}

function dotOf(outcome: SiteOutcome): Feature[] {
  const { counted, lon, lat } = outcome.receiver;
  const properties = propertiesOf(outcome);
  const isJudged = THEMES.some((theme) => properties[theme] !== 'not-assessed');
  return counted && isJudged && lon !== null && lat !== null ? [point([lon, lat], properties)] : [];
}

/** It has no buildings or features, and of contours only those of noise on open ground. */
export function whatIfTile(outcome: Outcome, address: TileAddress): Uint8Array {
  const { land, sites } = outcome;
  if (!indexes.has(land)) indexes.set(land, indexOf(land.sites.map(({ geometry }) => geometry)));
  if (!corridors.has(outcome)) corridors.set(outcome, corridorOf(outcome));
  const [minX, minY, maxX, maxY] = tileBounds(address);
  const inside = (indexes.get(land) as Shapes)
    .within({ minX, minY, maxX, maxY })
    .sort((a, b) => a.position - b.position);
  const local: Record<string, Feature[]> =
    address.z < SHAPES_FROM_ZOOM
      ? { dots: inside.flatMap(({ position }) => dotOf(sites[position])) }
      : { sites: inside.map(({ position, shape }) => feature(shape, propertiesOf(sites[position]))) };
  return fittedTile(corridors.get(outcome) as TileSource, local, address);
}
