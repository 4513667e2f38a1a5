import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  EQUIPMENT,
  EQUIPMENT_TYPES,
  ratingsOf,
  type Rating,
} from '../../../server/acoustics/construction/equipment.ts';
import type { Manual } from '../../../server/acoustics/term.ts';
import type { Machine, Phase } from '../../../server/study/parts/construction.ts';
import { number } from '../../format/units.ts';
import { setValue } from '../../state/draft.ts';
import { startsWith, type Path } from '../../state/paths.ts';
import { useProblems } from '../../state/problems.ts';
import { IconButton } from '../../ui/Button.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { Check, Select, type Option } from '../../ui/inputs.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';

export interface Work {
  manual: Manual;
  isDetailed: boolean;
  siteNames: string[];
}

const OWN = 'own';
const MACHINES: Option[] = [
  ...EQUIPMENT_TYPES.map((type): Option => [type, EQUIPMENT[type].title]),
  [OWN, 'A machine of your own'],
];

const figure = (rating: Rating | null, decimals: number): string | undefined =>
  rating && Number.isFinite(rating.value) ? number(rating.value, decimals) : undefined;

function MachineFields({
  path,
  machine,
  phase,
  work,
}: {
  path: Path;
  machine: Machine;
  phase: Phase;
  work: Work;
}): ReactNode {
  const { manual, isDetailed, siteNames } = work;
  const { title, noiseDba, ppvInPerS, vibrationVdb } = ratingsOf(machine, manual);
  const hasProblem = useProblems().some((problem) => startsWith(problem.path, path));
  const at = (key: keyof Machine): Path => [...path, key];
  const [noise, peak] = [figure(noiseDba, 0), figure(ppvInPerS, 3)];
  const sites = phase.sites ?? siteNames;
  return (
    <li className="row top machine">
      <details className="spacer" open={hasProblem || undefined}>
        <summary>
          {(machine.count ?? 1) > 1 && `${machine.count} × `}
          {title}
          <span className="hint">
            {noise ? `${noise} dBA` : <span className="tag warning">No noise level</span>}
            {peak && `, ${peak} in/s`}
          </span>
        </summary>
        <div className="columns">
          <AutoField label="Name" path={at('name')} placeholder={machine.type && EQUIPMENT[machine.type].title} />
          <AutoField label="How many" path={at('count')} placeholder="1" />
          <AutoField label="Noise at 50 ft" path={at('noiseDba')} placeholder={noise} />
          <AutoField label="Enclosure or screen" path={at('shieldingDb')} placeholder="0" />
          <AutoField label="Peak at 25 ft" path={at('ppvInPerS')} placeholder={peak} />
          <AutoField label="Level at 25 ft" path={at('vibrationVdb')} placeholder={figure(vibrationVdb, 0)} />
          {(isDetailed || machine.usage !== undefined) && (
            <AutoField label="Usage, 0 to 1" path={at('usage')} placeholder="1" hint="Share at full power" />
          )}
          {(Boolean(phase.nightHours) || machine.nightUsage !== undefined) && (
            <AutoField
              label="Usage at night"
              path={at('nightUsage')}
              placeholder={String(machine.usage ?? 1)}
              hint="0 if idle"
            />
          )}
        </div>
        {((isDetailed && sites.length > 1) || machine.site) && (
          <SelectField
            label="Stays at"
            path={at('site')}
            blank="Any of the phase's sites"
            options={sites.map((name) => [name, name])}
          />
        )}
      </details>
      <IconButton icon={Trash2} label={`Remove ${title}`} onClick={() => setValue(path, undefined)} />
    </li>
  );
}

function SiteChoice({ path, chosen, siteNames }: { path: Path; chosen?: string[]; siteNames: string[] }): ReactNode {
  // A name that has left the layer stays in the list, so that it can be unticked.
  const names = [...new Set([...siteNames, ...(chosen ?? [])])];
  const ticked = chosen ?? siteNames;
  const tick = (name: string, isOn: boolean): void => {
    const next = names.filter((each) => (each === name ? isOn : ticked.includes(each)));
    const isAll = next.length > 0 && next.join('\n') === siteNames.join('\n');
    setValue(path, isAll ? undefined : next);
  };
  if (names.length < 2 && !chosen) return null;
  return (
    <details>
      <summary>{chosen ? `At ${chosen.length} of ${names.length} sites` : 'At every site'}</summary>
      <div className="site-choice">
        {names.map((name) => (
          <Check key={name} checked={ticked.includes(name)} onChange={(isOn) => tick(name, isOn)}>
            {name} {!siteNames.includes(name) && <span className="tag warning">Not found</span>}
          </Check>
        ))}
      </div>
    </details>
  );
}

export function PhaseFields({ path, phase, work }: { path: Path; phase: Phase; work: Work }): ReactNode {
  const { equipment = [] } = phase;
  const add = (choice: string | undefined): void =>
    setValue([...path, 'equipment'], [...equipment, choice === OWN ? { name: 'Machine' } : { type: choice }]);
  return (
    <>
      <div className="columns">
        <AutoField label="Hours by day" path={[...path, 'dayHours']} placeholder="8" hint="07:00 to 22:00" />
        <AutoField label="Hours at night" path={[...path, 'nightHours']} placeholder="0" hint="22:00 to 07:00" />
        {(work.isDetailed || phase.days !== undefined) && (
          <AutoField label="Days worked in 30" path={[...path, 'days']} placeholder="30" />
        )}
      </div>
      <SiteChoice path={[...path, 'sites']} chosen={phase.sites} siteNames={work.siteNames} />
      <ul>
        {equipment.map((machine, m) => (
          <MachineFields key={m} path={[...path, 'equipment', m]} {...{ machine, phase, work }} />
        ))}
      </ul>
      <Select
        label="Add a machine"
        hideLabel
        acts
        blank="Add a machine…"
        options={MACHINES}
        value={undefined}
        onChange={(choice) => choice && add(choice)}
      />
    </>
  );
}
