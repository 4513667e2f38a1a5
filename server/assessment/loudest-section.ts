import type { Level } from '../acoustics/decibels.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { distanceLossDb, distanceToLevelFt } from '../acoustics/propagation.ts';
import { boxGapFt } from '../corridor/box-index.ts';
import type { Box } from '../corridor/plane.ts';
import type { SectionModel, TrackModel } from './track-model.ts';

/** Covers the difference between the plane, which bounds the search, and the ground. */
const PLANE_MARGIN_DB = 0.05;

/**
 * Hears each section of a track that could be the loudest at a place, and keeps the loudest. Sections are never
 * added, which would count one train many times. `hear` may exceed a section's open-ground level by `headroomDb`.
 */
export function loudestSection<Heard extends { levelDba: Level }>(
  track: TrackModel,
  metric: Metric,
  place: Box,
  hear: (section: SectionModel) => Heard,
  headroomDb = 0,
): Heard | null {
  const trackDba = track.loudestAt50FtDba[metric];
  const first = track.open.nearestBox({ x: place.minX, y: place.minY });
  if (!first || trackDba === null) return null;

  let best = hear(first);
  if (track.open.items.length === 1) return best;
  const slackDb = headroomDb + PLANE_MARGIN_DB;
  const rivals = track.open
    .within(place, distanceToLevelFt(trackDba + slackDb, best.levelDba ?? -Infinity))
    .filter((section) => section !== first)
    .map((section) => ({
      section,
      atMostDba:
        (section.levelAt50FtDba[metric] ?? -Infinity) + slackDb - distanceLossDb(boxGapFt(section.index.box, place)),
    }))
    .sort((a, b) => b.atMostDba - a.atMostDba || a.section.position - b.section.position);
  for (const { section, atMostDba } of rivals) {
    if (atMostDba <= (best.levelDba ?? -Infinity)) break;
    const heard = hear(section);
    if ((heard.levelDba ?? -Infinity) > (best.levelDba ?? -Infinity)) best = heard;
  }
  return best;
}
