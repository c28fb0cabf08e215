import { atan, cos, exp, log, pow, sin, tan } from '../../random/portable-math.ts';

export interface Operation {
  readonly arity: 1 | 2;
  apply(a: number, b: number): number;
}

const unary = (apply: (a: number) => number): Operation => ({ arity: 1, apply });
const binary = (apply: Operation['apply']): Operation => ({ arity: 2, apply });

/** Lowest precedence first. The power operator binds tighter than unary minus, and is parsed separately. */
export const precedence = [['||'], ['&&'], ['<', '<=', '>', '>=', '==', '!='], ['+', '-'], ['*', '/', '%']];

/** A comparison gives 1 or 0, and any number but 0 counts as true. */
export const operators: Readonly<Record<string, Operation>> = {
  '||': binary((a, b) => Number(a !== 0 || b !== 0)),
  '&&': binary((a, b) => Number(a !== 0 && b !== 0)),
  '<': binary((a, b) => Number(a < b)),
  '<=': binary((a, b) => Number(a <= b)),
  '>': binary((a, b) => Number(a > b)),
  '>=': binary((a, b) => Number(a >= b)),
  '==': binary((a, b) => Number(a === b)),
  '!=': binary((a, b) => Number(a !== b)),
  '+': binary((a, b) => a + b),
  '-': binary((a, b) => a - b),
  '*': binary((a, b) => a * b),
  '/': binary((a, b) => a / b),
  '%': binary((a, b) => a - b * Math.floor(a / b)),
  '^': binary(pow),
  negate: unary((a) => -a),
  not: unary((a) => Number(a === 0)),
};

export const functions: Readonly<Record<string, Operation>> = {
  abs: unary(Math.abs),
  sign: unary(Math.sign),
  floor: unary(Math.floor),
  ceil: unary(Math.ceil),
  round: unary(Math.round),
  sqrt: unary(Math.sqrt),
  exp: unary(exp),
  log: unary(log),
  sin: unary(sin),
  cos: unary(cos),
  tan: unary(tan),
  atan: unary(atan),
  min: binary(Math.min),
  max: binary(Math.max),
};

export const constants: Readonly<Record<string, number>> = { pi: Math.PI, e: Math.E };

/** What a formula may read. Positions are those before the step. */
export const variables = ['position', 'previous', 'step', 'steps', 'x', 'y', 'z'] as const;
/** Only an equation knows `time`. */
export type Variable = (typeof variables)[number] | 'time';
