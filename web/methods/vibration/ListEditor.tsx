import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { setValue, useDraft } from '../../state/draft.ts';
import { valueAt, type Path } from '../../state/paths.ts';
import { Button, IconButton } from '../../ui/Button.tsx';

interface ListEditorProps {
  path: Path;
  /** One item, as in "Add a crossover". */
  thing: string;
  fresh: () => object;
  /** The fewest items that the study allows. With no more than that, none can be removed. */
  least?: number;
  children: (item: Path) => ReactNode;
}

/** Accepted suggestions can make a list too long to draw at once. */
const PAGE = 20;

export function ListEditor({ path, thing, fresh, least = 0, children }: ListEditorProps): ReactNode {
  const items = useDraft(({ draft }) => valueAt(draft.study, path) as object[] | undefined) ?? [];
  const [mostShown, setMostShown] = useState(PAGE);
  const remove = (i: number): void => setValue(items.length > 1 ? [...path, i] : path, undefined);
  const add = (): void => {
    setValue(path, [...items, fresh()]);
    setMostShown(Math.max(mostShown, items.length + 1));
  };
  return (
    <div className="stack tight">
      {items.slice(0, mostShown).map((_, i) => (
        <div key={i} className="card row top" role="group" aria-label={`${thing} ${i + 1}`}>
          <div className="spacer stack tight">{children([...path, i])}</div>
          {items.length > least && (
            <IconButton icon={Trash2} label={`Remove this ${thing}`} onClick={() => remove(i)} />
          )}
        </div>
      ))}
      <div className="row">
        {items.length > mostShown && <Button onClick={() => setMostShown(Infinity)}>Show all {items.length}</Button>}
        <Button icon={Plus} onClick={add}>
          Add a {thing}
        </Button>
      </div>
    </div>
  );
}
