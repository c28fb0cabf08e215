import { Dices } from 'lucide-react';
import { memo, useId, type ReactElement, type ReactNode } from 'react';
import type { Field, Fields } from '../../engine/spec/fields.ts';
import { freshSeed } from '../../engine/spec/seed.ts';
import { IconButton } from '../kit/button.tsx';
import { Segmented, Select, Switch, type Option } from '../kit/controls.tsx';
import { usePresentable } from '../kit/presentation.ts';
import { useBinding, type Binding } from './form.tsx';
import { RangeSlider } from './range-slider.tsx';
import { ValueInput } from './value-input.tsx';

/** What ties a control to its label, help and error. */
export interface ControlProps {
  readonly id: string;
  readonly 'aria-describedby': string;
  readonly 'aria-invalid': boolean;
}

interface FieldRowProps {
  readonly label: string;
  /** Tells it from other rows in a session's choice of controls to present. Left out, its label. */
  readonly name?: string;
  readonly help: string;
  readonly error?: string;
  /** Puts the control on a line of its own, at full width. */
  readonly wide?: boolean;
  readonly below?: ReactNode;
  children(control: ControlProps): ReactNode;
}

/** A label, any control, and a line of help, which an error replaces. The panel shows help only on focus or request. */
export function FieldRow(props: FieldRowProps): ReactElement {
  const { label, name = label, help, error, wide, below, children } = props;
  const id = useId();
  return (
    <div className={wide ? 'field wide' : 'field'} {...usePresentable(name, label)}>
      <label htmlFor={id}>{label}</label>
      <div className="field-control">
        {children({ id, 'aria-describedby': `${id}-help`, 'aria-invalid': error !== undefined })}
      </div>
      {below}
      <p
        id={`${id}-help`}
        className={error ? 'field-error' : 'field-help'}
        role={error ? 'alert' : undefined}
      >
        {error ?? help}
      </p>
    </div>
  );
}

interface Looks {
  readonly field: Field<unknown>;
  /** For a choice: its options with readable labels, and perhaps groups. */
  readonly options?: readonly Option<string | number>[];
  readonly wide?: boolean;
  /** Shown in an empty box: what leaving it out means. */
  readonly placeholder?: string;
  /** Where the slider stands while the box is empty. */
  readonly implied?: number;
}

/** Choices whose labels together are no longer than this fit side by side. */
const maxSegmentedCharacters = 12;

function optionsOf({ options = [], optional, default: fallback }: Field<unknown>): Option<string | number>[] {
  const labelled = options.map((value) => ({
    value,
    label: String(value).replace(/^./, (first) => first.toUpperCase()),
  }));
  return optional && fallback === undefined ? [{ value: '', label: 'None' }, ...labelled] : labelled;
}

/** The control that suits a field, bound to any value. */
export function FieldControl(
  props: Looks & Omit<Binding, 'error'> & { readonly error?: string; readonly name?: string },
): ReactElement {
  const { field, value, error, onChange, wide, placeholder } = props;
  const current = value ?? field.default;

  const control = (ties: ControlProps): ReactNode => {
    if (field.kind === 'flag') return <Switch {...ties} value={current === true} onChange={onChange} />;
    if (field.kind === 'choice' || props.options) {
      const options = props.options ?? optionsOf(field);
      const choice = {
        options,
        value: (current ?? '') as string | number,
        onChange: (next: unknown) => onChange(next === '' ? undefined : next),
      };
      const isShort =
        options.length <= 4 && options.map(({ label }) => label).join('').length <= maxSegmentedCharacters;
      return isShort ? <Segmented label={field.label} {...choice} /> : <Select {...ties} {...choice} />;
    }
    if (field.kind !== 'seed') return <ValueInput {...ties} {...{ field, value, onChange, placeholder }} />;
    return (
      <>
        <ValueInput
          {...ties}
          field={field}
          value={value}
          onChange={(seed) => onChange(seed ?? freshSeed())}
        />
        <IconButton label="Shuffle" icon={Dices} tone="plain" onClick={() => onChange(freshSeed())} />
      </>
    );
  };

  const slider = field.range && (
    <RangeSlider
      label={field.label}
      range={field.range}
      value={current ?? props.implied}
      onChange={onChange}
    />
  );
  return (
    <FieldRow
      label={field.label}
      name={props.name}
      help={field.help}
      error={error}
      wide={wide}
      below={slider}
    >
      {control}
    </FieldRow>
  );
}

/** A field of the surrounding form's spec. `onChange` replaces the plain edit, as when a model resets its parameters. */
export const SpecField = memo(function SpecField({
  path,
  ...looks
}: Looks & { readonly path: string; onChange?(value: unknown): void }): ReactElement {
  return <FieldControl name={path} {...useBinding(path, looks.field.label)} {...looks} />;
});

/** One control for each field. `under` is their common path, such as `params`. */
export function SpecFields({
  fields,
  under,
}: {
  readonly fields: Fields;
  readonly under?: string;
}): ReactNode {
  return Object.entries(fields).map(([name, field]) => (
    <SpecField key={name} path={under ? `${under}.${name}` : name} field={field} />
  ));
}
