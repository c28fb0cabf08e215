import { clamp } from '../numbers/clamp.ts';
import { custom, isRecord, type Field, type Fields, type Values } from './fields.ts';
import { InputError, refuse } from './input-error.ts';

interface Declared<T> {
  readonly label: string;
  readonly help: string;
  readonly default?: T;
}

/** The value if the field accepts it, and otherwise the fallback. */
export function valueOr<T>(field: Field<T, unknown>, value: unknown, fallback = field.default as T): T {
  try {
    return field.parse(value, '');
  } catch (error) {
    if (error instanceof InputError) return fallback;
    throw error;
  }
}

function normalizeValue(field: Field<unknown>, value: unknown, name: string): unknown {
  if (field.default === undefined && !field.optional) return field.parse(value, name);
  if (value === undefined || value === null) return field.default;
  if (!field.range || !Number.isFinite(value)) return valueOr(field, value);
  const { min = -Infinity, max = Infinity } = field.range;
  return valueOr(field, clamp(value as number, min, max));
}

/**
 * The lenient counterpart of `parseFields`, for a view's query and an app's stored view. Those may come from
 * another release, and one odd value should not cost the user the picture. So unknown keys are ignored, a
 * number is clamped to its range, and any other bad value gives way to the default.
 *
 * @throws InputError for a bad or missing value of a required field, which has nothing to fall back on.
 */
export function normalizeFields<F extends Fields>(fields: F, input: unknown): Values<F> {
  const given = isRecord(input) ? input : {};
  return Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name, normalizeValue(field, given[name], name)]),
  ) as Values<F>;
}

export const defaultsOf = <F extends Fields>(fields: F): Values<F> => normalizeFields(fields, {});

/** The same field, with `adjust` applied to each value that it accepts. */
export function adjusted<T>(field: Field<T, unknown>, adjust: (value: T) => T): Field<T> {
  return { ...(field as Field<T>), parse: (value, path) => adjust(field.parse(value, path)) };
}

/** Defaults to `null`, which JSON keeps where it would drop `undefined`. */
export function nullable<T>(field: Field<T, unknown>): Field<NonNullable<T> | null> {
  return {
    ...(field as Field<T, never>),
    default: null,
    parse: (value, path) => field.parse(value, path) ?? null,
  };
}

/** A position or a count. Fractions round down, digits may come as text, and anything else is 0. */
export function wholeNumber(declared: Declared<number>): Field<number> {
  return custom({
    ...declared,
    kind: 'number',
    allowed: 'a whole number of at least 0',
    parse: (value) => Math.max(0, Math.floor(Number(value)) || 0),
  });
}

/** Any object, empty by default: part of a spec, which is checked when it runs. */
export function record(declared: Declared<never>): Field<Readonly<Record<string, unknown>>> {
  const allowed = 'an object';
  return custom({
    ...declared,
    allowed,
    default: {},
    parse(value, path) {
      if (isRecord(value)) return value;
      throw refuse(path, value, allowed);
    },
  });
}
