import { useQuery } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import type { Upload } from '../../server/http/upload-schemas.ts';
import type { Inspection } from '../../server/import/types.ts';
import { featuresQuery, timetableQuery } from '../api/uploads.ts';
import { boundsOf, fitTo } from '../map/camera.ts';
import { edit } from '../state/draft.ts';
import { setPreview } from '../state/map-state.ts';
import { setView } from '../state/view.ts';
import { resolveTrain, TrainSelect } from '../trains/TrainSelect.tsx';
import { Button } from '../ui/Button.tsx';
import { useSettled } from '../ui/debounce.ts';
import { Select, TextInput } from '../ui/inputs.tsx';
import { Failure, Loading } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { drawable } from './draft-layers.ts';
import { finishImport } from './imports.ts';
import { NoteList } from './NoteList.tsx';
import { addTrack } from './slots.ts';

type Feed = NonNullable<Inspection['gtfs']>;

const WEDNESDAY = 3;
const DAY_MS = 86_400_000;

/** An ordinary weekday to start from. */
function firstWednesday({ firstDate, lastDate }: Feed): string {
  const first = new Date(firstDate);
  const date = new Date(first.getTime() + ((WEDNESDAY - first.getUTCDay() + 7) % 7) * DAY_MS)
    .toISOString()
    .slice(0, 10);
  return date <= lastDate ? date : firstDate;
}

/** Takes a route's timetable, and its alignment if wanted, from a GTFS feed. */
export function GtfsStep({ upload, feed }: { upload: Upload; feed: Feed }): ReactNode {
  const { alternative, position } = useShown();
  const [routeId, setRouteId] = useState(feed.routes.at(0)?.id);
  const [date = '', setDate] = useState<string | undefined>(firstWednesday(feed));
  const [train, setTrain] = useState<string>();
  const [trackName, setTrackName] = useState<string>();
  const [stopText, setStopText] = useState<string>();
  const stop = useSettled(stopText?.trim() || undefined);
  const route = feed.routes.find(({ id }) => id === routeId);
  const counts = useQuery({ ...timetableQuery(upload.id, routeId ?? '', date, stop), enabled: Boolean(route && date) });
  const line = useQuery({
    ...featuresQuery({ uploadId: upload.id, read: { layer: route?.layer } }),
    enabled: Boolean(route),
  });

  useEffect(() => {
    const features = drawable(line.data);
    setPreview(features);
    fitTo(boundsOf(features), false);
    return () => setPreview();
  }, [line.data]);

  const add = (): void => {
    if (!route || !train || !counts.data) return;
    const { dayTrains, nightTrains, peakHourTrains } = counts.data;
    edit((study, uploads) => {
      const existing = study.alternatives[position].tracks.find(({ name }) => name === trackName);
      const track = existing ?? addTrack(study, position, route.name, { file: upload.name, layer: route.layer });
      if (!existing) uploads[upload.name] = upload.id;
      track.services.push({ train: resolveTrain(study, train), dayTrains, nightTrains, peakHourTrains });
      setView({ panel: 'tracks', track: track.name });
    });
    finishImport(upload);
  };

  return (
    <>
      <p>A GTFS feed gives a route's alignment and its trains on a day. It gives no speeds and no vehicles.</p>
      <Select
        label="Route"
        options={feed.routes.map(({ id, name }) => [id, name])}
        value={routeId}
        onChange={setRouteId}
      />
      <TextInput
        label="Date"
        type="date"
        hint={`The feed runs from ${feed.firstDate} to ${feed.lastDate}.`}
        value={date}
        onChange={setDate}
      />
      <TextInput
        label="Time the trains at"
        placeholder="Half way through each run"
        hint="A stop's name or id. Trains that do not call there are left out."
        value={stopText}
        onChange={setStopText}
      />
      {counts.isLoading && <Loading>Counting the trains</Loading>}
      <Failure error={counts.error ?? (trackName ? null : line.error)} />
      {counts.data && (
        <>
          <p role="status">
            <b>{counts.data.dayTrains}</b> trains by day, <b>{counts.data.nightTrains}</b> at night and{' '}
            <b>{counts.data.peakHourTrains}</b> in the peak hour, both directions together.
          </p>
          <NoteList notes={counts.data.notes} />
        </>
      )}
      <TrainSelect label="Train" value={train} onChange={setTrain} />
      <Select
        label={`In ${alternative.name}, run them on`}
        blank="A new track, from the feed's shape"
        options={alternative.tracks.map(({ name }) => [name, `Track ${name}`])}
        value={trackName}
        onChange={setTrackName}
      />
      <footer className="panel-actions">
        <Button look="primary" disabled={!train || !counts.data || (!trackName && !line.data)} onClick={add}>
          Add the service
        </Button>
        <Button onClick={() => finishImport(upload)}>Skip</Button>
      </footer>
    </>
  );
}
