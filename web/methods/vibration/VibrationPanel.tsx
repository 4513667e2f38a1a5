import type { ReactNode } from 'react';
import { DOUBLING_RATIO } from '../../../server/acoustics/vibration/existing-trains.ts';
import { FROG_NAMES, FROGS, TREATMENT_NAMES, TREATMENTS } from '../../../server/acoustics/vibration/treatments.ts';
import { LayerSlot } from '../../layers/LayerSlot.tsx';
import { setValue, useStudy } from '../../state/draft.ts';
import { NumberField } from '../../ui/fields.tsx';
import { Check, Select, type Option } from '../../ui/inputs.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';
import { useShown } from '../../workbench/shown.ts';
import { LABELS } from './labels.ts';
import { ListEditor } from './ListEditor.tsx';
import { ResultLinks } from './ResultLinks.tsx';
import { Suggestions } from './Suggestions.tsx';
import { TrackVibration } from './TrackVibration.tsx';
import { TrainVibration } from './TrainVibration.tsx';

const METHODS = {
  general: [
    'General Assessment',
    'A level in each sensitive building. Unless told otherwise: normal soil, and the ground floor of a wood-frame house.',
  ],
  screening: ['Screening', "Lists the sites within the manuals' distances, and computes no level."],
  davis: ["Davis's method", 'For light rail and metro at grade. Its decibels are re 1 nm/s, 28 above the US ones.'],
  none: ['Not assessed', 'Vibration from trains is left out of this alternative.'],
};
const METHOD_OPTIONS = Object.entries(METHODS).map(([method, [title]]): Option => [method, title]);
const TABLE_IDS = ['vibration-inventory', 'vibration-impacts', 'vibration-treatments', 'davis-buffers'];

const unit = (symbol: string): { symbol: string; factor: number } => ({ symbol, factor: 1 });

function Prices(): ReactNode {
  const path = ['constants', 'vibration'];
  return (
    <div className="stack">
      <p className="hint">For every alternative. FTA's prices are in dollars of 2006 or earlier.</p>
      <div className="columns">
        {TREATMENT_NAMES.map((name) => (
          <NumberField
            key={name}
            path={[...path, 'treatmentUsdPerFt', name]}
            label={TREATMENTS[name].title}
            unit={unit('$/ft')}
            placeholder={String(TREATMENTS[name].usdPerFt)}
          />
        ))}
      </div>
      {FROG_NAMES.map((name) => (
        <div key={name} className="columns">
          <NumberField
            path={[...path, 'frogUsd', name]}
            label={`${FROGS[name].title}, each`}
            unit={unit('$')}
            placeholder={String(FROGS[name].usdEach)}
          />
          <NumberField
            path={[...path, 'frogDb', name]}
            label={`${FROGS[name].title} add`}
            unit={unit('dB')}
            placeholder={String(FROGS[name].addsDb)}
          />
        </div>
      ))}
      <AutoField
        path={[...path, 'doublingRatio']}
        label="Growth in trains that counts as doubling"
        placeholder={String(DOUBLING_RATIO)}
      />
    </div>
  );
}

export function VibrationPanel(): ReactNode {
  const { trains } = useStudy();
  const { alternative, position } = useShown();
  const path = ['alternatives', position, 'vibration'];
  const { method = 'general', davisSmallBuildingDb } = alternative.vibration ?? {};
  const services = alternative.tracks.flatMap((track) => [
    ...track.services,
    ...(track.vibration?.existing?.services ?? []),
  ]);
  const used = Object.entries(trains).filter(([name]) => services.some(({ train }) => train === name));
  return (
    <>
      <Select
        label="Method"
        options={METHOD_OPTIONS}
        value={method}
        hint={METHODS[method][1]}
        onChange={(next) => setValue([...path, 'method'], next === 'general' ? undefined : next)}
      />
      {method === 'davis' && (
        <Check
          checked={davisSmallBuildingDb === 3}
          onChange={(on) => setValue([...path, 'davisSmallBuildingDb'], on ? 3 : undefined)}
        >
          Ground floors only: +3 dB for small buildings, not +6
        </Check>
      )}
      <ResultLinks theme="vibration" tableIds={TABLE_IDS} />
      {method === 'general' && <Suggestions />}
      {method !== 'none' && alternative.tracks.length > 0 && (
        <>
          <TrackVibration />
          <section>
            <h3>Trains</h3>
            {used.map(([name, train]) => (
              <TrainVibration key={name} {...{ name, train }} />
            ))}
            <p className="hint">
              The base curves are reconstructed, and were not checked against the manuals' figures.
            </p>
          </section>
          <LayerSlot role="soils" hint="Shallow bedrock and stiff clay can carry vibration far, and add 10 dB." />
        </>
      )}
      {method === 'general' && (
        <div>
          <details>
            <summary>Contours and tunnel distance</summary>
            <div className="stack">
              <p className="hint">Contours are for a wood-frame ground floor, unless you list other buildings.</p>
              <ListEditor
                path={[...path, 'contourBuildings']}
                thing="building"
                fresh={() => ({ buildingType: 'wood-frame' })}
              >
                {(item) => (
                  <>
                    <AutoField path={[...item, 'buildingType']} blank="Choose…" labels={LABELS.buildingType} />
                    <div className="columns">
                      <AutoField path={[...item, 'floor']} placeholder="1" />
                      <AutoField path={[...item, 'basement']} blank="Assume none" />
                    </div>
                  </>
                )}
              </ListEditor>
              <AutoField
                path={[...path, 'tunnelDistance']}
                label="Distance to a tunnel"
                blank="Slant for FTA, horizontal for FRA"
              />
            </div>
          </details>
          <details>
            <summary>Prices and constants</summary>
            <Prices />
          </details>
        </div>
      )}
    </>
  );
}
