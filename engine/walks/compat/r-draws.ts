/** Single draws that consume random numbers exactly as R does. Call them inside `drawingFrom`. */
import { rbetaOne, rbinomOne, rexpOne, rgammaOne, rhyperOne, rpoisOne } from 'lib-r-math.js';
import { exp, log, pow, tan } from '../../random/portable-math.ts';
import { pickFrom } from '../resample.ts';
import type { RStream } from './r-stream.ts';

export type Params = Readonly<Record<string, number>>;
export type RDraw = (r: RStream, params: Params) => number;

// R draws nothing for a distribution with no spread.
const normal = (r: RStream, mean: number, sd: number): number => (sd === 0 ? mean : mean + sd * r.normal());
const gamma = (shape: number, scale: number): number => rgammaOne(shape, undefined, scale);

export function chiSquared(df: number, ncp = 0): number {
  const extra = ncp === 0 ? 0 : rpoisOne(ncp / 2);
  return gamma(extra, 2) + gamma(df / 2, 2);
}

function logistic(r: RStream, { location, scale }: Params): number {
  const uniform = r.uniform();
  return location + scale * log(uniform / (1 - uniform));
}

function negativeBinomial(_: RStream, { size, prob, mu }: Params): number {
  const successes = Math.trunc(size);
  return rpoisOne(gamma(successes, mu === undefined ? (1 - prob) / prob : mu / successes));
}

function wilcoxon(r: RStream, { m, k }: Params): number {
  const [everyRank, ranks] = [new Float64Array(m + k).map((_, rank) => rank), new Float64Array(k)];
  pickFrom(everyRank, ranks, false, r);
  return ranks.reduce((sum, rank) => sum + rank) - (k * (k - 1)) / 2;
}

function signedRank(r: RStream, { n }: Params): number {
  let sum = 0;
  for (let rank = 1; rank <= n; rank++) sum += rank * Math.floor(r.uniform() + 0.5);
  return sum;
}

/** R's weighted `sample()` tests the likelier value first, and on a tie the second. */
function discrete(r: RStream, { upperBound, lowerBound, upperProbability }: Params): number {
  if (upperProbability > 0.5) return r.uniform() <= upperProbability ? upperBound : lowerBound;
  return r.uniform() <= 1 - upperProbability ? lowerBound : upperBound;
}

/** By model id, or by its name in a formula. */
export const singleDraws: Readonly<Record<string, RDraw>> = {
  normal: (r, { mu, sd }) => normal(r, mu, sd),
  brownian: (r, { deltaTime }) => normal(r, 0, Math.sqrt(deltaTime)),
  lognormal: (r, { meanlog, sdlog }) => exp(normal(r, meanlog, sdlog)),
  uniform: (r, { min, max }) => (min === max ? min : min + (max - min) * r.uniform()),
  cauchy: (r, { location, scale }) => location + scale * tan(Math.PI * r.uniform()),
  logistic,
  weibull: (r, { shape, scale }) => scale * pow(-log(r.uniform()), 1 / shape),
  exponential: (_, { rate }) => rexpOne(rate),
  gamma: (_, { shape, scale, rate = 1 }) => gamma(shape, scale / rate),
  beta: (_, { shape1, shape2 }) => rbetaOne(shape1, shape2),
  'chi-squared': (_, { df, ncp }) => chiSquared(df, ncp),
  chisq: (_, { df }) => chiSquared(df),
  t: (r, { df }) => r.normal() / Math.sqrt(chiSquared(df) / df),
  poisson: (_, { lambda }) => rpoisOne(lambda),
  binomial: (_, { size, prob }) => rbinomOne(size, prob),
  bernoulli: (_, { prob }) => rbinomOne(1, prob),
  geometric: (_, { prob }) => rpoisOne(rexpOne(1) * ((1 - prob) / prob)),
  'negative-binomial': negativeBinomial,
  hypergeometric: (_, { m, n, k }) => rhyperOne(m, n, k),
  wilcoxon,
  'signed-rank': signedRank,
  discrete,
};

/** R reads a lone number of 1 or more as the whole numbers up to it. */
export function sample(r: RStream, pool: Float64Array, out: Float64Array, replace: boolean): void {
  if (pool.length === 1 && pool[0] >= 1 && pool[0] < Infinity) out[0] = r.below(Math.floor(pool[0])) + 1;
  else pickFrom(pool, out, replace, r);
}
