import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { TRAIN_MODELS } from '../../../server/acoustics/train-models.ts';
import { edit, setValue, useStudy } from '../../state/draft.ts';
import { setAt, type Path } from '../../state/paths.ts';
import { useChosenTrack } from '../../tracks/laid-tracks.ts';
import { TrackSwitch } from '../../tracks/TrackSwitch.tsx';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Check } from '../../ui/inputs.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';
import { useShown } from '../../workbench/shown.ts';

const DEFAULTS = {
  corridor: 'Not known: new',
  surroundings: 'Not known: quiet',
  transit: 'Not known: rapid transit',
  interveningBuildings: 'Not known: no',
  distances: "By the manuals' rule",
};

/** Only the settings that bear on this alternative's trains. */
function SettingFields({ path, blank }: { path: Path; blank?: string }): ReactNode {
  const { trains } = useStudy();
  const { tracks } = useShown().alternative;
  const guideways = tracks.flatMap(({ services }) =>
    services.map(({ train }) => TRAIN_MODELS[trains[train]?.model]?.guideway),
  );
  const isHighSpeed = guideways.some((each) => each?.manual === 'FRA 2012');
  const field = (key: keyof typeof DEFAULTS): ReactNode => (
    <AutoField path={[...path, key]} blank={blank ?? DEFAULTS[key]} />
  );
  return (
    <>
      {isHighSpeed && field('corridor')}
      {isHighSpeed && field('surroundings')}
      {guideways.some((each) => each?.vehicle === 'transit') && field('transit')}
      {field('interveningBuildings')}
      <details>
        <summary>Other traffic</summary>
        <div className="stack tight">
          {field('distances')}
          {isHighSpeed && (
            <AutoField
              path={[...path, 'corridorLdnDba']}
              hint="FRA assumes 65 beside a railroad and 70 beside a highway."
            />
          )}
        </div>
      </details>
    </>
  );
}

function ScreeningSections(): ReactNode {
  const { position } = useShown();
  const { track, t, laid } = useChosenTrack();
  const { screeningSections: sections = [] } = track;
  const path = ['alternatives', position, 'tracks', t, 'screeningSections'];
  const add = (): void => {
    const [startFt, toFt] = [Math.round(laid?.fromFt ?? 0), Math.round(laid?.toFt ?? 0)];
    const lastFt = sections.at(-1)?.toFt ?? startFt;
    setValue(path, [...sections, { fromFt: lastFt < toFt ? lastFt : startFt, toFt }]);
  };
  return (
    <>
      <TrackSwitch />
      {sections.map((_, i) => (
        <div key={i} className="card stack tight" role="group" aria-label={`Stretch ${i + 1}`}>
          <div className="row bottom">
            <AutoField path={[...path, i, 'fromFt']} />
            <AutoField path={[...path, i, 'toFt']} />
            <IconButton
              icon={Trash2}
              label={`Remove stretch ${i + 1}`}
              onClick={() => setValue(path, sections.length > 1 ? sections.toSpliced(i, 1) : undefined)}
            />
          </div>
          <SettingFields path={[...path, i]} blank="As above" />
        </div>
      ))}
      <div className="row">
        <Button icon={Plus} onClick={add}>
          Add a stretch that differs
        </Button>
      </div>
    </>
  );
}

export function ScreeningSettings(): ReactNode {
  const { alternative, position } = useShown();
  const path = ['alternatives', position];
  const isMethod = alternative.method === 'screening';
  const isOn =
    isMethod || alternative.screening !== undefined || alternative.tracks.some((track) => track.screeningSections);
  const turn = (on: boolean): void =>
    edit((study) => {
      setAt(study, [...path, 'screening'], on ? {} : undefined);
      if (!on) for (const track of study.alternatives[position].tracks) delete track.screeningSections;
    });
  return (
    <>
      {!isMethod && (
        <AutoField
          path={[...path, 'clusters']}
          blank="Of all assessed sites (the default)"
          hint="Like homes, grouped for the tables of a report."
        />
      )}
      {!isMethod && (
        <Check checked={isOn} onChange={turn}>
          Draw the screening zones too
        </Check>
      )}
      {isOn && (
        <section className="stack tight">
          <h3>Screening</h3>
          <SettingFields path={[...path, 'screening']} />
          {alternative.tracks.length > 0 && <ScreeningSections />}
        </section>
      )}
    </>
  );
}
