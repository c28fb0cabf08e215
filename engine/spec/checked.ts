// What an argument must be, given what it is: `params` follows from `model`, which may be a literal or any string.
//
// Several types here take the form `(T extends … ? { is: … } : never)['is']`. Nothing can be assigned to a plain
// conditional type while T is a caller's own type parameter; in this form, the compiler uses T's constraint.
import type { Accepted, Inputs } from './inputs.ts';

/**
 * As the type of a parameter: infers `Given` from the argument, then holds the argument to `Rule`. The condition
 * never holds, but the compiler infers from both branches.
 */
export type Checked<Given, Rule> = [Given, false] extends [unknown, true] ? Given : Rule;

/** Any object. It names these keys so that, where nothing more is known, the model is not taken for the default. */
export type Unchecked = object & { readonly model?: unknown; readonly params?: unknown };

/** The value at a key, or `undefined` where there is no such key. */
export type At<Given, Key> = Key extends keyof Given ? Given[Key] : undefined;

/** Any string, while an editor still offers these. */
export type Suggested<Id extends string> = Id | (string & {});

/** Refuses keys that are surely there and not `Known`. The compiler's own check covers only object literals. */
export type NoOtherKeys<Given, Known> = object & {
  [Key in keyof Given as Key extends Known ? never : SureKey<Key, Given[Key]>]: Given[Key] extends undefined
    ? undefined
    : { unknownField: Key };
};

/** Leaves out index signatures, and keys that may or may not hold a value. */
type SureKey<Key, Value> = string extends Key
  ? never
  : Key extends string
    ? [Value] extends [undefined]
      ? Key
      : undefined extends Value
        ? never
        : Key
    : never;

/** Each model's `params` declarations, by its id. */
export type ParamFields<Model extends { id: string; params: unknown }> = {
  [Each in Model as Each['id']]: Each['params'];
};

/** True for `string` and its kin, of which only the run can tell whether they name a model. */
type IsOpen<Model> = unknown extends Model
  ? true
  : Model extends string
    ? Record<never, never> extends Record<Model, true>
      ? true
      : false
    : false;

export type ModelRule<Model, Id extends string> = (Model extends unknown
  ? { is: IsOpen<Model> extends true ? Suggested<Id> : Id }
  : never)['is'];

/** A value of a wider type may be right: in a variable, `{ shocks: 't' }` holds a `string`. */
type ValueRule<Given, Allowed> = Allowed | ([Extract<Allowed & {}, Given>] extends [never] ? never : Given);

declare const none: unique symbol;

/** The key that is never there makes the compiler check a model with no parameters too. */
type ModelParams<Params, Allowed> = (Params extends unknown
  ? {
      is: { [Key in keyof Allowed]: ValueRule<At<Params, Key>, Allowed[Key]> } & NoOtherKeys<
        Params extends null | undefined ? object : Params,
        keyof Allowed
      > & { [none]?: never };
    }
  : never)['is'];

/** The `params` of a model in `Table`. They are `Open` where the model is not known, or is not in it. */
export type ParamsRule<Model, Params, Table, Default extends keyof Table, Open> = (Model extends unknown
  ? {
      is: (Model extends null | undefined ? Default : Model extends string ? `${Model}` : 0) extends infer Id
        ? Id extends keyof Table
          ? ModelParams<Params, Accepted<Inputs<Table[Id]>>>
          : Open
        : never;
    }
  : never)['is'];

/** The default of a `choice` field, as its declaration gives it. */
export type DefaultOf<Field extends { defaultType?: unknown }> = NonNullable<Field['defaultType']>;

/** `Input` with no other keys. */
export type Exactly<Given, Input> = Accepted<Input> & NoOtherKeys<Given, keyof Input>;

/**
 * The `model` and `params` that go with those that `Given` has. As one object type, the compiler would spend
 * seconds on its variance under `exactOptionalPropertyTypes`.
 */
export type ModelAndParams<Given, Table, Default extends keyof Table, Open> = {
  /** The model's id. */
  model?: ModelRule<At<Given, 'model'>, keyof Table & string> | null | undefined;
} & {
  /** The model's own parameters. */
  params?: ParamsRule<At<Given, 'model'>, At<Given, 'params'>, Table, Default, Open> | null | undefined;
};

/** `Input` with no other keys, and with the `params` of its model. */
export type WithModel<
  Given,
  Input extends { params?: unknown },
  Table,
  Default extends keyof Table,
> = Accepted<Omit<Input, 'model' | 'params'>> &
  ModelAndParams<Given, Table, Default, Input['params']> &
  NoOtherKeys<Given, keyof Input>;
