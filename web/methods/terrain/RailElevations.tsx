import { useMutation } from '@tanstack/react-query';
import { FileSpreadsheet, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { info, warning, type Note } from '../../../server/note.ts';
import { count } from '../../../server/words.ts';
import { tableQuery, uploadOne } from '../../api/uploads.ts';
import { NoteList } from '../../layers/NoteList.tsx';
import { setValue } from '../../state/draft.ts';
import type { Path } from '../../state/paths.ts';
import { useChosenTrack } from '../../tracks/laid-tracks.ts';
import { TrackSwitch } from '../../tracks/TrackSwitch.tsx';
import { Button, IconButton } from '../../ui/Button.tsx';
import { FileButton } from '../../ui/files.tsx';
import { Failure } from '../../ui/Notice.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';
import { useShown } from '../../workbench/shown.ts';
import { readRailElevations } from './rail-rows.ts';
import { RailProfile } from './RailProfile.tsx';

/** A longer list is edited in its own file. */
const MOST_ROWS = 60;
const NEXT_POINT_FT = 1000;

async function importPoints(file: File, path: Path): Promise<Note[]> {
  const { id, name } = await uploadOne(file);
  const table = await tableQuery({ uploadId: id, read: {} }).queryFn();
  const { points, isUnitNamed } = readRailElevations(table, name);
  setValue(path, points);
  const assumed = `${name} names no unit for its elevations, so they were read as feet. If they are meters, head the column "Elevation (m)".`;
  return [
    info('rail-read', `${count(points.length, 'point')} from ${name} replaced the list.`),
    ...(isUnitNamed ? [] : [warning('rail-unit-assumed', assumed)]),
    ...table.notes,
  ];
}

export function RailElevations(): ReactNode {
  const { position } = useShown();
  const { track, t, laid } = useChosenTrack();
  const { railElevations: points = [] } = track;
  const trackPath = ['alternatives', position, 'tracks', t];
  const path = [...trackPath, 'railElevations'];
  const importing = useMutation({ mutationFn: (file: File) => importPoints(file, path) });
  const add = (): void => {
    const last = points.at(-1);
    const ends = [laid?.fromFt ?? 0, laid?.toFt ?? NEXT_POINT_FT].map((at) => ({ stationFt: Math.round(at) }));
    setValue(path, last ? [...points, { ...last, stationFt: (last.stationFt || 0) + NEXT_POINT_FT }] : ends);
  };

  return (
    <section className="stack tight">
      <h3>Top of rail</h3>
      <TrackSwitch />
      <p className="hint">
        On the terrain's datum. Where none is given, the rail is at the ground plus its rail height.
      </p>
      <RailProfile track={track.name} />
      <AutoField
        path={[...trackPath, 'alignment', 'zUnit']}
        label="The alignment's Z"
        blank="Is not used"
        labels={{ ft: 'Is the top of rail, in feet', m: 'Is the top of rail, in meters' }}
      />
      <div className="row">
        <Button icon={Plus} disabled={points.length >= MOST_ROWS} onClick={add}>
          Add a point
        </Button>
        <FileButton
          icon={FileSpreadsheet}
          single
          disabled={importing.isPending}
          onFiles={([file]) => importing.mutate(file)}
        >
          Read a CSV or XLSX
        </FileButton>
      </div>
      <Failure error={importing.error} />
      <NoteList notes={importing.data ?? []} />
      {points.length > MOST_ROWS && <p>{count(points.length, 'point')}. To change them, read the table again.</p>}
      {points.length <= MOST_ROWS &&
        points.map((_, i) => (
          <div key={i} className="row bottom rail-point">
            <AutoField path={[...path, i, 'stationFt']} label={i ? `Station ${i + 1}` : 'Station'} hideLabel={i > 0} />
            <AutoField
              path={[...path, i, 'elevationFt']}
              label={i ? `Elevation ${i + 1}` : 'Elevation'}
              hideLabel={i > 0}
            />
            <IconButton
              icon={Trash2}
              label={`Remove point ${i + 1}`}
              onClick={() => setValue(path, points.length > 1 ? points.toSpliced(i, 1) : undefined)}
            />
          </div>
        ))}
      {points.length > 2 && (
        <div className="row">
          <Button look="quiet" icon={Trash2} onClick={() => setValue(path, undefined)}>
            Remove all points
          </Button>
        </div>
      )}
    </section>
  );
}
