import type { ComponentProps, ReactNode } from 'react';
import { addressOf, openStudy } from '../state/view.ts';

/** A link to a study, or with '' to the list, that does not reload the page. */
export function StudyLink({ id, ...rest }: ComponentProps<'a'> & { id: string }): ReactNode {
  return (
    <a
      {...rest}
      href={addressOf(id)}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        openStudy(id);
      }}
    />
  );
}
