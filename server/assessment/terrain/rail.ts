import { JOIN_FT } from '../../corridor/chain.ts';
import { GradeLine, type GradePoint } from '../../corridor/grade-line.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { endsOf } from '../../corridor/stationing.ts';
import { lineZOf } from '../../import/line-z.ts';
import { InputError } from '../../input-error.ts';
import { filterOf } from '../../study/records.ts';
import type { Setting } from '../setting.ts';
import type { TrackModel } from '../track-model.ts';
import { FT_PER_UNIT } from './ground.ts';

/** The top of rail at a station, where the study gives it. */
export type RailLine = (stationFt: number) => number | null;

/** Stations are written to the foot. */
const STATION_SLACK_FT = 1;

export const givesRail = ({ spec }: TrackModel): boolean =>
  Boolean(spec.alignment.zUnit ?? spec.railElevations?.length);

function lineOfZ({ spec: { alignment }, wholeLine }: TrackModel, { layerFor, plane }: Setting): GradeLine | null {
  const { zUnit, file } = alignment;
  if (!zUnit) return null;
  const layer = layerFor(alignment, 'alignment');
  const accepts = filterOf(layer, alignment);
  const runs = layer.features
    .filter(({ properties }) => accepts(properties))
    .map((feature) =>
      lineZOf(feature).flatMap(([lon, lat, z]): GradePoint[] => {
        const { stationFt, spanFt } = wholeLine.fromPoint(plane.toXy([lon, lat]));
        return spanFt <= JOIN_FT ? [{ stationFt, elevationFt: z * FT_PER_UNIT[zUnit] }] : [];
      }),
    );
  const line = new GradeLine(runs, JOIN_FT);
  if (line.points.length > 0) return line;
  throw new InputError(
    `${file} has no Z other than 0, although "zUnit" says that its Z is the top of rail. Export the lines with their Z, or remove "zUnit".`,
  );
}

function lineOfPoints({ spec, alignment }: TrackModel, place: string): GradeLine {
  const line = new GradeLine([spec.railElevations ?? []], STATION_SLACK_FT);
  const [from, to] = [line.points.at(0), line.points.at(-1)];
  const { first, last } = endsOf(alignment.stretches);
  if (!from || !to || (from.stationFt < last.stationFt && to.stationFt > first.stationFt)) return line;
  const extent = (a: { stationFt: number }, b: { stationFt: number }): string =>
    `from ${formatStation(a.stationFt)} to ${formatStation(b.stationFt)}`;
  throw new InputError(
    `${place}: its rail elevations, ${extent(from, to)}, lie off the track, which runs ${extent(first, last)}. Correct their stations, or set "stationing.startFt".`,
  );
}

export function railLineOf(track: TrackModel, setting: Setting, place: string): RailLine {
  const [points, z] = [lineOfPoints(track, place), lineOfZ(track, setting)];
  return (stationFt) => points.at(stationFt) ?? z?.at(stationFt) ?? null;
}
