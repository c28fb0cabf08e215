import { isRecord } from '../../../engine/spec/fields.ts';
import { InputError } from '../../../engine/spec/input-error.ts';
import { parameterNames } from '../../../engine/walks/formula/equation.ts';
import { modelOf } from '../../../engine/walks/models.ts';

type Params = Readonly<Record<string, unknown>>;

export const valuesIn = ({ parameters }: Params): Params => (isRecord(parameters) ? parameters : {});

/** Gives each name in the formulas a value, and drops the rest. A formula that is half typed changes nothing. */
export function withNamedParameters(params: Params, remembered: Params): Params {
  const fields = modelOf('sde').params;
  try {
    const names = ['drift', 'diffusion'].flatMap((name) =>
      parameterNames(String(fields[name].parse(params[name] ?? fields[name].default, name)), name),
    );
    const known = new Map(Object.entries({ ...remembered, ...valuesIn(params) }));
    return { ...params, parameters: Object.fromEntries(names.map((name) => [name, known.get(name) ?? 1])) };
  } catch (error) {
    if (error instanceof InputError) return params;
    throw error;
  }
}

/** How far a slider reaches to each side of 0, to hold this value with room to spare. */
export function reachFor(value: number): number {
  const size = 2 * Math.abs(value) || 1;
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((mantissa) => mantissa * power >= size) ?? 10);
}
