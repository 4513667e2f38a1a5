import { useQuery } from '@tanstack/react-query';
import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { LayerSpec } from '../../server/study/schema.ts';
import { valuesQuery, type LayerSource } from '../api/uploads.ts';
import { number } from '../format/units.ts';
import { IconButton } from '../ui/Button.tsx';
import { Check, Select, TextInput } from '../ui/inputs.tsx';
import { Failure } from '../ui/Notice.tsx';
import { withEntry } from './slots.ts';

const MOST_SHOWN = 100;
const SEARCH_FROM = 12;

interface ValuesProps {
  source: LayerSource;
  column: string;
  accepted: string[];
  onChange: (accepted: string[]) => void;
}

function Values({ source, column, accepted, onChange }: ValuesProps): ReactNode {
  const { data, error } = useQuery(valuesQuery(source, column));
  const [search, setSearch] = useState<string>();
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  const values = data?.values ?? [];
  const absent = accepted
    .filter((each) => !values.some(({ value }) => same(value, each)))
    .map((value) => ({ value, count: 0 }));
  const matching = [...(data ? absent : []), ...values].filter(({ value }) =>
    value.toLowerCase().includes(search?.toLowerCase() ?? ''),
  );
  const shown = matching.slice(0, MOST_SHOWN);
  return (
    <>
      <Failure error={error} />
      {values.length > SEARCH_FROM && (
        <TextInput
          label={`Find a value of ${column}`}
          hideLabel
          type="search"
          placeholder="Find a value"
          value={search}
          onChange={setSearch}
        />
      )}
      <div className="choices">
        {shown.map(({ value, count }) => (
          <Check
            key={value}
            checked={accepted.some((each) => same(each, value))}
            onChange={(on) => onChange(on ? [...accepted, value] : accepted.filter((each) => !same(each, value)))}
          >
            {value} <span className="hint">{number(count)}</span>
          </Check>
        ))}
      </div>
      {data && shown.length < (search ? matching.length : data.distinct) && (
        <p className="hint">The commonest are listed.</p>
      )}
    </>
  );
}

interface FeatureFilterProps {
  source: LayerSource;
  columns: string[];
  where: LayerSpec['where'];
  onChange: (where: LayerSpec['where']) => void;
}

export function FeatureFilter({ source, columns, where = {}, onChange }: FeatureFilterProps): ReactNode {
  // A column with nothing ticked yet is not part of the study.
  const [opened, setOpened] = useState<string[]>([]);
  const listed = [...new Set([...opened, ...Object.keys(where)])];
  const accept = (column: string, values: string[]): void =>
    onChange(withEntry(where, column, values.length > 0 ? values : undefined));
  return (
    <>
      {listed.map((column) => (
        <div key={column} className="stack tight" role="group" aria-label={`Values of ${column}`}>
          <div className="row">
            <span className="spacer">
              Keep only where <strong>{column}</strong> is
            </span>
            <IconButton
              icon={X}
              label={`Remove the filter on ${column}`}
              onClick={() => {
                setOpened(opened.filter((each) => each !== column));
                accept(column, []);
              }}
            />
          </div>
          <Values
            {...{ source, column }}
            accepted={Object.hasOwn(where, column) ? [where[column]].flat().map(String) : []}
            onChange={(values) => {
              setOpened(listed);
              accept(column, values);
            }}
          />
        </div>
      ))}
      <Select
        label="Keep only some features"
        blank="Filter by a column…"
        options={columns.filter((column) => !listed.includes(column)).map((column) => [column, column])}
        acts
        value={undefined}
        onChange={(column) => column && setOpened([...listed, column])}
      />
    </>
  );
}
