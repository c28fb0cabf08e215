import { withCommas } from '../numbers/format.ts';
import { InputError, refuse } from './input-error.ts';
import { didYouMean } from './suggest.ts';

interface Described<T> {
  readonly label: string;
  /** One line, shown in the form, in `--help` and in the manual. */
  readonly help: string;
  /** A field with no default is required, unless wrapped in `optional`. */
  readonly default?: T;
}

/** One declared input. Validation, form controls, CLI flags and the manual all derive from it. */
export interface Field<T> extends Described<T> {
  /** Picks the form control and how a flag's text is read. `data` is typed as JSON or a comma list. */
  readonly kind: 'number' | 'choice' | 'flag' | 'text' | 'seed' | 'data';
  /** Completes the sentence "… must be". */
  readonly allowed: string;
  readonly optional?: boolean;
  readonly options?: readonly (string | number)[];
  readonly range?: NumberRange;
  /** Returns the checked value, or throws an InputError for `path`. */
  parse(value: unknown, path: string): T;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;
export type Values<F extends Fields> = { -readonly [K in keyof F]: F[K] extends Field<infer T> ? T : never };

export interface NumberRange {
  readonly integer?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** Exclusive bounds. */
  readonly above?: number;
  readonly below?: number;
  /** A useful span, which gives the form a slider. Typed values may leave it. */
  readonly slider?: readonly [from: number, to: number, scale?: 'log'];
}

function describeRange({ integer, min, max, above, below }: NumberRange): string {
  const noun = integer ? 'a whole number' : 'a number';
  if (min !== undefined && max !== undefined) return `${noun} from ${withCommas(min)} to ${withCommas(max)}`;
  const bounds = Object.entries({ above, 'of at least': min, below, 'of at most': max })
    .flatMap(([words, bound]) => (bound === undefined ? [] : `${words} ${withCommas(bound)}`))
    .join(' and ');
  return `${noun} ${bounds.replace('and of', 'and')}`.trim();
}

/** A field of any kind that takes the values passing `accepts` as they are. */
function checked<T>(base: Omit<Field<T>, 'parse'>, accepts: (value: unknown) => boolean): Field<T> {
  return {
    ...base,
    parse(value, path) {
      if (accepts(value)) return value as T;
      const hint =
        typeof value === 'string' && base.options ? didYouMean(value, base.options.map(String)) : '';
      throw refuse(path, value, base.allowed, hint);
    },
  };
}

export function number(declared: Described<number> & NumberRange): Field<number> {
  const { integer, min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = declared;
  return checked(
    { ...declared, kind: 'number', range: declared, allowed: describeRange(declared) },
    (value) =>
      typeof value === 'number' &&
      (!integer || Number.isSafeInteger(value)) &&
      value >= min &&
      value <= max &&
      value > above &&
      value < below,
  );
}

export function integer(declared: Described<number> & NumberRange): Field<number> {
  return number({ ...declared, integer: true });
}

export function choice<const T extends string | number>(
  options: readonly T[],
  declared: Described<NoInfer<T>>,
): Field<T> {
  return checked<T>(
    { ...declared, kind: 'choice', options, allowed: `one of ${options.join(', ')}` },
    (value) => options.includes(value as T),
  );
}

export function flag(declared: Described<boolean>): Field<boolean> {
  return checked(
    { ...declared, kind: 'flag', allowed: 'true or false' },
    (value) => typeof value === 'boolean',
  );
}

export function text(declared: Described<string> & { maxLength?: number }): Field<string> {
  const { maxLength = 1000 } = declared;
  return checked(
    { ...declared, kind: 'text', allowed: `text of at most ${withCommas(maxLength)} characters` },
    (value) => typeof value === 'string' && value.length <= maxLength,
  );
}

/** A field with its own rule, for unions, matrices and the like. */
export function custom<T>(declared: Omit<Field<T>, 'kind'> & Partial<Pick<Field<T>, 'kind'>>): Field<T> {
  return { kind: 'data', ...declared };
}

export function list<T>(
  item: Field<T>,
  declared: Described<T[]> & { minLength?: number; maxLength: number },
): Field<T[]> {
  const { minLength = 1, maxLength } = declared;
  const allowed = `a list of ${minLength} to ${withCommas(maxLength)} items, each ${item.allowed}`;
  return custom({
    ...declared,
    allowed,
    parse(value, path) {
      const items = value instanceof Float64Array ? Array.from(value) : value;
      if (!Array.isArray(items) || items.length < minLength || items.length > maxLength) {
        throw refuse(path, value, allowed);
      }
      return Array.from(items, (entry, index) => item.parse(entry, `${path}.${index}`));
    },
  });
}

export function group<F extends Fields>(fields: F, declared: Described<Values<F>>): Field<Values<F>> {
  return custom({
    ...declared,
    allowed: `an object with ${Object.keys(fields).join(', ')}`,
    parse: (value, path) => parseFields(fields, value, path),
  });
}

/** May be left out, and is then absent from the parsed spec. */
export function optional<T>(field: Field<T>): Field<T | undefined> {
  return { ...field, optional: true };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Checks an object against its fields: refuses unknown keys and fills defaults. `null` counts as left out. */
export function parseFields<F extends Fields>(fields: F, input: unknown, path = ''): Values<F> {
  const names = Object.keys(fields);
  if (!isRecord(input)) throw refuse(path, input, `an object with ${names.join(', ')}`);
  const pathOf = (name: string): string => (path ? `${path}.${name}` : name);

  const unknown = Object.keys(input).find(
    (name) => !Object.hasOwn(fields, name) && input[name] !== undefined,
  );
  if (unknown !== undefined) {
    const known = names.length > 0 ? `Allowed: ${names.join(', ')}.` : 'None is allowed here.';
    throw new InputError(
      `Unknown field "${pathOf(unknown)}".${didYouMean(unknown, names)} ${known}`,
      pathOf(unknown),
    );
  }

  const values: Record<string, unknown> = {};
  for (const [name, field] of Object.entries(fields)) {
    const value = input[name] ?? field.default;
    if (value !== undefined || !field.optional) values[name] = field.parse(value, pathOf(name));
  }
  return values as Values<F>;
}
