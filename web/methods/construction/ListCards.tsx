import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { setValue, useDraft } from '../../state/draft.ts';
import { valueAt, type Path } from '../../state/paths.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useShown } from '../../workbench/shown.ts';
import { AutoField } from '../../ui/schema-fields.tsx';
import { SelectField } from '../../ui/fields.tsx';

interface ListCardsProps<Item> {
  path: Path;
  /** One item, as in "Add a phase". */
  thing: string;
  fresh: (items: Item[]) => Partial<Item>;
  /** The field that stands beside its button of removal. */
  head: (path: Path, item: Item) => ReactNode;
  children: (path: Path, item: Item) => ReactNode;
}

/** A list of the draft, with a card for each item. */
export function ListCards<Item>({ path, thing, fresh, head, children }: ListCardsProps<Item>): ReactNode {
  const items = (useDraft(({ draft }) => valueAt(draft.study, path)) ?? []) as Item[];
  const remove = (i: number): void => setValue(items.length > 1 ? [...path, i] : path, undefined);
  return (
    <>
      {items.map((item, i) => (
        <div key={i} className="card stack tight" role="group" aria-label={`${thing} ${i + 1}`}>
          <div className="row bottom">
            {head([...path, i], item)}
            <IconButton icon={Trash2} label={`Remove ${thing} ${i + 1}`} onClick={() => remove(i)} />
          </div>
          {children([...path, i], item)}
        </div>
      ))}
      <div className="row">
        <Button icon={Plus} onClick={() => setValue(path, [...items, fresh(items)])}>
          Add a {thing}
        </Button>
      </div>
    </>
  );
}

/** The track and the stations of an item. Without `anyTrack` it must name its track. */
export function ExtentFields({ path, anyTrack }: { path: Path; anyTrack?: boolean }): ReactNode {
  const { tracks } = useShown().alternative;
  return (
    <>
      <SelectField
        label="Track"
        path={[...path, 'track']}
        blank={anyTrack ? 'Every track' : undefined}
        options={tracks.map(({ name }) => [name, name])}
      />
      <div className="columns">
        <AutoField label="From station" path={[...path, 'fromFt']} placeholder="Start" />
        <AutoField label="To station" path={[...path, 'toFt']} placeholder="End" />
      </div>
    </>
  );
}
