import type { ReactNode } from 'react';
import { NOISE_CLASSES, noiseLimits, type NoiseRules } from '../../../server/acoustics/construction/noise-limits.ts';
import { TRAIN_MODELS } from '../../../server/acoustics/train-models.ts';
import type { ConstructionStretch, Phase } from '../../../server/study/parts/construction.ts';
import { capitalized } from '../../../server/display/labels.ts';
import { LayerSlot } from '../../layers/LayerSlot.tsx';
import { useStudy } from '../../state/draft.ts';
import { freeName, type Path } from '../../state/paths.ts';
import { AutoField } from '../../ui/schema-fields.tsx';
import { useShown } from '../../workbench/shown.ts';
import { ResultLinks } from '../vibration/ResultLinks.tsx';
import './construction.css';
import { ExtentFields, ListCards } from './ListCards.tsx';
import { PhaseFields } from './PhaseFields.tsx';
import { useSiteNames } from './site-names.ts';

const PERIOD_LABELS = { dayDba: 'Day', nightDba: 'Night', thirtyDayDba: '30 days' };

const nextName = (stem: string, items: readonly { name: string }[]): string =>
  freeName(
    `${stem} ${items.length + 1}`,
    items.flatMap(({ name }) => name ?? []),
  );

function LimitTable({ path, rules }: { path: Path; rules: NoiseRules }): ReactNode {
  return (
    <table className="limit-table">
      <thead>
        <tr>
          <th>dBA</th>
          {noiseLimits('residential', rules).map(({ period }) => (
            <th key={period}>{PERIOD_LABELS[period]}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {NOISE_CLASSES.map((use) => (
          <tr key={use}>
            <th scope="row">{capitalized(use)}</th>
            {noiseLimits(use, rules).map(({ period, value }) => (
              <td key={period}>
                <AutoField
                  label={`${capitalized(use)} limit, ${PERIOD_LABELS[period].toLowerCase()}`}
                  hideLabel
                  path={[...path, use, period]}
                  placeholder={Number.isFinite(value) ? String(value) : undefined}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ConstructionPanel(): ReactNode {
  const { trains } = useStudy();
  const { alternative, position } = useShown();
  const { construction = {}, tracks } = alternative;
  const siteNames = useSiteNames(construction);
  const at = (key: keyof typeof construction): Path => ['alternatives', position, 'construction', key];
  const runsFra = tracks.some(({ services }) =>
    services.some(({ train }) => trains[train] && TRAIN_MODELS[trains[train].model]?.manual === 'FRA 2012'),
  );
  const usualManual = runsFra ? 'FRA 2012' : 'FTA 2006';
  const { manual = usualManual, method = 'general', limits } = construction;
  const isDetailed = method === 'detailed';
  return (
    <>
      <ResultLinks theme="construction" tableIds={['construction-impacts', 'construction-distances']} />
      <h3>Where</h3>
      <LayerSlot role="construction" hint="Points, lines or areas, each with a name." />
      {tracks.length > 0 && (
        <ListCards<ConstructionStretch>
          path={at('stretches')}
          thing="stretch of track"
          fresh={(items) => ({ name: nextName('Stretch', items), track: tracks[0].name })}
          head={(path) => <AutoField label="Stretch" path={[...path, 'name']} />}
        >
          {(path) => <ExtentFields path={path} />}
        </ListCards>
      )}

      <h3>Phases</h3>
      <p className="hint">A phase holds all the machines that work at one time. Phases are never added together.</p>
      <ListCards<Phase>
        path={at('phases')}
        thing="phase"
        fresh={(items) => ({ name: nextName('Phase', items), dayHours: 8, equipment: [] })}
        head={(path) => <AutoField label="Phase" path={[...path, 'name']} />}
      >
        {(path, phase) => <PhaseFields path={path} phase={phase} work={{ manual, isDetailed, siteNames }} />}
      </ListCards>

      <h3>Method</h3>
      <div className="columns">
        <AutoField label="Noise method" path={at('method')} blank="General by default" />
        <AutoField label="Manual" path={at('manual')} blank={`${usualManual.slice(0, 3)} by default`} />
      </div>
      <p className="hint">
        {isDetailed
          ? 'Every machine, by its usage, over 8 hours and over 30 days.'
          : 'The two loudest machines, at full power for an hour.'}
      </p>
      <details>
        <summary>Noise limits and propagation</summary>
        <div className="stack tight">
          <LimitTable path={at('limits')} rules={{ manual, method, limits }} />
          <AutoField
            label="In an area, machines sound from"
            path={at('noiseFrom')}
            blank={`Its ${isDetailed ? 'nearest point' : 'center'} by default`}
            labels={{ center: 'Its center', nearest: 'Its nearest point' }}
          />
          {(isDetailed || construction.groundFactor !== undefined) && (
            <AutoField
              label="Ground factor G"
              path={at('groundFactor')}
              placeholder="0"
              hint="0 for hard ground, up to 0.66 for soft."
            />
          )}
        </div>
      </details>
      <details>
        <summary>Vibration</summary>
        <div className="stack tight">
          <AutoField label="Limits of annoyance, for events that are" path={at('events')} blank="Frequent by default" />
          <AutoField label="Adjust annoyance for the building" path={at('buildingAdjustments')} blank="No by default" />
          <p className="hint">
            Every building is of damage class III unless its layer or an override gives another, such as IV for a
            fragile one.
          </p>
        </div>
      </details>
    </>
  );
}
