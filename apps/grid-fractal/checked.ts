import type { Field } from '../../engine/spec/fields.ts';

/** The value if the field takes it, and otherwise the fallback. */
export function checked<T>(field: Field<T>, value: unknown, fallback = field.default as T): T {
  try {
    return field.parse(value, '');
  } catch {
    return fallback;
  }
}
