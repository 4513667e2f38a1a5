import { useState, type ReactNode } from 'react';
import { suitsTrain, trainsOn, type MeasureList } from '../../../server/study/checks/measures.ts';
import type { ReceiverMeasures, StretchMeasures, TrainMeasures } from '../../../server/study/parts/measures.ts';
import { setValue, stopTyping, typeValue, useStudy } from '../../state/draft.ts';
import type { Path } from '../../state/paths.ts';
import { SelectField } from '../../ui/fields.tsx';
import { Select, TextInput, type Option } from '../../ui/inputs.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';
import { useShown } from '../../workbench/shown.ts';
import { ListCards } from '../construction/ListCards.tsx';
import { MethodPicker } from './MethodPicker.tsx';

const useListPath = (list: MeasureList): Path => ['alternatives', useShown().position, 'measures', list];

export function OnTrains(): ReactNode {
  const study = useStudy();
  const running = trainsOn(useShown().alternative.tracks, study);
  return (
    <section className="stack tight">
      <h3>On trains</h3>
      <p className="hint">Each comes off the one subsource that it treats. Of several on one, only the best counts.</p>
      <ListCards<TrainMeasures>
        path={useListPath('trains')}
        thing="fleet"
        fresh={(items) => ({ train: running.find((name) => items.every(({ train }) => train !== name)), methods: [] })}
        head={(path) => <SelectField path={[...path, 'train']} options={running.map((name) => [name, name])} />}
      >
        {(path, { train, methods }) => (
          <>
            <AutoField path={[...path, 'fleetSize']} hint="Spares included." />
            <MethodPicker
              path={[...path, 'methods']}
              ids={methods}
              list="trains"
              suits={(method) => !running.includes(train) || suitsTrain(method, study.trains[train])}
            />
          </>
        )}
      </ListCards>
    </section>
  );
}

export function OnTrack(): ReactNode {
  const { tracks } = useShown().alternative;
  return (
    <section className="stack tight">
      <h3>On the track</h3>
      <p className="hint">Run a stretch well past the homes, since they still hear the untreated track beyond it.</p>
      <ListCards<StretchMeasures>
        path={useListPath('stretches')}
        thing="stretch"
        fresh={() => ({ track: tracks[0].name, methods: [] })}
        head={(path, { track }) => (
          <SelectField
            label="Track"
            path={[...path, 'track']}
            blank={track === undefined && tracks.length === 1 ? tracks[0].name : undefined}
            options={tracks.map(({ name }) => [name, name])}
          />
        )}
      >
        {(path, { methods }) => (
          <>
            <div className="columns three">
              <AutoField label="From station" path={[...path, 'fromFt']} placeholder="Start" />
              <AutoField label="To station" path={[...path, 'toFt']} placeholder="End" />
              <AutoField label="Tracks treated" path={[...path, 'trackCount']} placeholder="2" />
            </div>
            <MethodPicker path={[...path, 'methods']} ids={methods} list="stretches" />
            {methods.includes('bufferZone') && <AutoField path={[...path, 'landUsdPerAcre']} />}
          </>
        )}
      </ListCards>
    </section>
  );
}

const idsOf = (text = ''): string[] => text.split(',').flatMap((id) => id.trim() || []);

function IdsInput({ path, ids }: { path: Path; ids: string[] }): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <TextInput
      label="Ids"
      hint="As in the table of receivers, with commas between."
      value={idsOf(typed).join() === ids.join() ? typed : ids.join(', ')}
      onChange={(text) => {
        setTyped(text);
        typeValue(path, idsOf(text));
      }}
      onBlur={stopTyping}
    />
  );
}

const WHICH: Option[] = [
  ['severe', 'All left with severe impact'],
  ['moderate', 'All left with any impact'],
  ['ids', 'Those that I list'],
];

export function AtBuildings(): ReactNode {
  const path = useListPath('receivers');
  const { receivers, closedBuildingDb } = useShown().alternative.measures ?? {};
  return (
    <section className="stack tight">
      <h3>At buildings</h3>
      <p className="hint">These lower indoor levels only, so they change no impact and no contour.</p>
      <ListCards<ReceiverMeasures>
        path={path}
        thing="group of buildings"
        fresh={() => ({ impact: 'severe', methods: [] })}
        head={(item, { impact, methods }) => (
          <Select
            label="Buildings"
            options={WHICH}
            value={impact ?? 'ids'}
            onChange={(which) => setValue(item, { ...(which === 'ids' ? { ids: [] } : { impact: which }), methods })}
          />
        )}
      >
        {(item, { ids, methods }) => (
          <>
            {ids && <IdsInput path={[...item, 'ids']} ids={ids} />}
            <MethodPicker path={[...item, 'methods']} ids={methods} list="receivers" />
          </>
        )}
      </ListCards>
      {(receivers ?? closedBuildingDb) !== undefined && (
        <AutoField path={[...path.slice(0, -1), 'closedBuildingDb']} placeholder="25" />
      )}
    </section>
  );
}
