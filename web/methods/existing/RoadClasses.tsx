import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { RoadClass } from '../../../server/study/parts/existing.ts';
import { roadClassResolver } from '../../../server/study/road-classes.ts';
import type { LayerSpec } from '../../../server/study/schema.ts';
import { looseName } from '../../../server/words.ts';
import { previewQuery, sourceOf, valuesQuery, type LayerSource } from '../../api/uploads.ts';
import { number } from '../../format/units.ts';
import { setValue, useDraft, useStudy } from '../../state/draft.ts';
import { Select, TextInput, type Option } from '../../ui/inputs.tsx';
import { Failure } from '../../ui/Notice.tsx';
import './road-classes.css';

const MOST_SHOWN = 8;
const OTHERS = '*';
const CLASSES: (Option & [RoadClass, string])[] = [
  ['interstate', 'Interstate'],
  ['major', 'Major road'],
  ['minor', 'Minor road'],
];

function ClassRow({ value, roads }: { value: string; roads?: number }): ReactNode {
  const { roadClasses = {} } = useStudy().existingNoise ?? {};
  const key = Object.keys(roadClasses).find((each) => each.trim().toLowerCase() === value.trim().toLowerCase());
  const implied = key === undefined && CLASSES.find(([name]) => name === roadClassResolver(roadClasses)(value));
  const label = value === OTHERS ? 'All others' : value;
  return (
    <li>
      <span>
        {label} {roads !== undefined && <span className="hint">{number(roads)}</span>}
      </span>
      <Select
        label={`Class of ${label}`}
        hideLabel
        blank={implied ? `(${implied[1]})` : 'Not set'}
        options={CLASSES}
        value={key === undefined ? undefined : roadClasses[key]}
        onChange={(next) => setValue(['existingNoise', 'roadClasses', key ?? value], next)}
      />
    </li>
  );
}

function ClassList({ source, column }: { source: LayerSource; column: string }): ReactNode {
  const { data, error } = useQuery(valuesQuery(source, column));
  const { roadClasses = {} } = useStudy().existingNoise ?? {};
  const [search, setSearch] = useState<string>();
  const values = data?.values ?? [];
  const matching = values.filter(({ value }) => value.toLowerCase().includes(search?.toLowerCase() ?? ''));
  const shown = matching.slice(0, MOST_SHOWN);
  // What is set stays in view, whatever the search.
  const rest = Object.keys(roadClasses).filter(
    (key) => key !== OTHERS && !shown.some(({ value }) => value.toLowerCase() === key.toLowerCase()),
  );
  return (
    <div className="stack tight" role="group" aria-label="Road classes">
      <Failure error={error} />
      <p className="hint">
        Class the values of <strong>{column}</strong>. An interstate has four or more lanes, with trucks. A major road
        is a parkway, or has 75 heavy or 300 medium trucks an hour. Minor roads add no noise.
      </p>
      {values.length > MOST_SHOWN && (
        <TextInput
          label={`Find a value of ${column}`}
          hideLabel
          type="search"
          placeholder={`Find among ${number(values.length)} values`}
          value={search}
          onChange={setSearch}
        />
      )}
      <ul className="road-classes">
        {shown.map(({ value, count }) => (
          <ClassRow key={value} value={value} roads={count} />
        ))}
        {[...rest, OTHERS].map((value) => (
          <ClassRow key={value} value={value} />
        ))}
      </ul>
    </div>
  );
}

function ClassesOf({ spec, source }: { spec: LayerSpec; source: LayerSource }): ReactNode {
  const { data } = useQuery(previewQuery(source));
  const mapped = spec.fields?.roadClass;
  const column =
    mapped !== null && data?.columns.find(({ name }) => looseName(name) === looseName(mapped ?? 'roadClass'));
  if (column) return <ClassList source={source} column={column.name} />;
  if (!data || spec.defaults?.roadClass) return null;
  return (
    <p className="hint">To estimate their noise, open the layer and choose the column that gives each road's class.</p>
  );
}

/** Maps the values of the roads' own column to the classes of the manuals. */
export function RoadClasses({ spec }: { spec: LayerSpec }): ReactNode {
  const uploads = useDraft(({ draft }) => draft.uploads);
  const source = sourceOf({ spec, role: 'roads' }, uploads);
  return source && <ClassesOf {...{ spec, source }} />;
}
