import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { EFFECT_TITLES, isTrainPart } from '../../../server/acoustics/mitigation/methods.ts';
import { dollars } from '../../../server/assessment/vibration/prices.ts';
import { Catalogue, type Entry } from '../../../server/study/catalogue.ts';
import { LIST_OF_UNIT, type MeasureList } from '../../../server/study/checks/measures.ts';
import { setValue, useStudy } from '../../state/draft.ts';
import type { Path } from '../../state/paths.ts';
import { IconButton } from '../../ui/Button.tsx';
import { ProblemAt } from '../../ui/fields.tsx';
import { Select } from '../../ui/inputs.tsx';

interface MethodPickerProps {
  /** Of the list of ids. */
  path: Path;
  ids: string[];
  list: MeasureList;
  suits?: (method: Entry) => boolean;
}

const isCredited = ({ affects }: Entry): boolean => isTrainPart(affects) || affects === 'indoors';

function summaryOf(method: Entry, catalogue: Catalogue): string {
  const effect = isCredited(method) ? `${EFFECT_TITLES[method.affects]}, −${method.reductionDb} dB` : 'Lowers no level';
  if (method.id === 'bufferZone') return `${effect}. Priced by its land`;
  return method.initialUsd === null
    ? effect
    : `${effect}. ${dollars(catalogue.priceOf(method).initialUsd)} a ${method.unit}`;
}

export function MethodPicker({ path, ids, list, suits = () => true }: MethodPickerProps): ReactNode {
  const catalogue = new Catalogue(useStudy().catalogue);
  const offered = [...catalogue.entries.values()]
    .filter((method) => LIST_OF_UNIT[method.unit] === list && !method.instead && method.initialUsd !== null)
    .filter((method) => !ids.includes(method.id) && suits(method))
    .sort((a, b) => Number(isCredited(b)) - Number(isCredited(a)));
  return (
    <>
      {ids.map((id, i) => {
        const method = catalogue.entries.get(id);
        return (
          <div key={i}>
            <div className="row">
              <div className="spacer">
                {method?.title ?? id}
                {method && <p className="hint">{summaryOf(method, catalogue)}</p>}
              </div>
              <IconButton
                icon={X}
                label={`Remove ${method?.title ?? id}`}
                onClick={() => setValue([...path, i], undefined)}
              />
            </div>
            <ProblemAt path={[...path, i]} />
          </div>
        );
      })}
      <Select
        label="Add a method"
        hideLabel
        blank="Add a method…"
        acts
        value={undefined}
        options={offered.map((method) => [
          method.id,
          `${method.title} (${isCredited(method) ? `${method.reductionDb} dB` : 'price only'})`,
        ])}
        onChange={(id) => id && setValue(path, [...ids, id])}
      />
    </>
  );
}
