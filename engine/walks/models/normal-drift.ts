import { normalSampler } from '../../random/samplers/normal.ts';
import { stepModel } from '../model.ts';
import { real, spread } from '../params.ts';
import { normalStep } from './normal.ts';

export const normalDrift = stepModel({
  id: 'normal-drift',
  label: 'Normal with drift',
  story: 'Normal steps plus a steady push, which wins in the end: drift grows as n, noise as √n.',
  family: 'Brownian',
  gaussian: true,
  params: {
    mu: real('Mean', 'The average of the random part of a step.', 0, 1),
    sd: spread('Standard deviation', 'The typical size of the random part.', 1),
    drift: real('Drift', 'Added to every step.', 0.1, 1),
  },
  sampler: ({ mu, sd, drift }) => normalSampler(mu + drift, sd),
  step: ({ mu, sd, drift }) => normalStep(mu + drift, sd * sd),
});
