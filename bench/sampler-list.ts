import { betaSampler } from '../engine/random/samplers/beta.ts';
import { binomialSampler } from '../engine/random/samplers/binomial.ts';
import { cauchySampler } from '../engine/random/samplers/cauchy.ts';
import { chiSquaredSampler } from '../engine/random/samplers/chi-squared.ts';
import { exponentialSampler } from '../engine/random/samplers/exponential.ts';
import { fSampler } from '../engine/random/samplers/f.ts';
import { gammaSampler } from '../engine/random/samplers/gamma.ts';
import { geometricSampler } from '../engine/random/samplers/geometric.ts';
import { hypergeometricSampler } from '../engine/random/samplers/hypergeometric.ts';
import { logisticSampler } from '../engine/random/samplers/logistic.ts';
import { lognormalSampler } from '../engine/random/samplers/lognormal.ts';
import { multinomialSampler } from '../engine/random/samplers/multinomial.ts';
import { negativeBinomialSampler } from '../engine/random/samplers/negative-binomial.ts';
import { normalSampler } from '../engine/random/samplers/normal.ts';
import { paretoSampler } from '../engine/random/samplers/pareto.ts';
import { poissonSampler } from '../engine/random/samplers/poisson.ts';
import { tSampler } from '../engine/random/samplers/t.ts';
import { uniformSampler } from '../engine/random/samplers/uniform.ts';
import { weibullSampler } from '../engine/random/samplers/weibull.ts';
import { weightedChoiceSampler } from '../engine/random/samplers/weighted-choice.ts';
import { samplerOf, type Sampler } from '../engine/random/samplers/sampler.ts';

type Call = readonly [name: string, ...args: (number | number[])[]];

interface Contest {
  readonly ours: () => Sampler;
  /** A method of NumPy's Generator. */
  readonly numpy: Call;
  /** An export of d3-random, and how much higher its draws are by convention. */
  readonly d3?: Call;
  readonly d3Offset?: number;
}

function firstCount(size: number, weights: number[]): Sampler {
  const sampler = multinomialSampler(size, weights);
  const counts = new Float64Array(weights.length);
  return samplerOf((stream) => {
    sampler.draw(stream, counts);
    return counts[0];
  });
}

/** Where a sampler changes algorithm with its parameters, each algorithm has a line. */
export const contests: Record<string, Contest> = {
  'uniform(2, 5)': {
    ours: () => uniformSampler(2, 5),
    numpy: ['uniform', 2, 5],
    d3: ['randomUniform', 2, 5],
  },
  'normal(1, 2)': { ours: () => normalSampler(1, 2), numpy: ['normal', 1, 2], d3: ['randomNormal', 1, 2] },
  'exponential(2)': {
    ours: () => exponentialSampler(2),
    numpy: ['exponential', 0.5],
    d3: ['randomExponential', 2],
  },
  'gamma(2.5)': { ours: () => gammaSampler(2.5, 1), numpy: ['gamma', 2.5, 1], d3: ['randomGamma', 2.5] },
  'gamma(0.01)': { ours: () => gammaSampler(0.01, 1), numpy: ['gamma', 0.01, 1], d3: ['randomGamma', 0.01] },
  'beta(2, 5)': { ours: () => betaSampler(2, 5), numpy: ['beta', 2, 5], d3: ['randomBeta', 2, 5] },
  'beta(0.5, 0.5)': {
    ours: () => betaSampler(0.5, 0.5),
    numpy: ['beta', 0.5, 0.5],
    d3: ['randomBeta', 0.5, 0.5],
  },
  'chi-squared(5)': { ours: () => chiSquaredSampler(5), numpy: ['chisquare', 5] },
  'chi-squared(5, ncp 2)': { ours: () => chiSquaredSampler(5, 2), numpy: ['noncentral_chisquare', 5, 2] },
  't(5)': { ours: () => tSampler(5), numpy: ['standard_t', 5] },
  'F(5, 8)': { ours: () => fSampler(5, 8), numpy: ['f', 5, 8] },
  'F(5, 8, ncp 2)': { ours: () => fSampler(5, 8, 2), numpy: ['noncentral_f', 5, 8, 2] },
  cauchy: { ours: () => cauchySampler(0, 1), numpy: ['standard_cauchy'], d3: ['randomCauchy'] },
  logistic: { ours: () => logisticSampler(0, 1), numpy: ['logistic', 0, 1], d3: ['randomLogistic'] },
  lognormal: { ours: () => lognormalSampler(0, 1), numpy: ['lognormal', 0, 1], d3: ['randomLogNormal'] },
  'weibull(1.5)': { ours: () => weibullSampler(1.5, 1), numpy: ['weibull', 1.5], d3: ['randomWeibull', 1.5] },
  'pareto(3)': { ours: () => paretoSampler(3, 1), numpy: ['pareto', 3], d3: ['randomPareto', 3] },
  'poisson(4)': { ours: () => poissonSampler(4), numpy: ['poisson', 4], d3: ['randomPoisson', 4] },
  'poisson(1e6)': { ours: () => poissonSampler(1e6), numpy: ['poisson', 1e6], d3: ['randomPoisson', 1e6] },
  'poisson(1e9)': { ours: () => poissonSampler(1e9), numpy: ['poisson', 1e9] },
  'binomial(10, 0.5)': {
    ours: () => binomialSampler(10, 0.5),
    numpy: ['binomial', 10, 0.5],
    d3: ['randomBinomial', 10, 0.5],
  },
  'binomial(1e5, 0.3)': {
    ours: () => binomialSampler(1e5, 0.3),
    numpy: ['binomial', 1e5, 0.3],
    d3: ['randomBinomial', 1e5, 0.3],
  },
  'binomial(1e9, 0.3)': { ours: () => binomialSampler(1e9, 0.3), numpy: ['binomial', 1e9, 0.3] },
  'geometric(0.2)': {
    ours: () => geometricSampler(0.2),
    numpy: ['geometric', 0.2],
    d3: ['randomGeometric', 0.2],
    d3Offset: 1,
  },
  'negative binomial(10, 0.5)': {
    ours: () => negativeBinomialSampler(10, 0.5),
    numpy: ['negative_binomial', 10, 0.5],
  },
  'negative binomial(10, 0.001)': {
    ours: () => negativeBinomialSampler(10, 0.001),
    numpy: ['negative_binomial', 10, 0.001],
  },
  'hypergeometric(50, 50, 10)': {
    ours: () => hypergeometricSampler(50, 50, 10),
    numpy: ['hypergeometric', 50, 50, 10],
  },
  'hypergeometric(5e7, 5e7, 1e7)': {
    ours: () => hypergeometricSampler(5e7, 5e7, 1e7),
    numpy: ['hypergeometric', 5e7, 5e7, 1e7],
  },
  'multinomial(10 in 3)': {
    ours: () => firstCount(10, [2, 3, 5]),
    numpy: ['multinomial', 10, [0.2, 0.3, 0.5]],
  },
  'multinomial(1000 in 3)': {
    ours: () => firstCount(1000, [2, 3, 5]),
    numpy: ['multinomial', 1000, [0.2, 0.3, 0.5]],
  },
  'choice(4 weights)': { ours: () => weightedChoiceSampler([1, 2, 3, 4]), numpy: ['choice', 1, 2, 3, 4] },
};

export const blockLength = 8192;
