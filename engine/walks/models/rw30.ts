import { normalSampler } from '../../random/samplers/normal.ts';
import { stepModel } from '../model.ts';
import { normalStep } from './normal.ts';

export const rw30 = stepModel({
  id: 'rw30',
  label: 'Thirty walks',
  story: 'Thirty standard normal walks with nothing to set: the quickest first look.',
  family: 'Brownian',
  params: {},
  defaults: { walks: 30 },
  sampler: () => normalSampler(0, 1),
  step: () => normalStep(0, 1),
});
