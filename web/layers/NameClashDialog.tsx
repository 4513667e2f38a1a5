import type { ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { settleNamesakes, useImports } from './imports.ts';

export function NameClashDialog(): ReactNode {
  const namesakes = useImports((state) => state.namesakes);
  if (!namesakes) return null;
  return (
    <Dialog
      title="Replace the study's file?"
      onClose={() => useImports.setState({ namesakes: null })}
      actions={
        <>
          <Button onClick={() => settleNamesakes('keep both')}>Keep both</Button>
          <Button look="primary" onClick={() => settleNamesakes('replace')}>
            Replace
          </Button>
        </>
      }
    >
      <p>
        The study already has <strong>{namesakes.names.join(', ')}</strong>. Replacing changes every layer and every
        alternative that reads it, and keeps their settings. Earlier runs stay as they were.
      </p>
    </Dialog>
  );
}
