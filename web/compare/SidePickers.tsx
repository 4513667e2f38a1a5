import { ArrowUpDown, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { everySide } from '../../server/compare/choose.ts';
import { letterOf } from '../../server/compare/rows.ts';
import { MOST_SIDES, parseSide, sideText, type SideAddress } from '../../server/compare/sides.ts';
import { useRun } from '../api/studies.ts';
import { dateTime } from '../format/units.ts';
import { useView } from '../state/view.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Select } from '../ui/inputs.tsx';
import { useShown } from '../workbench/shown.ts';
import { setSides } from './comparing.ts';

export const sideName = (side: number): string => ['Before', 'After'][side] ?? `Side ${letterOf(side)}`;

interface PickerProps {
  name: string;
  side: SideAddress;
  onChange: (side: SideAddress) => void;
  onRemove?: () => void;
}

function SidePicker({ name, side, onChange, onRemove }: PickerProps): ReactNode {
  const study = useView((view) => view.study);
  const done = useShown().runs.filter(({ status }) => status === 'done');
  const { data: run } = useRun(study, done.find(({ number }) => number === side.run)?.id);
  const alternatives = run?.summary?.alternatives ?? [];
  const options = alternatives.flatMap(({ id, name: title, hasMitigation }): [string, string][] => {
    const value = (mitigated: boolean): string => sideText({ run: null, alternative: id, mitigated });
    if (!hasMitigation) return [[value(true), title]];
    return [
      [value(false), `${title}, without mitigation`],
      [value(true), `${title}, with mitigation`],
    ];
  });
  const hasMitigation = alternatives.find(({ id }) => id === side.alternative)?.hasMitigation ?? true;
  return (
    <div className="side-picker">
      <Select
        label={name}
        options={options}
        value={sideText({ ...side, run: null, mitigated: side.mitigated || !hasMitigation })}
        onChange={(text = '') => onChange(parseSide(`${side.run}:${text}`))}
      />
      {done.length > 1 && (
        <Select
          label={`Run of ${name.toLowerCase()}`}
          hideLabel
          options={done.map(({ number, createdAt }) => [String(number), `Run ${number}, ${dateTime(createdAt)}`])}
          value={String(side.run)}
          onChange={(number) => onChange({ ...side, run: Number(number) })}
        />
      )}
      {onRemove && <IconButton icon={X} label={`Remove ${name}`} onClick={onRemove} />}
    </div>
  );
}

export function SidePickers({ sides }: { sides: SideAddress[] }): ReactNode {
  const { run } = useShown();
  const taken = sides.map(sideText);
  const all = run?.summary ? everySide(run.summary, run.number) : [];
  const next = all.find((side) => !taken.includes(sideText(side))) ?? sides[1];
  return (
    <div className="stack tight">
      {sides.map((side, s) => (
        <SidePicker
          key={s}
          name={sideName(s)}
          side={side}
          onChange={(changed) => setSides(sides.with(s, changed))}
          onRemove={sides.length > 2 ? () => setSides(sides.toSpliced(s, 1)) : undefined}
        />
      ))}
      <div className="row">
        <Button icon={ArrowUpDown} look="quiet" onClick={() => setSides([sides[1], sides[0], ...sides.slice(2)])}>
          Swap
        </Button>
        <Button
          icon={Plus}
          look="quiet"
          disabled={sides.length >= MOST_SIDES}
          onClick={() => setSides([...sides, next])}
        >
          Add a side to the table
        </Button>
      </div>
    </div>
  );
}
