import { InputError, quote } from '../../spec/input-error.ts';
import { didYouMean } from '../../spec/suggest.ts';
import { distributions, isDistribution, signatureOf } from './draws.ts';
import { constants, functions, precedence, variables, type Variable } from './operations.ts';

/** An operator is a call too, named by its symbol. */
export type Term =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'variable'; readonly name: Variable }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Term[] };

interface Token {
  readonly text: string;
  readonly at: number;
}

/** What sets the formulas of an equation apart from those of a step. They may not draw. */
export interface Dialect {
  /** The field that errors name. */
  readonly path: string;
  readonly variables: readonly Variable[];
  /** The value of any other name, or why it has none. */
  parameter(name: string): number | string;
}

export const maxFormulaLength = 2000;
const maxDepth = 50;

const callable = [...Object.keys(functions), ...Object.keys(distributions), 'if', 'choice'];
const drawless = [...Object.keys(functions), 'if'];
const readable = [...variables, ...Object.keys(constants)];
const tokenPattern = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-z_][\w.]*|[<>=!]=|&&|\|\||\*\*|\S/giu;
/** Characters that word processors and other languages use in place of our operators. */
const lookalikes = new Map(
  Object.entries({ '−': '-', '–': '-', '×': '*', '·': '*', '÷': '/', '**': '^', π: 'pi' }),
);

/** Suggested replacements for R and JavaScript syntax that formulas do not accept. */
const replacementHints = new Map(
  Object.entries({
    '?': 'if(condition, then, otherwise)',
    '=': '== to compare; arguments go by position',
    ifelse: 'if(condition, then, otherwise)',
    pow: 'a ^ b',
    rnorm: 'normal(mu, sd), with no count',
    runif: 'uniform(min, max), with no count',
    sample: 'choice(a, b, …)',
    'Math.random': 'uniform()',
  }),
);
const instead = (text: string): string =>
  replacementHints.has(text) ? ` Write ${replacementHints.get(text)}.` : '';

/** A function's minimum and maximum number of arguments, and its usage. */
function usageOf(name: string): [min: number, max: number, usage: string] {
  if (name === 'if') return [3, 3, 'if(condition, then, otherwise)'];
  if (name === 'choice') return [2, Infinity, 'choice(a, b, …)'];
  if (!isDistribution(name))
    return functions[name].arity === 1 ? [1, 1, `${name}(a)`] : [2, 2, `${name}(a, b)`];
  const defaults = Object.values(distributions[name].takes);
  return [defaults.filter(Number.isNaN).length, defaults.length, signatureOf(name)];
}

export const call = (name: string, ...args: Term[]): Term => ({ kind: 'call', name, args });

/** Recursive descent. Only the names in its own tables mean anything: no text is ever run as code. */
class Parser {
  readonly #source: string;
  readonly #tokens: Token[];
  readonly #dialect: Dialect | undefined;
  #next = 0;
  #depth = 0;

  constructor(source: string, dialect?: Dialect) {
    this.#dialect = dialect;
    this.#source = source;
    this.#tokens = Array.from(source.matchAll(tokenPattern), ({ 0: text, index }) => ({
      text: lookalikes.get(text) ?? text,
      at: index,
    }));
    this.#tokens.push({ text: '', at: source.length });
  }

  formulas(): Term[] {
    const terms = [this.#expression()];
    while (this.#take(';') && this.#token.text !== '') terms.push(this.#expression());
    if (this.#token.text !== '') throw this.#unexpected('an operator such as + or *');
    return terms;
  }

  get #token(): Token {
    return this.#tokens[this.#next];
  }

  #take(...texts: string[]): string | undefined {
    return texts.includes(this.#token.text) ? this.#tokens[this.#next++].text : undefined;
  }

  #fault({ at }: Token, problem: string): InputError {
    const path = this.#dialect?.path ?? 'params.formula';
    return new InputError(`${path} ${quote(this.#source)}, at character ${at + 1}: ${problem}`, path);
  }

  #unexpected(wanted: string): InputError {
    const { text } = this.#token;
    return this.#fault(
      this.#token,
      `expected ${wanted}, but ${text ? `found ${quote(text)}` : 'it ends'}.${instead(text)}`,
    );
  }

  #expression(level = 0): Term {
    if (level === precedence.length) return this.#signed();
    let left = this.#expression(level + 1);
    for (let sign; (sign = this.#take(...precedence[level]));)
      left = call(sign, left, this.#expression(level + 1));
    return left;
  }

  #signed(): Term {
    if (++this.#depth > maxDepth) throw this.#fault(this.#token, `it nests more than ${maxDepth} deep.`);
    const sign = this.#take('-', '+', '!');
    let term = sign ? this.#signed() : this.#atom();
    if (sign === '-' || sign === '!') term = call(sign === '-' ? 'negate' : 'not', term);
    if (!sign && this.#take('^')) term = call('^', term, this.#signed());
    this.#depth--;
    return term;
  }

  #atom(): Term {
    const token = this.#token;
    if (this.#take('(')) {
      const inner = this.#expression();
      if (!this.#take(')')) throw this.#unexpected('")"');
      return inner;
    }
    if (!/^(\.?\d|[a-z_]|\p{Script=Greek})/iu.test(token.text))
      throw this.#unexpected('a number, a name or "("');
    this.#next++;
    if (/^[.\d]/.test(token.text)) return { kind: 'number', value: Number(token.text) };
    return this.#take('(') ? this.#call(token) : this.#name(token);
  }

  #name(token: Token): Term {
    const name = token.text;
    if (this.#token.text === '=') throw this.#unexpected('an operator');
    if (Object.hasOwn(constants, name)) return { kind: 'number', value: constants[name] };
    const variable = (this.#dialect?.variables ?? variables).find((known) => known === name);
    if (variable) return { kind: 'variable', name: variable };
    if ((this.#dialect ? drawless : callable).includes(name))
      throw this.#fault(token, `${name} is a function: write ${usageOf(name)[2]}.`);
    const value = this.#dialect?.parameter(name);
    if (typeof value === 'number') return { kind: 'number', value };
    if (value) throw this.#fault(token, value);
    throw this.#fault(
      token,
      `unknown name ${quote(name)}.${didYouMean(name, readable)} Known: ${readable.join(', ')}.`,
    );
  }

  #call(token: Token): Term {
    const name = token.text;
    if (this.#dialect && !drawless.includes(name)) {
      const hint = callable.includes(name)
        ? ' An equation draws nothing: its noise is diffusion × dW.'
        : ` To multiply, write ${name} * (…).${didYouMean(name, drawless)}`;
      throw this.#fault(token, `unknown function ${quote(name)}.${hint} Known: ${drawless.join(', ')}.`);
    }
    if (!callable.includes(name)) {
      const hint = instead(name) || didYouMean(name, callable);
      throw this.#fault(token, `unknown function ${quote(name)}.${hint} Known: ${callable.join(', ')}.`);
    }
    const args: Term[] = [];
    while (!this.#take(')')) {
      if (args.length > 0 && !this.#take(',')) throw this.#unexpected('"," or ")"');
      args.push(this.#expression());
    }
    const [min, max, usage] = usageOf(name);
    if (args.length < min || args.length > max) {
      throw this.#fault(
        token,
        `${name} got ${args.length} argument${args.length === 1 ? '' : 's'}: write ${usage}.`,
      );
    }
    return call(name, ...args);
  }
}

/** One term, or one for each axis where semicolons divide the text. */
export function parseFormula(source: string, dialect?: Dialect): Term[] {
  return new Parser(source, dialect).formulas();
}

/** A term and all the terms inside it. */
export function partsOf(term: Term): Term[] {
  return term.kind === 'call' ? [term, ...term.args.flatMap(partsOf)] : [term];
}
