import { useId, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { formatStation, parseStation } from '../../server/corridor/station-text.ts';
import { parseNumber } from '../format/numbers.ts';
import type { Unit } from '../format/units.ts';
import { useIsLocked } from './locked.tsx';

export interface FrameProps {
  label: string;
  /** For a cell of a table, whose column is its visible label. */
  hideLabel?: boolean;
  hint?: ReactNode;
  error?: string;
}

type Wiring = Pick<ComponentProps<'input'>, 'id' | 'aria-invalid' | 'aria-describedby' | 'readOnly'>;

function Frame(props: FrameProps & { suffix?: string; control: (wiring: Wiring) => ReactNode }): ReactNode {
  const { label, hideLabel, hint, error, suffix, control } = props;
  const id = useId();
  const below = error ?? hint;
  const readOnly = useIsLocked();
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? 'unseen' : undefined}>
        {label}
      </label>
      <div className="control">
        {control({
          id,
          readOnly,
          'aria-invalid': Boolean(error),
          'aria-describedby': below ? `${id}-below` : undefined,
        })}
        {suffix && <span className="suffix">{suffix}</span>}
      </div>
      {below && (
        <div id={`${id}-below`} className={error ? 'field-error' : 'hint'}>
          {below}
        </div>
      )}
    </div>
  );
}

export interface ValueProps<T> extends FrameProps {
  value: T | undefined;
  onChange: (value: T | undefined) => void;
  onBlur?: () => void;
  placeholder?: string;
}

interface TextProps extends ValueProps<string> {
  type?: 'text' | 'date' | 'search' | 'url' | 'password';
  autoComplete?: string;
}

export function TextInput(props: TextProps): ReactNode {
  const { value, onChange, onBlur, placeholder, type = 'text', autoComplete, ...frame } = props;
  return (
    <Frame
      {...frame}
      control={(wiring) => (
        <input
          {...wiring}
          {...{ type, placeholder, autoComplete, onBlur }}
          value={value ?? ''}
          onChange={({ target }) => onChange(target.value || undefined)}
        />
      )}
    />
  );
}

/** Text over `most` characters is flagged, never cut. */
export function TextArea(props: ValueProps<string> & { most: number; autoFocus?: boolean }): ReactNode {
  const { value = '', onChange, most, autoFocus, ...frame } = props;
  return (
    <Frame
      {...frame}
      error={value.length > most ? `This is ${value.length - most} characters too long.` : frame.error}
      control={(wiring) => (
        <textarea
          {...wiring}
          {...{ value, autoFocus }}
          onChange={({ target }) => onChange(target.value || undefined)}
        />
      )}
    />
  );
}

interface Notation {
  suffix?: string;
  format: (value: number) => string;
  parse: (text: string) => number | undefined;
}

/** Text that is no number is passed on as NaN, so that the last good value is never used in its place. */
function ParsedInput(props: ValueProps<number> & Notation): ReactNode {
  const { value, onChange, onBlur, placeholder, format, parse, ...frame } = props;
  const [typed, setTyped] = useState<string>();
  const stands = typed !== undefined && Object.is(parse(typed), value);
  return (
    <Frame
      {...frame}
      control={(wiring) => (
        <input
          {...wiring}
          className="figure"
          autoComplete="off"
          placeholder={placeholder}
          value={stands ? typed : Number.isFinite(value) ? format(value as number) : ''}
          onChange={({ target }) => {
            setTyped(target.value);
            onChange(parse(target.value));
          }}
          onBlur={() => {
            if (!Number.isNaN(value)) setTyped(undefined);
            onBlur?.();
          }}
        />
      )}
    />
  );
}

export function NumberInput({ unit, ...rest }: ValueProps<number> & { unit?: Unit }): ReactNode {
  const factor = unit?.factor ?? 1;
  const parse = (text: string): number | undefined => {
    const shown = parseNumber(text);
    return shown === undefined || factor === 1 ? shown : Number((shown / factor).toFixed(4));
  };
  const format = (value: number): string => String(factor === 1 ? value : Number((value * factor).toFixed(2)));
  return <ParsedInput {...rest} suffix={unit?.symbol} parse={parse} format={format} />;
}

const readStation = (text: string): number | undefined => (text.trim() ? (parseStation(text) ?? NaN) : undefined);

export function StationInput(props: ValueProps<number>): ReactNode {
  return <ParsedInput {...props} parse={readStation} format={formatStation} />;
}

export type Option = [value: string, label: string];

export interface SelectProps extends ValueProps<string> {
  options: readonly Option[];
  /** The label of choosing nothing. Without it, something must be chosen. */
  blank?: string;
  /** For a choice that sets something off. An arrow or a letter then opens the list rather than choose from it. */
  acts?: boolean;
}

function openOnKey(event: KeyboardEvent<HTMLSelectElement>): void {
  if (event.ctrlKey || event.metaKey || event.altKey || !/^(\S|Arrow.*|Page.*|Home|End)$/.test(event.key)) return;
  if (!('showPicker' in HTMLSelectElement.prototype)) return;
  event.preventDefault();
  event.currentTarget.showPicker();
}

export function Select({ value, onChange, options, blank, acts, ...frame }: SelectProps): ReactNode {
  const isListed = options.some(([option]) => option === value);
  return (
    <Frame
      {...frame}
      control={({ readOnly, ...wiring }) => (
        <select
          {...wiring}
          disabled={readOnly}
          onKeyDown={acts ? openOnKey : undefined}
          value={value ?? ''}
          onChange={({ target }) => onChange(target.value || undefined)}
        >
          {blank !== undefined && <option value="">{blank}</option>}
          {!isListed && (value || blank === undefined) && <option value={value ?? ''}>{value ?? 'Choose…'}</option>}
          {options.map(([option, label]) => (
            <option key={option} value={option}>
              {label}
            </option>
          ))}
        </select>
      )}
    />
  );
}

interface NameInputProps extends FrameProps {
  value: string;
  /** Why a name will not do. */
  refuse: (name: string) => string | undefined;
  onRename: (name: string) => void;
}

/** For a name that other things refer to: it changes on Enter or on leaving the field, and only to a good one. */
export function NameInput({ value, refuse, onRename, ...frame }: NameInputProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const name = typed?.trim() ?? value;
  const error = name === value ? undefined : name ? refuse(name) : 'Give it a name.';
  const commit = (): void => {
    if (!error && name !== value) onRename(name);
    setTyped(undefined);
  };
  return (
    <Frame
      {...frame}
      error={error}
      control={(wiring) => (
        <input
          {...wiring}
          maxLength={200}
          value={typed ?? value}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === 'Enter' && !error && commit()}
        />
      )}
    />
  );
}

interface CheckProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
}

export function Check({ checked, onChange, children }: CheckProps): ReactNode {
  const disabled = useIsLocked();
  return (
    <label className="check">
      <input type="checkbox" {...{ checked, disabled }} onChange={({ target }) => onChange(target.checked)} />
      {children}
    </label>
  );
}
