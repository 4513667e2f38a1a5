import { Sparkles } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Suggestion } from '../../server/guess/schemas.ts';
import { LAND_USES } from '../../server/study/land-uses.ts';
import { count } from '../../server/words.ts';
import { landUseLabel } from '../../server/display/labels.ts';
import { number } from '../format/units.ts';
import { stopTyping, useStudy } from '../state/draft.ts';
import { problemText, useProblemAt } from '../state/problems.ts';
import { Button } from '../ui/Button.tsx';
import { Check, NumberInput, Select, TextInput } from '../ui/inputs.tsx';
import { Failure, Loading, Notice } from '../ui/Notice.tsx';
import { assignCodes, entryOf, useCodeRows, type CodeRow } from './codes.ts';
import { LandUseSelect } from './LandUseSelect.tsx';

const PAGE_ROWS = 150;

const suggestionText = ({ use, units }: Suggestion): string =>
  landUseLabel(use) + (units ? `, ${count(units, 'unit')}` : '');

function Row({ row, isTicked, onTick }: { row: CodeRow; isTicked: boolean; onTick: (on: boolean) => void }): ReactNode {
  const { code, description, suggestion, mapped } = row;
  const isOwn = Object.hasOwn(useStudy().landUses ?? {}, code);
  const problem = useProblemAt(['landUses', code, 'units']);
  return (
    <li className={mapped ? undefined : 'unassigned'}>
      <Check checked={isTicked} onChange={onTick}>
        <span>
          <strong>{code}</strong> {description}
        </span>
      </Check>
      <span className="hint figure">{number(row.count)}</span>
      <div className="code-use">
        <LandUseSelect
          label={`Land use of ${code}`}
          hideLabel
          blank={mapped && !isOwn ? `${landUseLabel(mapped.use)}, by rule` : 'Unassigned'}
          value={isOwn ? mapped?.use : undefined}
          onChange={(use) => assignCodes([[code, use]])}
        />
        {mapped && (problem ?? (LAND_USES[mapped.use].category === 2 && mapped.use !== 'single-family')) && (
          <NumberInput
            label={`Dwelling units of ${code}`}
            hideLabel
            placeholder="Units"
            value={mapped.units}
            error={problem && problemText(problem)}
            onChange={(units) => assignCodes([[code, entryOf({ use: mapped.use, units })]], `units of ${code}`)}
            onBlur={stopTyping}
          />
        )}
        {!mapped && suggestion && (
          <button type="button" className="link" onClick={() => assignCodes([[code, entryOf(suggestion)]])}>
            {suggestionText(suggestion)}?
          </button>
        )}
      </div>
    </li>
  );
}

export function CodeList(): ReactNode {
  const [descriptions, setDescriptions] = useState<Record<string, string | undefined>>({});
  const { rows, layers, isLoading, error } = useCodeRows(descriptions);
  const [search, setSearch] = useState<string>();
  const [unassignedOnly, setUnassignedOnly] = useState(false);
  const [ticked, setTicked] = useState<string[]>([]);
  const [limit, setLimit] = useState(PAGE_ROWS);
  if (layers.length === 0) {
    if (error) return <Failure error={error} />;
    return isLoading ? (
      <Loading>Reading the codes</Loading>
    ) : (
      <p className="hint">No layer has a land-use column yet. Choose one under Layers.</p>
    );
  }

  const unassigned = rows.filter(({ mapped }) => !mapped);
  const suggested = unassigned.flatMap(({ code, suggestion }) => (suggestion ? { code, suggestion } : []));
  const listed = (unassignedOnly ? unassigned : rows).filter(({ code, description }) =>
    `${code} ${description ?? ''}`.toLowerCase().includes(search?.toLowerCase() ?? ''),
  );
  // Ticks that a filter hides take no part.
  const chosen = listed.map(({ code }) => code).filter((code) => ticked.includes(code));

  return (
    <>
      <Failure error={error} />
      {isLoading && <Loading>Reading the codes</Loading>}
      {unassigned.length > 0 && (
        <Notice kind="warning">
          {number(unassigned.length)} of {count(rows.length, 'code')} unassigned. A site with no assigned code is not
          assessed.
        </Notice>
      )}
      {suggested.length > 0 && (
        <Button
          icon={Sparkles}
          onClick={() => assignCodes(suggested.map(({ code, suggestion }) => [code, entryOf(suggestion)]))}
        >
          Accept {count(suggested.length, 'suggestion')}
        </Button>
      )}
      <div className="columns">
        {layers.map(({ title, columns, descriptionColumn }) => (
          <Select
            key={title}
            label={`Description in ${title.toLowerCase()}`}
            blank={descriptionColumn ? undefined : 'None'}
            options={columns.map((column) => [column, column])}
            value={descriptionColumn ?? undefined}
            onChange={(column) => setDescriptions({ ...descriptions, [title]: column })}
          />
        ))}
      </div>
      <div className="code-tools stack tight">
        <div className="columns">
          <TextInput
            label="Find a code"
            hideLabel
            type="search"
            placeholder="Find a code"
            value={search}
            onChange={setSearch}
          />
          <Check checked={unassignedOnly} onChange={setUnassignedOnly}>
            Unassigned only
          </Check>
          <Check
            checked={chosen.length > 0 && chosen.length === listed.length}
            onChange={(on) => setTicked(on ? listed.map(({ code }) => code) : [])}
          >
            Select all {number(listed.length)}
          </Check>
          {chosen.length > 0 && (
            <LandUseSelect
              label="Assign the selected codes"
              hideLabel
              blank={`Assign ${number(chosen.length)} to…`}
              acts
              value={undefined}
              onChange={(use) => {
                if (!use) return;
                const unitsOf = (code: string): number | undefined => {
                  const mapped = rows.find((row) => row.code === code)?.mapped;
                  return mapped?.use === use ? mapped.units : undefined;
                };
                assignCodes(chosen.map((code) => [code, entryOf({ use, units: unitsOf(code) })]));
                setTicked([]);
              }}
            />
          )}
        </div>
      </div>
      <ul className="codes" aria-label="Land-use codes">
        {listed.slice(0, limit).map((row) => (
          <Row
            key={row.code}
            row={row}
            isTicked={ticked.includes(row.code)}
            onTick={(on) => setTicked(on ? [...ticked, row.code] : ticked.filter((code) => code !== row.code))}
          />
        ))}
      </ul>
      {listed.length > limit && (
        <Button onClick={() => setLimit(limit + PAGE_ROWS)}>Show more of the {number(listed.length)}</Button>
      )}
    </>
  );
}
