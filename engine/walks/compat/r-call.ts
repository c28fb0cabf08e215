import { distributions, isDistribution } from '../formula/draws.ts';
import { parseFormula, type Term } from '../formula/parse.ts';
import { modelOf } from '../models.ts';
import type { WalkSpec } from '../spec.ts';
import { generators, rDraws, type Generator } from './generators.ts';
import { formulaObstacle, isRSeed } from './rules.ts';

/** R's spelling of a formula's operators and functions, where it is not the same. `#1`… are the arguments. */
const rForms: Readonly<Record<string, string | undefined>> = {
  negate: '(-#1)',
  not: '(+!#1)',
  '%': '(#1 %% #2)',
  '&&': '(+(#1 & #2))',
  '||': '(+(#1 | #2))',
  ceil: 'ceiling(#1)',
  round: 'floor(#1 + 0.5)',
  if: '(if (#1) #2 else #3)',
};

function rTerm(term: Term): string {
  if (term.kind !== 'call') return term.kind === 'number' ? rValue(term.value) : term.name;
  const { name } = term;
  const args = term.args.map(rTerm);
  if (name === 'choice') return `sample(c(${args.join(', ')}), 1)`;
  const defaults = isDistribution(name) ? Object.values(distributions[name].takes) : [];
  const infix = /^[<>=!]/.test(name) ? `(+(#1 ${name} #2))` : `(#1 ${name} #2)`;
  const form = rDraws[name] ?? rForms[name] ?? (/^\w/.test(name) ? `${name}(${args.join(', ')})` : infix);
  return form.replace(/#(\d)/g, (_, place: number) => args[place - 1] ?? defaults[place - 1]);
}

function rValue(value: unknown): string {
  if (Array.isArray(value)) return `c(${value.map(rValue).join(', ')})`;
  if (typeof value === 'boolean') return String(value).toUpperCase();
  return value === Infinity ? 'Inf' : JSON.stringify(value);
}

const rName = (name: string): string => `.${name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}`;

function paramArguments({ model, params, dimensions }: WalkSpec): [string, string][] {
  if (model === 'custom')
    return [['.custom_fns', `function() ${rTerm(parseFormula(params.formula as string)[0])}`]];
  if (model === 'negative-binomial') {
    // This one function wants a value for every axis, and only one of prob and mu.
    const each = (value: unknown): string =>
      rValue(Array.isArray(value) || dimensions === 1 ? value : Array(dimensions).fill(value));
    const chance: [string, string][] =
      params.mu === undefined
        ? [['.prob', each(params.prob)]]
        : [
            ['.prob', 'NULL'],
            ['.mu', each(params.mu)],
          ];
    return [['.size', each(params.size)], ...chance];
  }
  const fields = modelOf(model).params;
  return Object.entries(params)
    .filter(([name, value]) => rValue(value) !== rValue(fields[name].default))
    .map(([name, value]) => [rName(name), rValue(value)]);
}

function argumentsOf(spec: WalkSpec, { resamples, stepsArgument = '.n' }: Generator): string[] {
  const { model, walks, firstWalk, steps, dimensions, initial, resample } = spec;
  if (model === 'rw30') return [];
  const resampling = resample
    ? { '.replace': resample.replace, '.sample_size': resample.fraction }
    : { '.samp': false };
  const shape = {
    '.num_walks': firstWalk + walks,
    [stepsArgument]: steps,
    '.dimensions': dimensions,
    ...(model !== 'displacement' && { '.initial_value': initial }),
    ...(resamples && resampling),
  };
  const named = [
    ...Object.entries(shape).map(([name, value]) => [name, rValue(value)]),
    ...paramArguments(spec),
  ];
  return named.map(([name, value]) => `${name} = ${value}`);
}

/** The part of the spec that RandomWalker cannot express, if any. */
function obstacleTo(spec: WalkSpec, generator: Generator): string | undefined {
  const fields = modelOf(spec.model).params;
  const perAxis = Object.keys(spec.params).find(
    (name) => fields[name].kind === 'number' && Array.isArray(spec.params[name]),
  );
  if (spec.walls) return 'RandomWalker has no walls.';
  if (Array.isArray(spec.initial)) return 'RandomWalker takes one initial value for all axes.';
  if (perAxis && !generator.perAxis) return `${generator.name} takes one value of ${perAxis} for all axes.`;
  const obstacle = spec.model === 'custom' && formulaObstacle(spec.params.formula);
  return obstacle ? `The formula must be ${obstacle.replace(/,$/, '')}.` : undefined;
}

/** The R code for a spec. Under `compat` it gives the same table; what R cannot do is said in a comment. */
export function rCall(spec: WalkSpec): string {
  const generator = generators[spec.model];
  if (!generator) return `# RandomWalker has no ${spec.model} model.`;
  const obstacle = obstacleTo(spec, generator);
  if (obstacle) return `# ${obstacle}`;
  const args = argumentsOf(spec, generator);
  const call = `${generator.name}(${args.length > 0 ? `\n  ${args.join(',\n  ')}\n` : ''})`;
  return [
    ...(spec.compat ? [] : ['# R draws other numbers. For the same table, set compat to "randomwalker".']),
    'library(RandomWalker)',
    ...(isRSeed(spec.seed) ? [`set.seed(${spec.seed})`] : []),
    spec.firstWalk > 0 ? `${call} |> subset(as.integer(walk_number) > ${spec.firstWalk})` : call,
  ].join('\n');
}
