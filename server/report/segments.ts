// Counts impacts by stretch of track, before and after mitigation (FRA 2012, Table 4-7).
import type { Effect } from '../acoustics/vibration/criteria.ts';
import type { Conditions } from '../assessment/recorded-paths.ts';
import type { Receiver } from '../assessment/results.ts';
import { formatStation } from '../corridor/station-text.ts';
import { PROFILE_LABELS } from '../display/labels.ts';
import { loudestPath } from '../export/inventory.ts';
import type { ReportAlternative, ReportReceiver } from './source.ts';
import type { Field } from './tables.ts';

export interface Segment {
  track: string;
  extent?: { fromFt: number; toFt: number; conditions: Conditions };
  sites: Receiver[];
}

type Position = [track: number, section: number] | undefined;

export function noisePosition({ working }: ReportReceiver): Position {
  const path = loudestPath(working?.paths ?? []);
  return path && [path.track, path.section];
}

export const groundPosition =
  ({ shared, tracks }: ReportAlternative, effect: Effect) =>
  ({ working }: ReportReceiver): Position => {
    const found = working?.vibration;
    if (!found) return undefined;
    const { run, stationFt } =
      found.method === 'general' ? (effect === 'groundborne' && found.noiseReading) || found.reading : found;
    const track = tracks.findIndex(({ name }) => name === shared.vibration?.runs[run].trackName);
    const section = tracks[track]?.sections.findIndex(({ fromFt, toFt }) => fromFt <= stationFt && stationFt <= toFt);
    return section >= 0 ? [track, section] : undefined;
  };

/** Every section in order, then any sites that belong to none, then the total. */
export function segmentsOf(
  { tracks, receivers }: ReportAlternative,
  isWanted: (site: Receiver) => boolean,
  positionOf: (result: ReportReceiver) => Position,
): Segment[] {
  const byTrack = tracks.map(({ name, sections, operations }) =>
    sections.map(({ fromFt, toFt, operation }): Segment => {
      return { track: name, extent: { fromFt, toFt, conditions: operations[operation].conditions }, sites: [] };
    }),
  );
  const apart: Segment = { track: 'Off the tracks', sites: [] };
  const total: Segment = { track: 'Total', sites: [] };
  for (const result of receivers) {
    if (!result.receiver.counted || !isWanted(result.receiver)) continue;
    const position = positionOf(result);
    (position ? byTrack[position[0]][position[1]] : apart).sites.push(result.receiver);
    total.sites.push(result.receiver);
  }
  return [...byTrack.flat(), ...(apart.sites.length > 0 ? [apart] : []), total];
}

export const SEGMENT_FIELDS: Field<Segment>[] = [
  { title: 'Track', of: ({ track }) => track },
  {
    title: 'Stations',
    of: ({ extent }) => extent && `${formatStation(extent.fromFt)} to ${formatStation(extent.toFt)}`,
  },
  { title: 'Profile', of: ({ extent }) => extent && PROFILE_LABELS[extent.conditions.profile] },
  { title: 'Track speed, mph', of: ({ extent }) => extent?.conditions.speedMph },
];
