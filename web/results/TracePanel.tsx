import { X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import type { Receiver } from '../../server/assessment/results.ts';
import { formatStation } from '../../server/corridor/station-text.ts';
import type { ShapedTrace } from '../../server/http/schemas.ts';
import { count } from '../../server/words.ts';
import { COLORS } from '../format/colors.ts';
import { IMPACT_LABELS, landUseLabel, PROFILE_LABELS } from '../format/labels.ts';
import { measure, number, useUnits } from '../format/units.ts';
import { LandUseSelect } from '../land-use/LandUseSelect.tsx';
import { bringIntoView } from '../map/camera.ts';
import { useMapState } from '../state/map-state.ts';
import { NO_SELECTION, setView, useView } from '../state/view.ts';
import { IconButton } from '../ui/Button.tsx';
import { Select } from '../ui/inputs.tsx';
import { Failure, Loading, Notice } from '../ui/Notice.tsx';
import { Swatch } from '../ui/Swatch.tsx';
import { useShown } from '../workbench/shown.ts';
import { CriteriaChart } from './CriteriaChart.tsx';
import { OverrideForm } from './OverrideForm.tsx';
import { selectSite, useSelectedTrace } from './selection.ts';
import { Terms } from './Terms.tsx';

/** How near the verdict is to changing. One decimal would hide a margin of 0.04 dB. */
function marginText({ impact, projectDba, moderateDba, severeDba }: Receiver): string | undefined {
  if (projectDba === null || moderateDba === null || severeDba === null) return undefined;
  const from = (onsetDba: number, name: string): string => {
    const marginDb = Math.abs(projectDba - onsetDba);
    return `${number(marginDb, marginDb < 0.1 ? 2 : 1)} dB ${projectDba >= onsetDba ? 'over' : 'under'} ${name}`;
  };
  if (impact === 'moderate') return `${from(moderateDba, 'moderate')}, ${from(severeDba, 'severe')}`;
  return impact === 'severe' ? from(severeDba, 'severe') : from(moderateDba, 'moderate');
}

function Verdict({ receiver }: { receiver: Receiver }): ReactNode {
  const { impact, projectDba, metric, startle, wildlife } = receiver;
  const { stale } = useShown();
  return (
    <div className={`verdict ${impact}`}>
      <div>
        <strong>{IMPACT_LABELS[impact] + (impact === 'severe' || impact === 'moderate' ? ' impact' : '')}</strong>{' '}
        {stale && <span className="tag warning">Stale</span>}
        <p>{marginText(receiver)}</p>
        {startle && <p>In the startle zone</p>}
        {wildlife && <p>In the wildlife zone</p>}
      </div>
      {projectDba !== null && (
        <p className="level">
          <b>{number(projectDba, 1)}</b> dBA {metric}
        </p>
      )}
    </div>
  );
}

function Working({ trace: { paths, verdict } }: { trace: ShapedTrace }): ReactNode {
  const { speed } = useUnits();
  return (
    <>
      {paths.map(({ track, section, rows, terms, services }) => (
        <section key={track} className="stack tight">
          <h3>Path from {track}</h3>
          <p className="hint">
            Loudest section: {formatStation(section.fromFt)} to {formatStation(section.toFt)},{' '}
            {PROFILE_LABELS[section.profile].toLowerCase()}, {measure(section.speedMph, speed)}.
          </p>
          <Terms terms={terms} />
          {rows.length > 0 && (
            <p className="hint">
              <Swatch color={COLORS.shield} /> The shielding buildings are marked on the map, each with its row.
            </p>
          )}
          {services.map((service, i) => (
            <section key={i}>
              <h4>
                {service.train} <span className="hint">{service.title}</span>
              </h4>
              <Terms terms={service.terms} />
            </section>
          ))}
        </section>
      ))}
      {verdict.length > 0 && (
        <section>
          <h3>Verdict</h3>
          <Terms terms={verdict} />
        </section>
      )}
    </>
  );
}

function Details({ trace, isSite }: { trace: ShapedTrace; isSite: boolean }): ReactNode {
  const { receiver, criteria } = trace;
  const { category, metric, existingDba, projectDba, note, distanceFt, station, side } = receiver;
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
      <Verdict receiver={receiver} />
      {note && <Notice>{note}</Notice>}
      {category && metric && existingDba !== null && projectDba !== null && (
        <CriteriaChart {...{ category, criteria, metric, existingDba, projectDba }} />
      )}
      {isSite && <OverrideForm key={receiver.id} receiver={receiver} />}
      <Working trace={trace} />
    </>
  );
}

export function TracePanel(): ReactNode {
  const { site, at, use } = useView();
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
      {!site && <LandUseSelect label="Judged as" noiseOnly value={use} onChange={(value) => setView({ use: value })} />}
      {stacked.length > 1 && stacked.includes(site) && (
        <Select
          label={`${count(stacked.length, 'site')} lie at this spot`}
          options={stacked.map((id) => [id, id])}
          value={site}
          onChange={(id = site) => selectSite(id, { stacked })}
        />
      )}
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
