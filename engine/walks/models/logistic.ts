import { logisticSampler } from '../../random/samplers/logistic.ts';
import { stepModel } from '../model.ts';
import { positive, real } from '../params.ts';

export const logistic = stepModel({
  id: 'logistic',
  label: 'Logistic',
  story: 'A bell with exponential tails, a little heavier than the normal’s.',
  family: 'Continuous steps',
  params: {
    location: real('Location', 'The average step.', 0),
    scale: positive('Scale', 'The standard deviation is about 1.81 times this.', 1),
  },
  sampler: ({ location, scale }) => logisticSampler(location, scale),
  step: ({ location, scale }) => ({ mean: location, variance: (scale * scale * Math.PI * Math.PI) / 3 }),
});
