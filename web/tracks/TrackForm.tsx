import { ChartGantt, PenLine, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatStation } from '../../server/corridor/station-text.ts';
import type { Service } from '../../server/study/schema.ts';
import { count } from '../../server/words.ts';
import { startDrawing } from '../draw/drawing.ts';
import { measure, useUnits } from '../format/units.ts';
import { edit, setValue } from '../state/draft.ts';
import type { Path } from '../state/paths.ts';
import { problemText, useProblemAt } from '../state/problems.ts';
import { setView } from '../state/view.ts';
import { resolveTrain, TrainSelect } from '../trains/TrainSelect.tsx';
import { Button, IconButton } from '../ui/Button.tsx';
import { JointedField, NumberField, ProblemAt, SelectField, StationField } from '../ui/fields.tsx';
import { Check, NameInput } from '../ui/inputs.tsx';
import { Failure, Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { ColumnSettings } from './ColumnSettings.tsx';
import { useChosenTrack } from './laid-tracks.ts';
import { PROFILE_OPTIONS, TRACK_TYPE_OPTIONS } from './options.ts';

type ChangeServices = (change: (services: Service[], train: (choice: string) => string) => unknown) => void;

function ServiceCard({ path, service, change }: { path: Path; service: Service; change: ChangeServices }): ReactNode {
  const { speed } = useUnits();
  const problem = useProblemAt([...path, 'train']);
  const i = path.at(-1) as number;
  return (
    <li className="card stack" aria-label={`Service ${i + 1}`}>
      <div className="row top">
        <TrainSelect
          label="Train"
          hideLabel
          value={service.train}
          error={problem && problemText(problem)}
          onChange={(choice = '') => change((services, train) => (services[i].train = train(choice)))}
        />
        <IconButton
          icon={Trash2}
          label={`Remove service ${i + 1}`}
          onClick={() => change((services) => services.splice(i, 1))}
        />
      </div>
      <div className="columns">
        <NumberField path={[...path, 'dayTrains']} hint="7:00 to 22:00" />
        <NumberField path={[...path, 'nightTrains']} hint="22:00 to 7:00" />
        <NumberField path={[...path, 'peakHourTrains']} />
        <NumberField path={[...path, 'maxSpeedMph']} unit={speed} placeholder="The track's" />
      </div>
    </li>
  );
}

export function TrackForm(): ReactNode {
  const { position, alternative } = useShown();
  const { track, t, laid, error } = useChosenTrack();
  const { speed, length, longLength } = useUnits();
  const path = ['alternatives', position, 'tracks', t];
  const change: ChangeServices = (how) =>
    edit((study) => how(study.alternatives[position].tracks[t].services, (choice) => resolveTrain(study, choice)));

  return (
    <>
      <div className="row bottom">
        <NameInput
          label="Track name"
          value={track.name}
          refuse={(name) =>
            alternative.tracks.some((each) => each.name === name) ? 'Another track has that name.' : undefined
          }
          onRename={(name) => {
            edit(({ alternatives }) => {
              const { tracks, measures } = alternatives[position];
              for (const stretch of measures?.stretches ?? []) if (stretch.track === track.name) stretch.track = name;
              tracks[t].name = name;
            });
            setView({ track: name });
          }}
        />
        <IconButton
          icon={PenLine}
          label="Edit the alignment on the map"
          onClick={() => startDrawing('alignment', position, t)}
        />
        <IconButton
          icon={Trash2}
          label="Delete this track"
          onClick={() => edit((study) => study.alternatives[position].tracks.splice(t, 1))}
        />
      </div>
      <Failure error={error} />
      <div className="columns">
        <NumberField path={[...path, 'speedMph']} unit={speed} />
        <SelectField path={[...path, 'profile']} options={PROFILE_OPTIONS} blank="At grade by default" />
      </div>
      {laid && <ColumnSettings laid={laid} path={path} />}
      {laid?.sections.some(({ speedMph }) => speedMph === undefined) && (
        <Notice kind="warning">Give the track a speed.</Notice>
      )}
      <Button icon={ChartGantt} reads onClick={() => setView({ dock: 'strip' })}>
        Speed and profile by station ({count(track.sections?.length ?? 0, 'section')})
      </Button>
      <div>
        <details>
          <summary>Track form</summary>
          <div className="columns">
            <SelectField
              path={[...path, 'trackType']}
              options={TRACK_TYPE_OPTIONS}
              blank="By profile"
              hint="Slab on a viaduct, else ballast"
            />
            <JointedField path={[...path, 'jointed']} blank="Welded by default" />
            <NumberField
              path={[...path, 'railHeightFt']}
              unit={length}
              placeholder="By profile"
              hint="Negative in a cut"
            />
            <NumberField
              path={[...path, 'edgeOffsetFt']}
              unit={length}
              placeholder="By profile"
              hint="Top of a cut, shoulder or deck edge"
            />
            <NumberField path={[...path, 'throttle']} placeholder="8" hint="FTA diesels, Detailed Analysis" />
          </div>
        </details>
        <details>
          <summary>
            Stations
            {laid &&
              `: ${formatStation(laid.fromFt)} to ${formatStation(laid.toFt)}, ${measure(laid.toFt - laid.fromFt, longLength, 2)}`}
          </summary>
          <div className="stack tight">
            <div className="columns">
              <StationField path={[...path, 'stationing', 'startFt']} placeholder="0+00" />
              <Check
                checked={track.stationing?.reversed ?? false}
                onChange={(on) => setValue([...path, 'stationing', 'reversed'], on || undefined)}
              >
                Start from the other end
              </Check>
            </div>
            <p className="hint">Sections keep their station numbers, so changing these moves them on the ground.</p>
            {track.stationing?.pin && (
              <Button
                title="Stations stay pinned to the line as first imported"
                onClick={() => setValue([...path, 'stationing', 'pin'], null)}
              >
                Start afresh from today's line
              </Button>
            )}
          </div>
        </details>
      </div>
      <h3>Services</h3>
      <ProblemAt path={[...path, 'services']} />
      <ul className="stack">
        {track.services.map((service, i) => (
          <ServiceCard key={i} path={[...path, 'services', i]} service={service} change={change} />
        ))}
      </ul>
      <TrainSelect
        label="Add a service"
        blank="Choose its train…"
        value={undefined}
        hint="Count the trains of both directions together."
        onChange={(choice) => choice && change((services, train) => services.push({ train: train(choice) } as Service))}
      />
    </>
  );
}
