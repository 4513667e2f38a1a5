import type { ReactNode } from 'react';
import { useToasts } from '../state/toasts.ts';

export function Toasts(): ReactNode {
  const { toasts } = useToasts();
  return (
    <div className="toasts" role="status">
      {toasts.map(({ message }, i) => (
        <p key={i}>{message}</p>
      ))}
    </div>
  );
}
