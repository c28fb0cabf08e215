import { gammaSampler } from '../../random/samplers/gamma.ts';
import { optional } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { gammaLaw } from '../laws.ts';
import { stepModel, type StepTheory } from '../model.ts';
import { positive } from '../params.ts';

export function gammaStep(shape: number, scale: number): StepTheory {
  return {
    mean: shape * scale,
    variance: shape * scale * scale,
    sum: (count) => gammaLaw(count * shape, scale),
  };
}

export const gamma = stepModel({
  id: 'gamma',
  label: 'Gamma',
  story: 'Positive, skewed steps; with a small shape the walk climbs by rare leaps.',
  family: 'Continuous steps',
  params: {
    shape: positive('Shape', 'Below 1, most steps are tiny; far above, they are near normal.', 1),
    scale: positive('Scale', 'Multiplies every step.', 1),
    rate: optional(positive('Rate', 'One over the scale; give it in place of the scale.')),
  },
  check({ params: { scale, rate } }) {
    if (rate !== undefined && scale !== 1) throw refuse('params.rate', rate, 'left out when scale is given');
  },
  sampler: ({ shape, scale, rate = 1 }) => gammaSampler(shape, scale / rate),
  step: ({ shape, scale, rate = 1 }) => gammaStep(shape, scale / rate),
});
