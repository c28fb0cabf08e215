import { refuse } from '../../engine/spec/input-error.ts';
import { rDoubles, rIntegers, rList, rLogicals, rNull, rRaw, rStrings, type Serialized } from './rds.ts';

/** What can be passed to R. An array of one kind of scalar is a vector, with `null` as `NA`; others are lists. */
export type RArgument =
  | null
  | boolean
  | number
  | string
  | Float64Array
  | Int32Array
  | Uint8Array
  | readonly RArgument[]
  | { readonly [name: string]: RArgument };

/** What comes back from R. A vector of length one is a scalar, one with names is an object, and `NA` is `null`. */
export type RValue = null | boolean | number | string | RValue[] | { [name: string]: RValue };

function toVector(items: readonly unknown[]): Serialized | undefined {
  const areAll = (kind: string): boolean => items.every((item) => item === null || typeof item === kind);
  if (areAll('number')) return rDoubles(items as (number | null)[]);
  if (areAll('boolean')) return rLogicals(items as (boolean | null)[]);
  return areAll('string') ? rStrings(items as (string | null)[]) : undefined;
}

function toR(value: unknown, field: string): Serialized {
  if (value === null) return rNull;
  if (value instanceof Float64Array) return rDoubles(value);
  if (value instanceof Int32Array) return rIntegers(value);
  if (value instanceof Uint8Array) return rRaw(value);
  const vector = toVector(Array.isArray(value) ? value : [value]);
  return vector ?? toRList(value, field);
}

export function toRList(value: unknown, field: string): Serialized {
  if (Array.isArray(value)) return rList(Array.from(value, (item, index) => toR(item, `${field}.${index}`)));
  if (Object.prototype.toString.call(value) !== '[object Object]')
    throw refuse(
      field,
      value,
      'null, a boolean, number, string, array, object, Float64Array, Int32Array or Uint8Array',
    );
  const entries = Object.entries(value as object);
  return rList(
    entries.map(([name, item]) => toR(item, `${field}.${name}`)),
    entries.map(([name]) => name),
  );
}

/** What webR's `toJs` gives for the plain vectors and lists that `plain()` in session.R leaves. */
export interface RTree {
  readonly type: string;
  readonly names?: readonly (string | null)[] | null;
  readonly values?: readonly unknown[];
}

export function fromR({ type, names, values }: RTree): RValue {
  if (!values) return null;
  const items = Array.from(values, (item) => (type === 'list' ? fromR(item as RTree) : (item as RValue)));
  if (names) return Object.fromEntries(items.map((item, index) => [names[index], item]));
  return type !== 'list' && items.length === 1 ? items[0] : items;
}
