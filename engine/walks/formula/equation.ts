import { withCommas } from '../../numbers/format.ts';
import { valueFromText } from '../../spec/field-text.ts';
import { custom, isRecord, number, type Field } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { didYouMean } from '../../spec/suggest.ts';
import { constants, functions } from './operations.ts';
import { maxFormulaLength, parseFormula, type Term } from './parse.ts';

export const equationVariables = ['position', 'time', 'x', 'y', 'z'] as const;
export type Parameters = Readonly<Record<string, number>>;

const maxParameters = 30;
const noDifferentials = 'the scheme multiplies the drift by dt and the diffusion by dW, so leave it out';
const noSteps = 'an equation knows only position and time';

/** Names that would pass for parameters, where their writer means something else. */
const mistaken = new Map(
  Object.entries({
    t: 'write time',
    X: 'write position',
    dt: noDifferentials,
    dW: noDifferentials,
    step: noSteps,
    steps: noSteps,
    previous: noSteps,
  }),
);
const taken = [
  ...equationVariables,
  ...Object.keys({ ...constants, ...functions }),
  'if',
  ...mistaken.keys(),
];
const isParameterName = (name: string): boolean =>
  /^([a-z]\w{0,39}|\p{Script=Greek})$/iu.test(name) && !taken.includes(name);

function parseWith(text: string, path: string, valueOf: (name: string) => number | string): Term[] {
  return parseFormula(text, {
    path,
    variables: equationVariables,
    parameter(name) {
      if (isParameterName(name)) return valueOf(name);
      return `${name} cannot name a parameter: ${mistaken.get(name) ?? 'use up to 40 letters, digits and _, a letter first'}.`;
    },
  });
}

/** The parameters that a formula names, in order. Throws an InputError where it cannot be read. */
export function parameterNames(text: string, path: string): string[] {
  const names = new Set<string>();
  parseWith(text, path, (name) => names.add(name).size);
  return [...names];
}

/** One term, or one for each axis, with the parameters' values in place of their names. */
export function parseCoefficient(text: string, path: string, parameters: Parameters = {}): Term[] {
  return parseWith(text, path, (name) => {
    if (Object.hasOwn(parameters, name)) return parameters[name];
    // Any one letter is a single edit from x, yet is far more likely a parameter.
    const hint = name.length > 1 ? didYouMean(name, [...equationVariables, ...Object.keys(parameters)]) : '';
    return `${name} has no value.${hint} Give it one in params.parameters, such as {"${name}": 1}.`;
  });
}

type Written = string | number;

export function coefficientField(
  label: string,
  help: string,
  example: string,
): Field<string, Written | readonly Written[] | undefined> {
  const allowed = `a formula of at most ${withCommas(maxFormulaLength)} characters, such as "1 - position"`;
  const written = { anyOf: [{ type: 'string', maxLength: maxFormulaLength }, { type: 'number' }] } as const;
  return custom({
    kind: 'text',
    label,
    help,
    default: example,
    allowed,
    schema: () => ({ anyOf: [...written.anyOf, { type: 'array', items: written, minItems: 1 }] }),
    parse(value, path) {
      const parts: unknown[] = Array.isArray(value) ? value : [value];
      const isWritten = parts.every((part) => typeof part === 'string' || Number.isFinite(part));
      const text = isWritten ? parts.join('; ') : undefined;
      if (text === undefined || text.length > maxFormulaLength) throw refuse(path, value, allowed);
      parameterNames(text, path);
      return text;
    },
  });
}

const valueField = number({ label: 'Value', help: 'The value of a parameter.' });
const allowed = `up to ${maxParameters} names with numbers, such as {"a": 1, "b": 0.5} or "a=1,b=0.5"`;

function pairsOf(value: unknown): [string, unknown][] | undefined {
  if (isRecord(value)) return Object.entries(value);
  const pairs = typeof value === 'string' ? value.split(',').map((pair) => pair.split('=')) : undefined;
  if (!pairs?.every((pair) => pair.length === 2)) return undefined;
  return pairs.map(([name, text]) => [name.trim(), valueFromText(valueField, text)]);
}

export const parametersField = custom<Parameters, Parameters | string>({
  label: 'Parameters',
  help: 'The values of the other names in the formulas.',
  allowed,
  schema: (of) => ({
    anyOf: [{ type: 'object', additionalProperties: of.value(valueField) }, { type: 'string' }],
  }),
  parse(value, path) {
    const pairs = pairsOf(value);
    if (!pairs || pairs.length > maxParameters) throw refuse(path, value, allowed);
    const bad = pairs.find(([name]) => !isParameterName(name));
    if (bad)
      throw refuse(path, bad[0], 'named by letters, digits and _, and by no word that formulas already use');
    return Object.fromEntries(
      pairs.map(([name, given]) => [name, valueField.parse(given, `${path}.${name}`)]),
    );
  },
});
