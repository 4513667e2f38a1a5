import type { ReactNode } from 'react';
import {
  WALL_DEFAULTS,
  WALL_TARGET_TITLES,
  WALL_TARGETS,
  wallRulesOf,
  type WallDesignSpec,
} from '../../server/study/parts/wall-design.ts';
import { number, unitOfField, useUnits } from '../format/units.ts';
import { ListEditor } from '../methods/vibration/ListEditor.tsx';
import { setValue } from '../state/draft.ts';
import { useProblems } from '../state/problems.ts';
import { SelectField } from '../ui/fields.tsx';
import { Check, Select } from '../ui/inputs.tsx';
import { AutoField } from '../ui/schema-fields.tsx';
import { useShown } from '../workbench/shown.ts';

type Key = keyof WallDesignSpec;

const SIZES: Key[] = [
  ...(['minHeightFt', 'maxHeightFt', 'heightStepFt', 'viaductMaxHeightFt'] as const),
  ...(['offsetFt', 'panelLengthFt', 'minLengthFt', 'minOpeningFt'] as const),
];
const COSTS: Key[] = ['costUsdPerSqFt', 'viaductCostUsdPerSqFt', 'minReductionDb', 'maxCostPerUnitUsd'];
const LABELS: Partial<Record<Key, string>> = {
  viaductMaxHeightFt: 'Greatest on a viaduct',
  costUsdPerSqFt: 'Cost, $ a sq ft',
  viaductCostUsdPerSqFt: 'On a viaduct, $ a sq ft',
  maxCostPerUnitUsd: 'Ceiling per benefited home',
};

function Figure({ name }: { name: Key }): ReactNode {
  const { position } = useShown();
  const factor = unitOfField(name, useUnits())?.factor ?? 1;
  const usual = (WALL_DEFAULTS as WallDesignSpec)[name];
  const blank = name === 'viaductMaxHeightFt' ? 'As elsewhere' : 'None';
  return (
    <AutoField
      path={['alternatives', position, 'wallDesign', name]}
      label={LABELS[name]}
      placeholder={typeof usual === 'number' ? number(usual * factor, factor === 1 ? 0 : 1) : blank}
    />
  );
}

/** Its heading says when something that is folded away has a problem. */
function Group({ title, keys, children }: { title: string; keys: Key[]; children: ReactNode }): ReactNode {
  const { position } = useShown();
  const hasProblem = useProblems().some(
    ({ path: [, a, part, key] }) => a === position && part === 'wallDesign' && keys.includes(key as Key),
  );
  return (
    <details>
      <summary>
        {title} {hasProblem && <span className="tag warning">To correct</span>}
      </summary>
      <div className="stack tight">{children}</div>
    </details>
  );
}

function Gaps(): ReactNode {
  const { alternative, position } = useShown();
  return (
    <ListEditor
      path={['alternatives', position, 'wallDesign', 'gaps']}
      thing="stretch to keep free"
      fresh={() => ({ fromFt: 0, toFt: 100 })}
    >
      {(gap) => (
        <div className="columns">
          <AutoField path={[...gap, 'fromFt']} />
          <AutoField path={[...gap, 'toFt']} />
          <SelectField
            path={[...gap, 'track']}
            blank="Every track"
            options={alternative.tracks.map(({ name }) => [name, name])}
          />
          <AutoField path={[...gap, 'side']} blank="Both" />
        </div>
      )}
    </ListEditor>
  );
}

export function DesignSettings(): ReactNode {
  const { alternative, position } = useShown();
  const at = ['alternatives', position, 'wallDesign'];
  const { target, budgetUsd, keepProposed } = wallRulesOf(alternative);
  const figures = (keys: Key[]): ReactNode => (
    <div className="columns">
      {keys.map((name) => (
        <Figure key={name} name={name} />
      ))}
    </div>
  );
  return (
    <div className="stack tight">
      <Select
        label="Target"
        options={WALL_TARGETS.map((each) => [each, WALL_TARGET_TITLES[each]])}
        value={target}
        onChange={(next) => setValue([...at, 'target'], next === WALL_DEFAULTS.target ? undefined : next)}
      />
      {(target === 'budget' || budgetUsd !== undefined) && (
        <AutoField
          path={[...at, 'budgetUsd']}
          hint={target === 'budget' ? 'Ending a severe impact counts twice a moderate one.' : 'This target ignores it.'}
        />
      )}
      {(alternative.barriers || keepProposed) && (
        <Check checked={keepProposed} onChange={(keeps) => setValue([...at, 'keepProposed'], keeps || undefined)}>
          Keep the proposed walls, and add to them
        </Check>
      )}
      <div>
        <Group title="Heights and lengths" keys={SIZES}>
          {figures(SIZES)}
          <p className="hint">Walls end, and change height, between panels. Shorter openings are closed.</p>
        </Group>
        <Group title="Gaps" keys={['crossingGapFt', 'gaps']}>
          {figures(['crossingGapFt'])}
          <Gaps />
        </Group>
        <Group title="Cost and benefit" keys={COSTS}>
          {figures(COSTS)}
          <p className="hint">
            A home is benefited if it gains the minimum reduction. The costs also price the walls that you draw.
          </p>
        </Group>
      </div>
    </div>
  );
}
