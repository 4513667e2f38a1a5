import type { ReactNode } from 'react';
import type { Note } from '../../server/note.ts';
import { Notice } from '../ui/Notice.tsx';
import { inLabels } from './labels.ts';

export const Notes = ({ notes }: { notes: Note[] }): ReactNode =>
  notes.map(({ severity, message }) => (
    <Notice key={message} kind={severity}>
      {inLabels(message)}
    </Notice>
  ));
