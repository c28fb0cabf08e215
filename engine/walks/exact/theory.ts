import type { Theory } from '../model.ts';
import { onAxis } from '../per-axis.ts';
import type { WalkSpec } from '../spec.ts';
import { quickExactWalk } from './evolution.ts';

/** The mean and variance at each step, from the exact law, where that is quick to compute. */
export function exactTheory(spec: WalkSpec): Theory | undefined {
  const law = quickExactWalk(spec)?.start();
  if (!law) return undefined;
  const [means, variances] = [0, 1].map(() => new Float64Array(spec.steps + 1));
  means[0] = onAxis(spec.initial, 0);
  for (let step = 1; step <= spec.steps; step++) {
    law.advance();
    // Measured from the last mean, so that a far start costs no digits.
    const centre = means[step - 1];
    let [shift, squares] = [0, 0];
    law.visit((position, probability) => {
      shift += probability * (position - centre);
      squares += probability * (position - centre) * (position - centre);
    });
    means[step] = centre + shift;
    variances[step] = Math.max(0, squares - shift * shift);
  }
  return { mean: (step) => means[step], variance: (step) => variances[step] };
}
