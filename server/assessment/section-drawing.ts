import { z } from 'zod';
import { ROADBED_HALF_WIDTH_FT } from '../corridor/cross-section.ts';
import type { Operation, SoundPath } from './recorded-paths.ts';
import { SectionLines } from './section-lines.ts';

const point = z.tuple([z.number(), z.number()]);
const block = z.object({ fromFt: z.number(), toFt: z.number(), topFt: z.number() });

export const crossSectionSchema = z
  .object({
    measured: z.boolean().describe('Whether the ground is from an elevation model. If not, it is level, at 0.'),
    shapesLevel: z.boolean().describe('Whether the level follows from this section, as in the Detailed Analysis.'),
    ground: z.array(point).describe('As built.'),
    railFt: z.number(),
    onDeck: z.boolean(),
    deckHalfWidthFt: z.number(),
    ear: point,
    walls: z.array(
      z.object({ id: z.string(), atFt: z.number(), baseFt: z.number(), topFt: z.number(), share: z.number() }),
    ),
    rows: z.array(block).describe('The rows that were counted across the whole view.'),
    buildings: z.array(block.extend({ baseFt: z.number(), own: z.boolean() })).describe('Those that the section cuts.'),
    trees: z.array(block),
    sources: z.array(
      z.object({
        train: z.string(),
        name: z.string(),
        elevationFt: z.number(),
        edge: point.nullable().describe('What breaks its line of sight.'),
        pathDifferenceFt: z.number(),
      }),
    ),
  })
  .describe('In feet: distances from the centerline toward the receiver, and heights on one datum.')
  .meta({ id: 'CrossSection' });
export type CrossSection = z.infer<typeof crossSectionSchema>;

/** The vertical section of a path. Each wall is drawn where it stands in most of the view. */
export function crossSectionOf(path: SoundPath, { conditions, emissions }: Operation): CrossSection {
  const { distanceFt, land, rows, buildings = [], trees = [] } = path;
  const wallParts = path.wallParts?.toSorted((a, b) => b.share - a.share);
  const lines = new SectionLines({ ...path, wallParts }, conditions);
  const placed = lines.wallParts.flatMap(({ walls }) => walls);
  const walls = placed.filter((each) => each === placed.find(({ wall }) => wall === each.wall));
  const shapesLevel = emissions.some(({ propagation }) => propagation.analysis === 'detailed');
  return {
    measured: land !== undefined,
    shapesLevel,
    ground: lines.ground.map(({ atFt, elevationFt }) => [atFt, elevationFt]),
    railFt: lines.railFt,
    onDeck: conditions.profile === 'aerial',
    deckHalfWidthFt: conditions.edgeOffsetFt ?? ROADBED_HALF_WIDTH_FT,
    ear: [distanceFt, lines.earFt],
    walls: walls.map(({ wall: { id, share }, atFt, baseFt, topFt }) => ({ id, atFt, baseFt, topFt, share })),
    // The General Assessment counts its rows on level ground, whatever is drawn.
    rows: rows.map(({ fromFt, toFt, topFt }) => ({
      fromFt,
      toFt,
      topFt: topFt + (path.isDrawnOnly ? lines.naturalAt((fromFt + toFt) / 2) : 0),
    })),
    buildings: buildings.map(([fromFt, toFt, baseFt, topFt, own]) => ({ fromFt, toFt, baseFt, topFt, own: own === 1 })),
    trees: (trees.at(0) ?? []).map(([from, to, heightFt]) => ({
      fromFt: from * distanceFt,
      toFt: to * distanceFt,
      topFt: lines.naturalAt(((from + to) / 2) * distanceFt) + heightFt,
    })),
    sources: emissions.flatMap(({ train, subsources }) =>
      subsources.map(({ name, heightFt }) => {
        const { terrain, walls: inWay } = lines.line(heightFt, 'hard', 'FRA 2012');
        const wall = inWay.find(({ atFt }) => walls.some((each) => each.atFt === atFt));
        const edge = wall && wall.pathDifferenceFt > (terrain?.pathDifferenceFt ?? 0) ? wall : terrain;
        return {
          train,
          name,
          elevationFt: lines.sourceFt(heightFt),
          edge: edge && [edge.atFt, edge.topFt],
          pathDifferenceFt: edge?.pathDifferenceFt ?? 0,
        };
      }),
    ),
  };
}
