// The types of what a program writes, derived from field declarations.
import type { Field, Fields, Values } from './fields.ts';

export type InputOf<F> = F extends Field<unknown, infer Input> ? Input : never;

/** A key whose value may be `undefined` may be left out. */
type Loosened<T> = { [K in keyof T as undefined extends T[K] ? never : K]: T[K] } & {
  [K in keyof T as undefined extends T[K] ? K : never]?: T[K];
};

/** An object as one writes it for these fields. */
export type Inputs<F> = Loosened<{ -readonly [K in keyof F]: InputOf<F[K]> }>;

/**
 * The same object once parsed: only the optional fields may be absent. Without `strictNullChecks` all
 * look optional, so `type` is kept by name.
 */
export type Parsed<F extends Fields> = Loosened<Values<F>> & Pick<Values<F>, keyof F & 'type'>;

export type SpecInputs<F extends { type: Field<unknown> }> = Omit<Inputs<F>, 'type'> & {
  type: NonNullable<InputOf<F['type']>>;
  /** Where an editor finds the output of `meander schema`. A run ignores it. */
  $schema?: string;
};

/** Adds what the parser takes in place of these values: `null` for one left out, and any kind of list. */
export type Accepted<T> = T extends Date | Float64Array | ((...args: never[]) => unknown) | string
  ? T
  : T extends readonly unknown[]
    ? Readonly<{ [K in keyof T]: Accepted<T[K]> }> | (readonly number[] extends T ? Float64Array : never)
    : T extends object
      ? { [K in keyof T]: Accepted<T[K]> | (undefined extends T[K] ? null : never) }
      : T;
