import { Copy } from 'lucide-react';
import { useId, useRef, type ReactNode } from 'react';
import { toast } from '../state/toasts.ts';
import { IconButton } from './Button.tsx';

/** Text to take elsewhere. Plain HTTP has no clipboard, so it is selected as well. */
export function CopyField({ label, value, hint }: { label: string; value: string; hint?: string }): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  async function copy(): Promise<void> {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(value);
      toast('Copied.');
    } catch {
      toast('It is selected. Press Ctrl+C to copy it.');
    }
  }
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="control row">
        <input id={id} ref={input} readOnly value={value} onFocus={({ target }) => target.select()} />
        <IconButton icon={Copy} label={`Copy: ${label}`} onClick={() => void copy()} />
      </div>
      {hint && <div className="hint">{hint}</div>}
    </div>
  );
}
