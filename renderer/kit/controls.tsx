import { useId, type ComponentProps, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { clamp } from '../../engine/numbers/clamp.ts';

export interface Option<T> {
  readonly value: T;
  readonly label: string;
  /** In a select, neighbours with the same group are listed under it. */
  readonly group?: string;
}

type Controlled<Tag extends 'input' | 'select', T> = Omit<ComponentProps<Tag>, 'value' | 'onChange'> & {
  readonly value: T;
  onChange(value: T): void;
};

/** A control with its label before it, for toolbars. */
export function Labelled({
  label,
  children,
}: {
  readonly label: string;
  readonly children: ReactElement;
}): ReactElement {
  return (
    <label className="labelled">
      {label}
      {children}
    </label>
  );
}

export function Select<T extends string | number>(
  props: Controlled<'select', T> & { readonly options: readonly Option<T>[] },
): ReactElement {
  const { options, value, onChange, ...rest } = props;
  const optionsOf = (group: string | undefined): ReactNode =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ));
  const choose = (text: string): void => {
    const chosen = options.find((option) => String(option.value) === text);
    if (chosen) onChange(chosen.value);
  };
  return (
    <select className="select" value={value} onChange={({ target }) => choose(target.value)} {...rest}>
      {optionsOf(undefined)}
      {[...new Set(options.flatMap(({ group }) => group ?? []))].map((group) => (
        <optgroup key={group} label={group}>
          {optionsOf(group)}
        </optgroup>
      ))}
    </select>
  );
}

interface SegmentedProps<T> {
  readonly label: string;
  readonly options: readonly Option<T>[];
  readonly value: T;
  onChange(value: T): void;
}

/** Two to five short choices, all in sight. */
export function Segmented<T extends string | number>({
  label,
  options,
  value,
  onChange,
}: SegmentedProps<T>): ReactElement {
  const name = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}

export function Switch({ value, onChange, ...rest }: Controlled<'input', boolean>): ReactElement {
  return (
    <input
      type="checkbox"
      role="switch"
      className="switch"
      checked={value}
      onChange={({ target }) => onChange(target.checked)}
      {...rest}
    />
  );
}

export function Slider(
  props: Controlled<'input', number> & { readonly min: number; readonly max: number },
): ReactElement {
  const { value, onChange, className = '', ...rest } = props;
  const filled = clamp((value - rest.min) / (rest.max - rest.min) || 0, 0, 1);
  return (
    <input
      type="range"
      className={`slider ${className}`}
      style={{ '--filled': `${filled * 100}%` } as CSSProperties}
      value={value}
      onChange={({ target }) => onChange(target.valueAsNumber)}
      {...rest}
    />
  );
}
