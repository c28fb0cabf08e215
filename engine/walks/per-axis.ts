import type { Field } from '../spec/fields.ts';
import { refuse } from '../spec/input-error.ts';

export interface PerAxisField<T, Input = T | undefined> extends Field<T | T[], Input | T[]> {
  readonly perAxis: true;
}

/** Under `compat`, R recycles one such list along the steps, so the length is checked with the whole spec. */
const maxListLength = 10_000;

/** The same field, which also takes a list with one value for each axis. */
export function perAxis<T, Input>(field: Field<T, Input>): PerAxisField<T, Input> {
  return {
    ...field,
    perAxis: true,
    schema: (of) => ({
      anyOf: [
        of.value(field),
        { type: 'array', items: of.value(field), minItems: 1, maxItems: maxListLength },
      ],
    }),
    parse(value, path) {
      if (!Array.isArray(value)) return field.parse(value, path);
      if (value.length === 0 || value.length > maxListLength) {
        throw refuse(path, value, `${field.allowed}, or a list with one for each axis`);
      }
      return Array.from(value, (item, axis) => field.parse(item, `${path}.${axis}`));
    },
  };
}

export function isPerAxis(field: Field<unknown>): boolean {
  return 'perAxis' in field;
}

export function onAxis<T>(value: T | readonly T[], axis: number): T {
  return Array.isArray(value) ? value[axis % value.length] : (value as T);
}
