import type { ReactNode } from 'react';
import { EFFECT_TITLES, isBuiltIn, METHODS, type Scores } from '../../../server/acoustics/mitigation/methods.ts';
import { CRITERIA } from '../../../server/acoustics/mitigation/ratings.ts';
import { dollars } from '../../../server/assessment/vibration/prices.ts';
import type { Listing } from '../../../server/catalogue/listing.ts';
import { setValue } from '../../state/draft.ts';
import type { Path } from '../../state/paths.ts';
import { Button } from '../../ui/Button.tsx';
import { ProblemAt } from '../../ui/fields.tsx';
import { Check, Select, type Option } from '../../ui/inputs.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';

interface MethodEditorProps {
  method: Listing['methods'][number];
  horizonYears: number;
  onDone: () => void;
}

const SCORES = ['1', '2', '3'].map((score): Option => [score, score]);
const MIDDLING: Scores = [2, 2, 2, 2, 2];
/** Years, for a method that was bought once and has no life of its own. */
const FIRST_LIFE = 30;

function ScoreFields({ path, scores }: { path: Path; scores: number[] | null }): ReactNode {
  if (!scores)
    return (
      <div className="row">
        <Button onClick={() => setValue(path, MIDDLING)}>Score it, to rank it</Button>
      </div>
    );
  return (
    <div className="columns three">
      {CRITERIA.map((criterion, i) => (
        <Select
          key={criterion}
          label={`${criterion} score`}
          options={SCORES}
          value={String(scores[i])}
          onChange={(score) => setValue(path, scores.with(i, Number(score)))}
        />
      ))}
    </div>
  );
}

/** A blank field keeps the report's figure, which it shows in gray. */
export function MethodEditor({ method, horizonYears, onDone }: MethodEditorProps): ReactNode {
  const { id, unit, lifeYears, lifecycleUsd, rank, remark, isEdited } = method;
  const path = ['catalogue', 'methods', id];
  const original = isBuiltIn(id) ? METHODS[id] : undefined;
  const figure = (
    key: 'reductionDb' | 'initialUsd' | 'annualUsd' | 'lifeYears' | 'priceYear',
    label?: string,
  ): ReactNode => <AutoField path={[...path, key]} label={label} placeholder={original?.[key]?.toString()} />;
  function setOnce(isOnce: boolean): void {
    const isOriginal = isOnce === ((original?.lifeYears ?? null) === null);
    setValue([...path, 'lifeYears'], isOriginal ? undefined : isOnce ? null : FIRST_LIFE);
  }
  return (
    <div className="stack">
      <AutoField path={[...path, 'title']} placeholder={original?.title} hint={`Its id in a study file is ${id}.`} />
      {remark && <Notice>{remark}</Notice>}
      <div className="columns">
        <AutoField
          path={[...path, 'affects']}
          blank={original ? `${EFFECT_TITLES[original.affects]}, by default` : 'Choose…'}
        />
        {figure('reductionDb')}
        {!original && <AutoField path={[...path, 'unit']} blank="Choose…" />}
      </div>
      <div className="columns three">
        {figure('initialUsd', `Initial cost, a ${unit}`)}
        {figure('annualUsd', 'Upkeep, a year')}
        {figure('priceYear')}
      </div>
      <div className="columns three">
        <Check checked={lifeYears === null} onChange={setOnce}>
          Bought once
        </Check>
        {lifeYears !== null && figure('lifeYears')}
      </div>
      <ScoreFields path={[...path, 'scores']} scores={method.scores} />
      <ProblemAt path={path} />
      <p role="status">
        {Number.isFinite(lifecycleUsd) && `${dollars(lifecycleUsd as number)} a ${unit} over ${horizonYears} years. `}
        {rank !== null && `It ranks ${rank}.`}
      </p>
      <div className="row">
        <Button look="primary" onClick={onDone}>
          Back to the list
        </Button>
        {isEdited && (
          <Button onClick={() => setValue(path, undefined)}>{original ? 'Restore its figures' : 'Delete it'}</Button>
        )}
      </div>
    </div>
  );
}
