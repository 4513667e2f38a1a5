import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { useIsLocked } from './locked.tsx';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  look?: 'primary' | 'plain' | 'quiet' | 'danger';
  /** It changes nothing, so a reviewer has it even among the study's inputs. */
  reads?: boolean;
}

export function Button({
  icon: Icon,
  look = 'plain',
  className = '',
  reads,
  children,
  ...rest
}: ButtonProps): ReactNode {
  if (useIsLocked() && !reads) return null;
  return (
    <button type="button" className={`button ${look} ${className}`} {...rest}>
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }): ReactNode {
  return <Button look="quiet" className="icon-only" aria-label={label} title={label} {...rest} />;
}

interface SegmentsProps {
  label: string;
  options: [value: string, label: string][];
  value: string;
  onChange: (value: string) => void;
}

/** One choice of a few, all in view. */
export function Segments({ label, options, value, onChange }: SegmentsProps): ReactNode {
  return (
    <div className="segments" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}
