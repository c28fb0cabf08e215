import { cauchySampler } from '../../random/samplers/cauchy.ts';
import { stableLaw } from '../laws.ts';
import { stepModel } from '../model.ts';
import { positive, real } from '../params.ts';

export const cauchy = stepModel({
  id: 'cauchy',
  label: 'Cauchy',
  story: 'Tails so heavy that there is no mean: the average of many steps is as wild as one.',
  family: 'Heavy tails',
  params: {
    location: real('Location', 'The median step.', 0),
    scale: positive('Scale', 'Half of the steps fall within this of the median.', 1),
  },
  sampler: ({ location, scale }) => cauchySampler(location, scale),
  step: ({ location, scale }) => ({
    mean: NaN,
    variance: Infinity,
    sum: (count) => stableLaw(1, 0, count * scale, count * location),
  }),
});
