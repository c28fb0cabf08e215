import { exp, expm1 } from '../../random/portable-math.ts';
import { lognormalLaw, shifted } from '../laws.ts';
import { axisModel } from '../model.ts';
import { real, spread, timeStep } from '../params.ts';

/** The step is the simple return, drawn from the exact lognormal transition. */
export const gbm = axisModel({
  id: 'gbm',
  label: 'Geometric Brownian motion',
  story: 'A price whose returns compound: it never falls below zero, and ends lognormal.',
  family: 'Brownian',
  gaussian: true,
  params: {
    mu: real('Drift', 'The growth rate of the mean, per unit of time.', 0, 1),
    sigma: spread('Volatility', 'The standard deviation of the log return over one unit of time.', 0.1),
    deltaTime: timeStep(0.003),
  },
  defaults: { initial: 100 },
  path: 'cum_prod',
  resamples: true,
  memoryless: true,
  theory({ params: { mu, sigma, deltaTime }, initial, steps }) {
    const mean = (step: number): number => initial * exp(mu * deltaTime * step);
    const logVariance = sigma * sigma * deltaTime;
    const growth = lognormalLaw((mu * deltaTime - logVariance / 2) * steps, logVariance * steps);
    return {
      mean,
      variance: (step) => mean(step) * mean(step) * expm1(logVariance * step),
      endPoint: shifted(growth, 0, initial),
    };
  },
  fill({ params: { mu, sigma, deltaTime } }) {
    const drift = (mu - (sigma * sigma) / 2) * deltaTime;
    const noise = sigma * Math.sqrt(deltaTime);
    return (stream, out) => {
      stream.fillNormal(out);
      for (let step = 0; step < out.length; step++) out[step] = expm1(drift + noise * out[step]);
    };
  },
});
