import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';

export const ROW_PX = 28;

interface SortHeadingProps {
  title: string;
  isFigure?: boolean;
  /** Undefined unless the rows are sorted by this column. */
  isDown: boolean | undefined;
  onClick: () => void;
}

export function SortHeading({ title, isFigure, isDown, onClick }: SortHeadingProps): ReactNode {
  const Arrow = isDown ? ArrowDown : ArrowUp;
  return (
    <div
      role="columnheader"
      className={isFigure ? 'figure' : undefined}
      aria-sort={isDown === undefined ? undefined : isDown ? 'descending' : 'ascending'}
    >
      <button type="button" onClick={onClick}>
        {title}
        {isDown !== undefined && <Arrow size={12} aria-hidden />}
      </button>
    </div>
  );
}
