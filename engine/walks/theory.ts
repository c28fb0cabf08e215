import { departsFromTheory, pickingOf } from './compat/rules.ts';
import { exactTheory } from './exact/theory.ts';
import { normalLaw } from './laws.ts';
import type { Theory } from './model.ts';
import { modelOf } from './models.ts';
import { walkLength, yAxis } from './result.ts';
import { settingsOf, type WalkSpec } from './spec.ts';

/** What theory says of the path on one axis, where it is known. Step 0 is the start. */
export function walkTheory(spec: WalkSpec, axis = yAxis(spec)): Theory | undefined {
  if (spec.walls) return exactTheory(spec);
  const model = modelOf(spec.model);
  if (departsFromTheory(spec) || (spec.resample && !model.sampler)) return undefined;
  const steps = walkLength(spec);
  const theory = model.theory({ ...settingsOf(spec)[axis], steps });
  const picking = pickingOf(spec);
  if (!theory || !picking?.replace) return theory;

  // Two picks from a pool of n are the same step with chance 1/n.

  const variance = (step: number): number => theory.variance(step) * (1 + (step - 1) / picking.pool);
  const limit = normalLaw(theory.mean(steps), variance(steps), { exact: false });
  return { mean: theory.mean, variance, endPoint: limit && { ...limit, lattice: theory.endPoint?.lattice } };
}
