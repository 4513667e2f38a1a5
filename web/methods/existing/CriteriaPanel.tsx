import type { ReactNode } from 'react';
import { FHWA_LIMITS_DBA } from '../../../server/acoustics/fhwa.ts';
import { alternativeId } from '../../../server/study/ids.ts';
import { STB_DEFAULTS, type CriteriaForm } from '../../../server/study/parts/existing.ts';
import { criteriaFormAt, isTodaysService, replacedBy } from '../../../server/study/replaced.ts';
import { edit, setValue, useStudy } from '../../state/draft.ts';
import { setAt, type Path } from '../../state/paths.ts';
import { Check, Select, type Option } from '../../ui/inputs.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';
import { useShown } from '../../workbench/shown.ts';

const FORMS: Record<CriteriaForm, [label: string, hint: string]> = {
  curves: ['Curves (Figure 3-1)', 'The equations, unrounded.'],
  table: ['Table 3-1', 'Levels are rounded first, which classes some borderline sites otherwise.'],
  cumulative: ['Cumulative increase (Figure 3-2)', 'For a project that changes a line that is heard today.'],
};
/** The values that are commonest among the states. */
const FHWA_START = { approachDb: 1, substantialDb: 10 };

function TodaysService({ path }: { path: Path }): ReactNode {
  const { alternatives } = useStudy();
  const { alternative, position } = useShown();
  const { replaces, existingIncludesLine = true } = alternative.criteria ?? {};
  const ids = alternatives.map(alternativeId);
  const others = alternatives.flatMap(({ name }, i): Option[] => (i === position ? [] : [[ids[i], name]]));
  const choose = (id?: string): void =>
    edit((study) => {
      setAt(study, [...path, 'form'], 'cumulative');
      setAt(study, [...path, 'replaces'], id);
      if (!id) setAt(study, [...path, 'existingIncludesLine'], undefined);
    });
  return (
    <>
      <Select
        label="It replaces today's service"
        blank="Nothing: it only adds noise"
        options={others}
        value={ids[replacedBy(alternative, alternatives)] ?? replaces}
        onChange={choose}
        hint={
          replaces
            ? 'That service is taken out of the existing noise, and this alternative is put in. So it must hold every train that goes on running.'
            : "Model today's trains as an alternative of their own, and choose it here."
        }
      />
      {replaces && (
        <Check
          checked={existingIncludesLine}
          onChange={(isOn) => setValue([...path, 'existingIncludesLine'], isOn ? undefined : false)}
        >
          The existing levels include that service
        </Check>
      )}
    </>
  );
}

function Form({ path }: { path: Path }): ReactNode {
  const { alternatives } = useStudy();
  const { position } = useShown();
  if (isTodaysService(position, alternatives))
    return (
      <Notice>This is today's service, against which another alternative is judged. It has no impact itself.</Notice>
    );
  const form = criteriaFormAt(position, alternatives);
  const choose = (next?: string): void =>
    edit((study) => {
      setAt(study, [...path, 'form'], next === 'curves' ? undefined : next);
      for (const key of ['replaces', 'existingIncludesLine']) setAt(study, [...path, key], undefined);
    });
  const options = Object.entries(FORMS).map(([value, [label]]): Option => [value, label]);
  return (
    <>
      <Select label="Judge impact by" options={options} value={form} onChange={choose} hint={FORMS[form][1]} />
      {form === 'cumulative' && <TodaysService path={path} />}
    </>
  );
}

function Stb({ path }: { path: Path }): ReactNode {
  const { trains } = useStudy();
  const { criteria, tracks } = useShown().alternative;
  const hasFreight = tracks.some(({ services }) =>
    services.some(({ train }) => Object.hasOwn(trains, train) && trains[train].model === 'stb-freight'),
  );
  return (
    <>
      {hasFreight ? (
        <p className="hint">STB's tests apply, since an STB freight train runs.</p>
      ) : (
        <Check
          checked={Boolean(criteria?.stb)}
          onChange={(isOn) => setValue(path, isOn ? { ...STB_DEFAULTS } : undefined)}
        >
          Count sites by STB's tests
        </Check>
      )}
      {(hasFreight || criteria?.stb) && (
        <div className="columns">
          <AutoField path={[...path, 'levelDba']} placeholder={String(STB_DEFAULTS.levelDba)} />
          <AutoField path={[...path, 'increaseDb']} placeholder={String(STB_DEFAULTS.increaseDb)} />
        </div>
      )}
    </>
  );
}

function Fhwa({ path }: { path: Path }): ReactNode {
  const { criteria } = useShown().alternative;
  return (
    <>
      <Check
        checked={Boolean(criteria?.fhwa)}
        onChange={(isOn) => setValue(path, isOn ? { ...FHWA_START } : undefined)}
      >
        Judge by FHWA's criteria as well
      </Check>
      <p className="hint">For a project that is part of highway work. They judge the loudest hour.</p>
      {criteria?.fhwa && (
        <>
          <div className="columns">
            <AutoField path={[...path, 'approachDb']} hint="Each state sets it" />
            <AutoField path={[...path, 'substantialDb']} hint="Each state sets it" />
          </div>
          <details>
            <summary>Limits</summary>
            <div className="stack">
              {Object.entries(FHWA_LIMITS_DBA).map(([activity, limitDba]) => (
                <AutoField key={activity} path={[...path, 'limitsDba', activity]} placeholder={String(limitDba)} />
              ))}
            </div>
          </details>
        </>
      )}
    </>
  );
}

export function CriteriaPanel(): ReactNode {
  const path = ['alternatives', useShown().position, 'criteria'];
  return (
    <>
      <Form path={path} />
      <h3>Other agencies</h3>
      <Stb path={[...path, 'stb']} />
      <Fhwa path={[...path, 'fhwa']} />
    </>
  );
}
