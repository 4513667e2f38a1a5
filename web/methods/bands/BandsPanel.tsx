import { useState, type ReactNode } from 'react';
import { shown } from '../../../server/acoustics/term.ts';
import { BUILDING_TITLES } from '../../../server/acoustics/vibration/building.ts';
import { TREATMENT_NAMES, TREATMENTS } from '../../../server/acoustics/vibration/treatments.ts';
import { measuredIn } from '../../../server/assessment/bands/spectrum-labels.ts';
import type { SpectrumTable } from '../../../server/assessment/bands/spectrum-table.ts';
import type { BandList, Mobility, VibrationBands } from '../../../server/study/parts/bands.ts';
import { someOf } from '../../../server/words.ts';
import { stopTyping, typeValue, useStudy } from '../../state/draft.ts';
import type { Path } from '../../state/paths.ts';
import { problemText, useProblemAt } from '../../state/problems.ts';
import { SelectField } from '../../ui/fields.tsx';
import { TextInput } from '../../ui/inputs.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';
import { useShown } from '../../workbench/shown.ts';
import { ExtentFields, ListCards } from '../construction/ListCards.tsx';
import { ResultLinks } from '../vibration/ResultLinks.tsx';
import { TablePicker } from './TablePicker.tsx';

type Entry<List extends BandList> = NonNullable<VibrationBands[List]>[number];

const KIND_LABELS: Record<Mobility['kind'], string> = {
  line: 'Line source, by distance',
  point: 'Point source, by distance',
  'impact-line': 'A line of impacts along the track',
};
const TREATMENT_LABELS = Object.fromEntries(TREATMENT_NAMES.map((name) => [name, TREATMENTS[name].title]));

const idsIn = (text: string | undefined): string[] => (text ?? '').split(/[,;]/).flatMap((id) => id.trim() || []);

function ReceiverIds({ path, ids = [] }: { path: Path; ids?: string[] }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const problem = useProblemAt(path);
  return (
    <TextInput
      label="Only for these receivers"
      placeholder="Ids, with commas between"
      value={idsIn(typed).join() === ids.join() ? typed : ids.join(', ')}
      error={problem && problemText(problem)}
      onBlur={stopTyping}
      onChange={(text) => {
        setTyped(text);
        typeValue(path, idsIn(text).length > 0 ? idsIn(text) : undefined);
      }}
    />
  );
}

const distancesIn =
  ({ kind, sites }: Mobility) =>
  (table: SpectrumTable): string => {
    if (kind === 'line' && sites && table.series.length === 1) return 'one spectrum';
    const { measured } = measuredIn(table, kind === 'impact-line' ? 'its place along the track' : 'its distance');
    return `at ${someOf(
      measured.map(({ distanceFt }) => shown(distanceFt)),
      12,
    )} ft`;
  };

const SignField = ({ path }: { path: Path }): ReactNode => (
  <AutoField label="A positive value lowers the level" path={[...path, 'isLoss']} blank="Not stated" />
);

export function BandsPanel(): ReactNode {
  const { trains } = useStudy();
  const { alternative, position } = useShown();
  const { vibrationBands: bands = {}, tracks } = alternative;
  const at = (key: keyof VibrationBands): Path => ['alternatives', position, 'vibrationBands', key];
  const running = tracks.flatMap(({ services }) => services.map(({ train }) => train));
  return (
    <>
      <p className="hint">
        This needs your own field measurements, as tables with the bands in Hz down a column or along a row. Where they
        reach a site, they replace its General Assessment. Select such a site after a run to see its chart.
      </p>
      <ResultLinks theme="vibration" tableIds={['vibration-spectra']} />
      <h3>Force densities</h3>
      <p className="hint">For each train, in dB re 1 lb/√ft.</p>
      <ListCards<Entry<'forceDensities'>>
        path={at('forceDensities')}
        thing="force density"
        fresh={(items) => ({ train: running.find((name) => items.every(({ train }) => train !== name)) ?? running[0] })}
        head={(path) => (
          <SelectField
            label="Train"
            path={[...path, 'train']}
            options={Object.keys(trains).map((name) => [name, name])}
          />
        )}
      >
        {(path, entry) => (
          <>
            <TablePicker path={path} entry={entry} />
            <div className="columns">
              <AutoField label="Measured at" path={[...path, 'speedMph']} />
              <AutoField label="Train length" path={[...path, 'trainLengthFt']} placeholder="Its consist's" />
            </div>
            <details>
              <summary>Where and how it holds</summary>
              <div className="stack tight">
                <ExtentFields path={path} anyTrack />
                <AutoField
                  label="It includes the study's wear and joints"
                  path={[...path, 'includesWear']}
                  blank="No by default"
                />
                <AutoField
                  label="It is a point force, as at a column"
                  path={[...path, 'pointSource']}
                  blank="No by default"
                />
              </div>
            </details>
          </>
        )}
      </ListCards>

      <h3>Transfer mobilities</h3>
      <p className="hint">In dB re 1 µin/s for each lb/√ft, or for each lb. Head each spectrum with its distance.</p>
      <ListCards<Mobility>
        path={at('mobilities')}
        thing="transfer mobility"
        fresh={() => ({})}
        head={(path) => <AutoField label="Measured as" path={[...path, 'kind']} blank="Choose…" labels={KIND_LABELS} />}
      >
        {(path, entry) => (
          <>
            <TablePicker path={path} entry={entry} describe={distancesIn(entry)} />
            <details open={entry.kind === 'impact-line' || undefined}>
              <summary>Where it holds</summary>
              <div className="stack tight">
                <ExtentFields path={path} anyTrack />
                <ReceiverIds path={[...path, 'sites']} ids={entry.sites} />
                <AutoField label="Measured on the floor indoors" path={[...path, 'indoors']} blank="No by default" />
                <AutoField label="Use it beyond its distances" path={[...path, 'extrapolate']} blank="No by default" />
              </div>
            </details>
          </>
        )}
      </ListCards>

      <details open={Boolean(bands.buildings ?? bands.treatments) || undefined}>
        <summary>Buildings and treatments</summary>
        <div className="stack">
          <ListCards<Entry<'buildings'>>
            path={at('buildings')}
            thing="building spectrum"
            fresh={() => ({})}
            head={(path) => (
              <AutoField label="Building" path={[...path, 'buildingType']} blank="Choose…" labels={BUILDING_TITLES} />
            )}
          >
            {(path, entry) => (
              <>
                <TablePicker path={path} entry={entry} />
                <SignField path={path} />
                <AutoField
                  label="It includes the floor's response"
                  path={[...path, 'includesFloor']}
                  blank="No: the foundation alone"
                />
              </>
            )}
          </ListCards>
          <ListCards<Entry<'treatments'>>
            path={at('treatments')}
            thing="treatment spectrum"
            fresh={() => ({})}
            head={(path) => (
              <AutoField label="Treatment" path={[...path, 'treatment']} blank="Choose…" labels={TREATMENT_LABELS} />
            )}
          >
            {(path, entry) => (
              <>
                <TablePicker path={path} entry={entry} />
                <SignField path={path} />
              </>
            )}
          </ListCards>
          <p className="hint">
            Place the treatments themselves under Vibration. One with no spectrum here earns no credit.
          </p>
        </div>
      </details>
      <details>
        <summary>Bands and constants</summary>
        <div className="stack tight">
          <div className="columns">
            <AutoField label="Lowest band" path={at('fromHz')} placeholder="All" />
            <AutoField label="Highest band" path={at('toHz')} placeholder="All" />
            <AutoField label="Radiation, Krad" path={at('radiationDb')} hint="FRA −5, FTA 0" />
            <AutoField label="Loss for each floor" path={at('floorLossDb')} placeholder="1" />
          </div>
          <AutoField
            label="Relax the curves below 8 Hz"
            path={at('relaxBelow8Hz')}
            blank="No by default"
            hint="By 6 dB at 4 Hz. The slope was not checked against the manuals' figure."
          />
        </div>
      </details>
    </>
  );
}
