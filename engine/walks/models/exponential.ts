import { exponentialSampler } from '../../random/samplers/exponential.ts';
import { stepModel } from '../model.ts';
import { positive } from '../params.ts';
import { gammaStep } from './gamma.ts';

export const exponential = stepModel({
  id: 'exponential',
  label: 'Exponential',
  story: 'Waits with no memory: the path is the arrival times of a Poisson process.',
  family: 'Continuous steps',
  params: { rate: positive('Rate', 'One over the average step.', 1) },
  sampler: ({ rate }) => exponentialSampler(rate),
  step: ({ rate }) => gammaStep(1, 1 / rate),
});
