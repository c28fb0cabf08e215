import { withCommas } from '../../numbers/format.ts';
import { poissonSampler } from '../../random/samplers/poisson.ts';
import { refuse } from '../../spec/input-error.ts';
import { stepModel } from '../model.ts';
import { maxCount, positive, timeStep } from '../params.ts';
import { poissonStep } from './poisson.ts';

export const poissonProcess = stepModel({
  id: 'poisson-process',
  label: 'Poisson process',
  story: 'A counter of arrivals at a steady rate, read at equal times: a staircase with uneven treads.',
  family: 'Lattice and chains',
  params: { lambda: positive('Rate', 'The average arrivals per unit of time.', 1), deltaTime: timeStep(0.1) },
  check({ params: { lambda, deltaTime } }) {
    if (lambda * deltaTime > maxCount) {
      throw refuse('params.lambda', lambda, `at most ${withCommas(maxCount)} / deltaTime`);
    }
  },
  sampler: ({ lambda, deltaTime }) => poissonSampler(lambda * deltaTime),
  step: ({ lambda, deltaTime }) => poissonStep(lambda * deltaTime),
});
