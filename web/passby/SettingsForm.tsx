import { useState, type ReactNode } from 'react';
import { POSITION_NUMBERS, positionText, type Position } from '../../server/acoustics/compliance/positions.ts';
import { KMH_PER_MPH, M_PER_FT, VEHICLES } from '../../server/passby/choices.ts';
import type { Settings } from '../../server/passby/schemas.ts';
import { parseNumber } from '../format/numbers.ts';
import type { Unit } from '../format/units.ts';
import { Check, NumberInput, Select, TextInput, type Option } from '../ui/inputs.tsx';
import { LABELS } from './labels.ts';
import { setSettings, usePassby, type Checked } from './state.ts';

type NumberKey =
  | 'trainLengthM'
  | 'speedKmh'
  | 'serviceSpeedKmh'
  | 'noseS'
  | 'fromS'
  | 'toS'
  | 'dayTrains'
  | 'nightTrains'
  | 'peakHourTrains';
type ChoiceKey = 'vehicle' | 'mode' | 'weighting' | 'line' | 'zone';

const SECONDS: Unit = { symbol: 's', factor: 1 };
const METRIC = { length: { symbol: 'm', factor: 1 }, speed: { symbol: 'km/h', factor: 1 } };
const FEET = { length: { symbol: 'ft', factor: 1 / M_PER_FT }, speed: { symbol: 'mph', factor: 1 / KMH_PER_MPH } };

function MaximaInput({ given, error }: { given: Settings['otherMaximaDba']; error?: string }): ReactNode {
  const [typed, setTyped] = useState(given?.join(' '));
  function onChange(text: string | undefined): void {
    setTyped(text);
    // A comma between digits may be a decimal one, so it parts nothing.
    const levels = text?.split(/,?[\s;]+|,$/).flatMap((each) => parseNumber(each) ?? []);
    setSettings({ otherMaximaDba: levels });
  }
  const hint = 'Up to 19 successive trains at the same microphone, in dBA, with spaces between. Japan judges 20.';
  return <TextInput label={LABELS.otherMaximaDba} value={typed} {...{ onChange, hint, error }} />;
}

export function SettingsForm({ faults }: Pick<Checked, 'faults'>): ReactNode {
  const { settings, inFeet, fileNumber } = usePassby();
  const { length, speed } = inFeet ? FEET : METRIC;
  const number = (key: NumberKey, more: { unit?: Unit; hint?: string; placeholder?: string } = {}): ReactNode => (
    <NumberInput
      label={LABELS[key]}
      value={settings[key]}
      error={faults[key]}
      onChange={(value) => setSettings({ [key]: value })}
      {...more}
    />
  );
  const choice = (key: ChoiceKey, options: Option[], blank?: string): ReactNode => (
    <Select
      label={LABELS[key]}
      value={settings[key]}
      onChange={(value) => setSettings({ [key]: value })}
      {...{ options, blank }}
    />
  );
  return (
    <>
      <section className="stack">
        <h3>The test</h3>
        {choice('vehicle', Object.entries(VEHICLES))}
        <div className="columns">
          {number('trainLengthM', { unit: length })}
          {number('speedKmh', { unit: speed })}
        </div>
        <Check checked={inFeet} onChange={(checked) => usePassby.setState({ inFeet: checked })}>
          Enter feet and mph
        </Check>
        <Select
          label={LABELS.position}
          hint="From the track's centerline, and over the rail."
          options={POSITION_NUMBERS.map((each) => [String(each), `Position ${each}: ${positionText(each)}`])}
          value={settings.position?.toString()}
          onChange={(value) => setSettings({ position: value === undefined ? undefined : (Number(value) as Position) })}
        />
      </section>
      <section className="stack">
        <h3>Traffic, for the period levels</h3>
        <div className="columns three">
          {number('dayTrains', { hint: 'In 16 hours' })}
          {number('nightTrains', { hint: 'In 8 hours' })}
          {number('peakHourTrains')}
        </div>
      </section>
      <div>
        <details>
          <summary>Timing</summary>
          <div className="columns">
            {number('noseS', { unit: SECONDS, placeholder: 'Loudest' })}
            {choice(
              'weighting',
              [
                ['none', 'None (short Leq)'],
                ['fast', 'Fast'],
                ['slow', 'Slow'],
              ],
              'As the file says',
            )}
            {number('fromS', { unit: SECONDS, placeholder: 'The start' })}
            {number('toS', { unit: SECONDS, placeholder: 'The end' })}
          </div>
        </details>
        <details>
          <summary>Limits and mode</summary>
          <div className="stack">
            {number('serviceSpeedKmh', {
              unit: speed,
              placeholder: "The test's",
              hint: 'For the US, Chinese and Japanese limits.',
            })}
            <div className="columns">
              {choice('line', [['existing', 'Existing']], 'New')}
              {choice('zone', [['commercial', 'II, commercial']], 'I, residential')}
            </div>
            <MaximaInput key={fileNumber} given={settings.otherMaximaDba} error={faults.otherMaximaDba} />
            <Check
              checked={settings.builtBefore1980 ?? false}
              onChange={(builtBefore1980) => setSettings({ builtBefore1980 })}
            >
              {LABELS.builtBefore1980}, and no switcher
            </Check>
            {choice('mode', [['report', "As the report's tables, with their faults"]], 'Recommended')}
          </div>
        </details>
      </div>
    </>
  );
}
