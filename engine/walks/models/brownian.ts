import { normalSampler } from '../../random/samplers/normal.ts';
import { stepModel } from '../model.ts';
import { timeStep } from '../params.ts';
import { normalStep } from './normal.ts';

export const brownian = stepModel({
  id: 'brownian',
  label: 'Brownian motion',
  story: 'The Wiener process, seen at equal times: its variance equals the time gone by.',
  family: 'Brownian',
  gaussian: true,
  params: { deltaTime: timeStep(1) },
  nanoseconds: () => 8,
  sampler: ({ deltaTime }) => normalSampler(0, Math.sqrt(deltaTime)),
  step: ({ deltaTime }) => normalStep(0, deltaTime),
});
