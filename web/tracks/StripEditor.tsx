import { useQuery } from '@tanstack/react-query';
import { ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Profile } from '../../server/acoustics/passby.ts';
import { leftOf } from '../../server/corridor/plane.ts';
import { trackFields, type Section } from '../../server/study/schema.ts';
import { receiversQuery } from '../api/results.ts';
import { number, useUnits } from '../format/units.ts';
import { boundsOf, fitTo } from '../map/camera.ts';
import { setValue } from '../state/draft.ts';
import { setHighlight } from '../state/map-state.ts';
import type { Path } from '../state/paths.ts';
import { problemText, schemaProblems } from '../state/problems.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { NumberInput, Select, StationInput } from '../ui/inputs.tsx';
import { Failure, Loading } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { linesBetween, useChosenTrack, type LaidTrack } from './laid-tracks.ts';
import { PROFILE_OPTIONS } from './options.ts';
import { clearRange, setRange } from './section-ranges.ts';
import { StripChart, type ImpactMark, type Range } from './StripChart.tsx';

const MOST_MARKS = 5000;

/** The run's impacted sites, stationed against the track as it is now. */
function useImpactMarks(laid: LaidTrack): { marks: ImpactMark[]; caveat?: string } {
  const { resultPath = '', result } = useShown();
  const filter = { impact: 'severe,moderate', counted: true, sort: 'impact', order: 'desc', limit: MOST_MARKS };
  const { data, error } = useQuery({ ...receiversQuery(resultPath, filter), enabled: result !== undefined });
  const reachFt = result?.studyAreaFt ?? 0;
  const marks = useMemo(
    () =>
      (data?.receivers ?? []).flatMap(({ lon, lat, impact }) => {
        if (lon === null || lat === null) return [];
        const at = laid.plane.toXy([lon, lat]);
        const { stationFt, spanFt, segment } = laid.index.fromPoint(at);
        return spanFt > reachFt ? [] : { stationFt, impact, isLeft: leftOf(segment.a, segment.b, at) > 0 };
      }),
    [data, laid, reachFt],
  );
  if (!result) return { marks, caveat: 'Impacted sites show here after a run.' };
  if (!data) return { marks, caveat: error?.message ?? 'Loading the impacted sites…' };
  return { marks, caveat: data.total > MOST_MARKS ? `Only the worst ${number(MOST_MARKS)} are marked.` : undefined };
}

function RangeEditor({ laid, sections, path }: { laid: LaidTrack; sections: Section[]; path: Path }): ReactNode {
  const { speed } = useUnits();
  const { marks, caveat } = useImpactMarks(laid);
  const [[fromFt, toFt], setEnds] = useState<(number | undefined)[]>([]);
  const [speedMph, setSpeedMph] = useState<number>();
  const [profile, setProfile] = useState<Profile>();
  const [zoomed, setZoomed] = useState<Range>();
  const range: Range | undefined =
    fromFt !== undefined && toFt !== undefined && fromFt < toFt ? [fromFt, toFt] : undefined;
  const speedProblem = schemaProblems(trackFields.shape.speedMph.optional(), speedMph).at(0);
  const stationError = (stationFt?: number): string | undefined =>
    Number.isNaN(stationFt) ? 'Write it as 12+50.' : undefined;

  useEffect(() => {
    if (fromFt === undefined || toFt === undefined) return;
    setHighlight(linesBetween(laid, fromFt, toFt));
    return () => setHighlight();
  }, [laid, fromFt, toFt]);

  const commit = (next: Section[]): void => {
    setValue(path, next.length > 0 ? next : undefined);
    setEnds([]);
    setSpeedMph(undefined);
    setProfile(undefined);
  };
  const zoom = (to?: Range): void => {
    setZoomed(to);
    fitTo(boundsOf(linesBetween(laid, ...(to ?? [laid.fromFt, laid.toFt]))));
  };

  return (
    <>
      <StripChart
        {...{ laid, marks, caveat }}
        extent={zoomed ?? [laid.fromFt, laid.toFt]}
        selected={range}
        onSelect={setEnds}
      />
      <form
        className="range-form"
        aria-label="Set a range"
        onSubmit={(event) => {
          event.preventDefault();
          if (range)
            commit(
              setRange(sections, {
                fromFt: range[0],
                toFt: range[1],
                ...(speedMph && { speedMph }),
                ...(profile && { profile }),
              }),
            );
        }}
      >
        <StationInput
          label="From"
          value={fromFt}
          error={stationError(fromFt)}
          onChange={(value) => setEnds([value, toFt])}
        />
        <StationInput
          label="To"
          value={toFt}
          error={
            stationError(toFt) ?? ((toFt ?? Infinity) <= (fromFt ?? -Infinity) ? 'Must come after From.' : undefined)
          }
          onChange={(value) => setEnds([fromFt, value])}
        />
        <NumberInput
          label="Speed"
          unit={speed}
          value={speedMph}
          error={speedProblem && problemText(speedProblem, speed)}
          onChange={setSpeedMph}
        />
        <Select
          label="Profile"
          blank="Unchanged"
          options={PROFILE_OPTIONS}
          value={profile}
          onChange={(value) => setProfile(value as Profile | undefined)}
        />
        <Button type="submit" look="primary" disabled={!range || speedProblem !== undefined || (!speedMph && !profile)}>
          Set range
        </Button>
        <Button
          disabled={!range}
          title="Return this range to the track's own settings"
          onClick={() => range && commit(clearRange(sections, ...range, Object.keys(trackFields.shape)))}
        >
          Reset
        </Button>
        <IconButton icon={ZoomIn} label="Zoom to the range" disabled={!range} onClick={() => zoom(range)} />
        <IconButton icon={ZoomOut} label="Show the whole track" disabled={!zoomed} onClick={() => zoom()} />
        {!range && <span className="hint">Drag along the chart, or type two stations.</span>}
      </form>
    </>
  );
}

export function StripEditor(): ReactNode {
  const { position } = useShown();
  const { track, t, laid, error } = useChosenTrack();
  const path = ['alternatives', position, 'tracks', t, 'sections'];
  if (!laid) return error ? <Failure error={error} /> : <Loading>Stationing the track</Loading>;
  return <RangeEditor key={path.join()} laid={laid} sections={track.sections ?? []} path={path} />;
}
