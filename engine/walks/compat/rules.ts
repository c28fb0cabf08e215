import { InputError, refuse } from '../../spec/input-error.ts';
import { isDistribution } from '../formula/draws.ts';
import { parseFormula, partsOf } from '../formula/parse.ts';
import { resampledCount } from '../resample.ts';
import type { WalkSpec } from '../spec.ts';
import { generators, rDraws } from './generators.ts';

const maxSeed = 2_147_483_647;
const underCompat = (path: string, value: unknown, allowed: string): InputError =>
  refuse(path, value, `${allowed} under compat`);

/** Whether `compat` can give R's numbers for a model. */
export const hasCompat = (model: string): boolean => generators[model] !== undefined && model !== 'smirnov';

export function isRSeed(seed: unknown): boolean {
  const value = Number(seed);
  return String(value) === String(seed) && Number.isInteger(value) && Math.abs(value) <= maxSeed;
}

/** Why RandomWalker's `custom_walk` could not run this formula, or nothing when it could. */
export function formulaObstacle(formula: unknown): string | undefined {
  if (typeof formula !== 'string') return 'a formula in text';
  const terms = parseFormula(formula);
  if (terms.length > 1) return 'one formula for all axes';
  for (const part of partsOf(terms[0])) {
    if (part.kind === 'variable') return `free of ${part.name}, which RandomWalker does not pass,`;
    if (part.kind === 'call' && isDistribution(part.name) && !rDraws[part.name])
      return `free of ${part.name}, which R lacks,`;
  }
  return undefined;
}

/** Values that one of RandomWalker's functions has no argument for. */
function fixedValues({ model }: WalkSpec): Partial<WalkSpec> {
  if (model === 'rw30') return { walks: 30, steps: 100, dimensions: 1, initial: 0 };
  if (model === 'multinomial') return { firstWalk: 0 };
  return model === 'displacement' ? { initial: 0 } : {};
}

/** Refuses what RandomWalker cannot do, and fills in its default resampling. */
export function compatible({ normalMethod, ...spec }: WalkSpec): WalkSpec {
  const { model, seed, source, params } = spec;
  if (!hasCompat(model)) {
    const reason = generators[model]
      ? 'R’s Smirnov sampler is not reproduced'
      : 'RandomWalker has no such model';
    throw new InputError(`compat must be left out for the model "${model}": ${reason}.`, 'compat');
  }
  if (!isRSeed(seed)) throw underCompat('seed', seed, `a whole number within ±${maxSeed}, as for set.seed,`);
  if (source !== 'default') throw underCompat('source', source, '"default"');
  if (normalMethod === 'polar' || normalMethod === 'boxmuller')
    throw underCompat('normalMethod', normalMethod, 'left out');
  for (const [name, fixed] of Object.entries(fixedValues(spec))) {
    const given = spec[name as keyof typeof spec];
    if (given !== fixed) throw underCompat(name, given, `${fixed} for ${model}`);
  }
  const obstacle = model === 'custom' && formulaObstacle(params.formula);
  if (obstacle) throw underCompat('params.formula', params.formula, obstacle);
  if (model === 'negative-binomial' && [params.size].flat().some((size) => Number(size) < 1)) {
    throw underCompat('params.size', params.size, 'at least 1');
  }
  if (generators[model]?.resamples)
    return { ...spec, resample: spec.resample ?? { fraction: 0.8, replace: true } };
  if (spec.resample) throw underCompat('resample', spec.resample, `left out for ${model}`);
  return spec;
}

export function recyclesAlongSteps({ compat, model }: WalkSpec): boolean {
  return compat !== undefined && model === 'poisson';
}

/** The rows of a walk, where the table holds positions from the start onward and no other column. */
export function positionRows({ compat, model, steps }: WalkSpec): number | undefined {
  if (compat && model === 'displacement') return steps + 1;
  return compat && model === 'rw30' ? steps : undefined;
}

/** Whether the table gives every row the last walk's number, and so runs its cumulative columns across walks. */
export const joinsWalks = ({ compat, model }: WalkSpec): boolean =>
  compat !== undefined && model === 'multinomial';

/** How many steps are drawn, and how the walk's own are picked from them; nothing where they are used as drawn. */
export function pickingOf(spec: WalkSpec): { pool: number; replace: boolean } | undefined {
  const { compat, model, steps, resample } = spec;
  if (compat && model === 'cauchy')
    return resample && resample.replace ? undefined : { pool: steps, replace: !resample };
  if (!resample) return undefined;
  return {
    pool: compat && model === 'wilcoxon' ? resampledCount(steps, resample) : steps,
    replace: resample.replace,
  };
}

function quirkOf(spec: WalkSpec): string | undefined {
  const { compat, model, params } = spec;
  if (!compat) return undefined;
  if (model === 'gbm') return 'the step is the growth since the start, so cum_prod doubles at each step';
  if (model === 'normal-drift') return 'each step is a draw, plus all the draws so far, plus k × drift';
  if (joinsWalks(spec)) return 'the table numbers every walk as the last, and its totals run on across walks';
  if (positionRows(spec)) return 'the table holds positions, and its first row is the start';
  if (model === 'poisson' && Array.isArray(params.lambda))
    return 'lambda is recycled along the steps, not across the axes';
  const isCut = model === 'negative-binomial' && ![params.size].flat().every(Number.isInteger);
  return isCut ? 'size is cut down to a whole number' : undefined;
}

export const departsFromTheory = (spec: WalkSpec): boolean => quirkOf(spec) !== undefined;

export function compatNotes(spec: WalkSpec): string[] {
  const quirk = quirkOf(spec);
  if (quirk) return [`As in RandomWalker, ${quirk}.`];
  const [size, prob] = [Number(spec.params.size), Number(spec.params.prob)];
  const overflows =
    spec.compat && spec.model === 'binomial' && size < maxSeed && size * prob * (1 - prob) > 2e7;
  return overflows
    ? ['At this size an integer overflows inside the rbinom of R 4.2, whose numbers may then differ.']
    : [];
}
