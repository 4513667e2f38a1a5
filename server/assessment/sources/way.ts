import type { Term } from '../../acoustics/term.ts';
import type { Xy } from '../../corridor/plane.ts';
import { STRIP_WIDTH_FT } from '../../corridor/point-rows.ts';
import type { SourceSetting } from '../alternative.ts';
import type { Listener } from '../placement.ts';
import type { Way } from '../recorded-paths.ts';
import type { Facing } from '../surroundings.ts';
import type { Piece, Spot } from './piece.ts';

/** What stands between a spot of a source and an ear. */
export function wayFrom(piece: Piece, spot: Spot, at: Xy, listener: Listener, setting: SourceSetting): Way {
  const { surroundings } = setting.paths;
  const { isPoint, isOnTrack, rail } = piece.shape;
  const facing: Facing = { from: at, to: spot.to, distanceFt: Math.max(0.1, spot.distanceFt) };
  if (!isPoint) facing.edgesWithin = (reachFt) => piece.edgesNear(at, reachFt);
  if (rail)
    facing.rail = { track: rail.track, stationFt: spot.stationFt, railHeightFt: rail.section.conditions.railHeightFt };
  const way = surroundings.wayTo(facing, listener, null);

  // An analyst counts rows toward the track, so that count holds for what stands on it, or where there is none.
  if (listener.rowsOverride !== null && (isOnTrack || setting.tracks.length === 0)) return way;
  const { land } = way;
  way.rows = piece.rowsTo({
    from: at,
    to: spot.to,
    own: listener.own,
    receiverHeightFt: way.earFt + (land ? land.ground[land.ground.length - 1][1] : 0),
    railHeightFt: piece.topFt + (land?.railFt ?? facing.rail?.railHeightFt ?? 0),
    groundAt: land && ((place): number | null => surroundings.relief?.groundAt(place) ?? null),
  });
  way.rowCount = way.rows.length;
  return way;
}

/** On level ground, the walls that break the line of sight, and the share of the view in which they do. */
export function hidingWalls(
  { earFt, walls = [], wallParts = [] }: Way,
  sourceFt: number,
): { ids: string[]; share: number } {
  const found = { ids: [] as string[], share: 0 };
  for (const { share, crossings } of wallParts) {
    const hiding = crossings.find(([wall, along]) => walls[wall].heightFt > sourceFt + (earFt - sourceFt) * along);
    if (!hiding) continue;
    found.ids.push(walls[hiding[0]].id);
    found.share += share;
  }
  return found;
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** The trace's lines on the rows and walls of a way. */
export function wayTerms({ rows, rowCount, walls = [], wallViewDeg }: Way, isPoint: boolean): Term[] {
  const view = isPoint ? `a strip ${STRIP_WIDTH_FT} ft wide along the line of sight` : 'the view';
  const closures = rows.map(({ closure }) => percent(closure)).join(', ');
  const isCounted = rowCount === rows.length;
  const counted = closures ? `From the source outward they close ${closures} of ${view}` : `None closes 35% of ${view}`;
  return [
    {
      label: 'Rows of buildings',
      value: rowCount,
      unit: 'rows',
      role: 'given',
      detail: isCounted ? counted : 'Set by the analyst',
      source: isCounted ? 'Counted from footprints, by FTA 2006, Table 6-10' : "The site's own count",
    },
    ...walls.map(({ id, heightFt, share }): Term => ({
      ...{ label: `Wall "${id}"`, value: heightFt, unit: 'ft', role: 'given', source: 'The barriers layer' },
      detail: `It stands in ${isPoint ? 'the way' : `${percent(share)} of the view, ${wallViewDeg}° either way`}`,
    })),
  ];
}
