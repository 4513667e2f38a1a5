import type { ReactNode } from 'react';
import { fieldLabel } from '../../server/display/labels.ts';
import { setValue } from '../state/draft.ts';
import type { Path } from '../state/paths.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import type { LaidTrack } from './laid-tracks.ts';

/** An alignment's own columns beat the track's form, which would otherwise seem to do nothing. */
export function ColumnSettings({ laid, path }: { laid: LaidTrack; path: Path }): ReactNode {
  return laid.columns.map(([field, column]) => (
    <Notice
      key={field}
      kind="warning"
      action={<Button onClick={() => setValue([...path, 'alignment', 'fields', field], null)}>Ignore it</Button>}
    >
      The alignment's column {column} sets the {fieldLabel(field).toLowerCase()}. This form holds only where that column
      is blank.
    </Notice>
  ));
}
