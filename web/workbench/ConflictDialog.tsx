import type { ReactNode } from 'react';
import { useStudy } from '../state/draft.ts';
import type { Side } from '../state/merge.ts';
import { resetSave, save, takeIn, useSave } from '../state/save.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { placeName } from './places.ts';

const LONGEST_VALUE = 160;

function valueText(value: unknown): string {
  if (value === undefined) return 'Removed';
  const text = JSON.stringify(value, (key, each: unknown) => (key === 'pin' && each ? undefined : each))
    .replaceAll('"', '')
    .replace(/[,:]/g, '$& ');
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

export function ConflictDialog(): ReactNode {
  const conflict = useSave((state) => state.conflict);
  const study = useStudy();
  if (!conflict) return null;
  const settle = (winner: Side): void => {
    takeIn(conflict.theirs, winner);
    void save();
  };
  return (
    <Dialog
      title="Someone else changed the same thing"
      onClose={resetSave}
      actions={
        <>
          <Button onClick={() => settle('theirs')}>Keep theirs</Button>
          <Button onClick={() => settle('mine')}>Keep mine</Button>
        </>
      }
    >
      <p>
        They saved while you were editing. Choose whose values stand here. All other changes by both of you are kept.
      </p>
      <table className="plain-table">
        <thead>
          <tr>
            <th>Where</th>
            <th>Theirs</th>
            <th>Yours</th>
          </tr>
        </thead>
        <tbody>
          {conflict.clashes.map(({ path, mine, theirs }, i) => (
            <tr key={i}>
              <td>{placeName(study, path)}</td>
              <td>{path[0] === 'uploads' ? 'Their upload' : valueText(theirs)}</td>
              <td>{path[0] === 'uploads' ? 'Your upload' : valueText(mine)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}
