import type { Level } from '../acoustics/decibels.ts';
import { boxGapFt } from '../corridor/box-index.ts';
import type { Approach } from '../corridor/line-index.ts';
import { boxAt, type Box, type Xy } from '../corridor/plane.ts';
import { atMostDba, type Hearer, type Quantity } from './open-ground.ts';
import type { SectionModel, TrackModel } from './track-model.ts';

/** Covers the difference between the plane, which bounds the search, and the ground. */
const PLANE_MARGIN_DB = 0.05;
const ON_LINE_FT = 0.01;

/** The nearest box alone will not do: that of a long, winding section holds places that are miles from its line. */
const nearestSection = (track: TrackModel, at: Xy): SectionModel | undefined =>
  track.openLine && track.open.items.length > 1 ? sectionAt(track, track.openLine.fromPoint(at)) : track.open.items[0];

/** The section on which an approach to the open track ends. */
export function sectionAt({ open }: TrackModel, { to }: Approach): SectionModel | undefined {
  if (open.items.length === 1) return open.items[0];
  const around = open.within(boxAt(to), ON_LINE_FT);
  return around.length === 1 ? around[0] : around.find(({ index }) => index.isWithin(to, ON_LINE_FT));
}

/**
 * Hears each section of a track that could be the loudest at a place, and keeps the loudest. Sections are never
 * added, which would count one train many times. `hear` may give up on a section that cannot beat `toBeatDba`.
 * No section under `floorDba` is sought.
 */
export function loudestSection<Heard extends { levelDba: Level }>(
  track: TrackModel,
  quantity: Quantity,
  place: Box,
  hearer: Hearer,
  hear: (section: SectionModel, toBeatDba: number) => Heard | null,
  first = nearestSection(track, { x: place.minX, y: place.minY }),
  floorDba = -Infinity,
): Heard | null {
  if (!first || (quantity !== 'Lmax' && track.loudestAt50FtDba[quantity] === null)) return null;
  let best = hear(first, floorDba);
  if (track.open.items.length === 1) return best;

  let bestDba = Math.max(floorDba, best?.levelDba ?? -Infinity);
  const rivals: { section: SectionModel; atMostDba: number }[] = [];
  for (const section of track.open.within(place, track.ceiling.reachFt(quantity, bestDba - PLANE_MARGIN_DB, hearer))) {
    if (section === first) continue;
    const boundDba = atMostDba(section, quantity, boxGapFt(section.index.box, place), hearer) + PLANE_MARGIN_DB;
    if (boundDba > bestDba) rivals.push({ section, atMostDba: boundDba });
  }
  rivals.sort((a, b) => b.atMostDba - a.atMostDba || a.section.position - b.section.position);
  for (const rival of rivals) {
    if (rival.atMostDba <= bestDba) break;
    const heard = hear(rival.section, bestDba);
    if (heard && (heard.levelDba ?? -Infinity) > bestDba) [best, bestDba] = [heard, heard.levelDba as number];
  }
  return best;
}
