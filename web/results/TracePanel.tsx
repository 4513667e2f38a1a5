import { X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import type { ShapedTrace } from '../../server/http/schemas.ts';
import { count } from '../../server/words.ts';
import { landUseLabel } from '../../server/display/labels.ts';
import { measure, useUnits } from '../format/units.ts';
import { LandUseSelect } from '../land-use/LandUseSelect.tsx';
import { bringIntoView } from '../map/camera.ts';
import { SelectionComments } from '../review/SelectionComments.tsx';
import { useMapState } from '../state/map-state.ts';
import { NO_SELECTION, setView, useView } from '../state/view.ts';
import { IconButton } from '../ui/Button.tsx';
import { Select } from '../ui/inputs.tsx';
import { Inputs } from '../ui/locked.tsx';
import { Failure, Loading } from '../ui/Notice.tsx';
import { OverrideForm } from './OverrideForm.tsx';
import { selectSite, useSelectedTrace } from './selection.ts';
import { TraceSubjects } from './TraceSubjects.tsx';

function Details({ trace, isSite }: { trace: ShapedTrace; isSite: boolean }): ReactNode {
  const { receiver } = trace;
  const { category, distanceFt, station, side } = receiver;
  const { length } = useUnits();
  const facts = [
    isSite && landUseLabel(receiver.landUse),
    category && `category ${category}`,
    isSite && receiver.units > 0 && count(receiver.units, 'dwelling unit'),
    distanceFt !== null &&
      `${measure(distanceFt, length)} ${side ?? 'from the track'}${station ? ` of ${station}` : ''}`,
  ];
  return (
    <>
      <p>{facts.filter(Boolean).join(' · ')}</p>
      <TraceSubjects trace={trace}>
        {isSite && (
          <Inputs>
            <OverrideForm key={receiver.id} receiver={receiver} />
          </Inputs>
        )}
      </TraceSubjects>
    </>
  );
}

export function TracePanel(): ReactNode {
  const { site, at, use, theme } = useView();
  const stacked = useMapState((state) => state.stacked);
  const toReveal = useMapState((state) => state.toReveal);
  const { data: trace, error } = useSelectedTrace();

  useEffect(() => {
    if (!trace || trace.receiver.id !== toReveal) return;
    useMapState.setState({ toReveal: null });
    const { lon, lat } = trace.receiver;
    bringIntoView([
      ...(lon === null || lat === null ? [] : [[lon, lat]]),
      ...trace.paths.flatMap(({ from, to }) => [from, to]),
    ]);
  }, [trace, toReveal]);

  return (
    <div className="stack">
      <header className="row top">
        <div className="spacer">
          <h2>{site ? (trace?.receiver.address ?? site) : 'Level at this point'}</h2>
          <p className="hint">{site ? `Id ${site}` : at.split(',').reverse().join(', ')}</p>
        </div>
        <IconButton icon={X} label="Close the trace" onClick={() => setView(NO_SELECTION)} />
      </header>
      {!site && (
        <LandUseSelect
          label="Judged as"
          noiseOnly={theme === 'noise'}
          value={use}
          onChange={(value) => setView({ use: value })}
        />
      )}
      {stacked.length > 1 && stacked.includes(site) && (
        <Select
          label={`${count(stacked.length, 'site')} lie at this spot`}
          options={stacked.map((id) => [id, id])}
          value={site}
          onChange={(id = site) => selectSite(id, { stacked })}
        />
      )}
      <SelectionComments key={site || at} />
      {trace ? (
        <Details trace={trace} isSite={site !== ''} />
      ) : error ? (
        <Failure error={error} />
      ) : (
        <Loading>Tracing</Loading>
      )}
    </div>
  );
}
