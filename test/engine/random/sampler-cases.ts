import { betaSampler } from '../../../engine/random/samplers/beta.ts';
import { binomialSampler } from '../../../engine/random/samplers/binomial.ts';
import { cauchySampler } from '../../../engine/random/samplers/cauchy.ts';
import { chiSquaredSampler } from '../../../engine/random/samplers/chi-squared.ts';
import { exponentialSampler } from '../../../engine/random/samplers/exponential.ts';
import { fSampler } from '../../../engine/random/samplers/f.ts';
import { gammaSampler } from '../../../engine/random/samplers/gamma.ts';
import { geometricSampler } from '../../../engine/random/samplers/geometric.ts';
import { hypergeometricSampler } from '../../../engine/random/samplers/hypergeometric.ts';
import { levyStableSampler } from '../../../engine/random/samplers/levy-stable.ts';
import { logisticSampler } from '../../../engine/random/samplers/logistic.ts';
import { lognormalSampler } from '../../../engine/random/samplers/lognormal.ts';
import { negativeBinomialSampler } from '../../../engine/random/samplers/negative-binomial.ts';
import { normalSampler } from '../../../engine/random/samplers/normal.ts';
import { paretoSampler } from '../../../engine/random/samplers/pareto.ts';
import { poissonSampler } from '../../../engine/random/samplers/poisson.ts';
import { signedRankSampler } from '../../../engine/random/samplers/signed-rank.ts';
import { tSampler } from '../../../engine/random/samplers/t.ts';
import { uniformSampler } from '../../../engine/random/samplers/uniform.ts';
import { weibullSampler } from '../../../engine/random/samplers/weibull.ts';
import { wilcoxonSampler } from '../../../engine/random/samplers/wilcoxon.ts';
import { readFileSync } from 'node:fs';
import type { Sampler } from '../../../engine/random/samplers/sampler.ts';
import type { Law } from './goodness-of-fit.ts';

export const samplers: Record<string, (...args: number[]) => Sampler> = {
  beta: betaSampler,
  binomial: binomialSampler,
  cauchy: cauchySampler,
  chiSquared: chiSquaredSampler,
  exponential: exponentialSampler,
  f: fSampler,
  gamma: gammaSampler,
  geometric: geometricSampler,
  hypergeometric: hypergeometricSampler,
  levyStable: levyStableSampler,
  logistic: logisticSampler,
  lognormal: lognormalSampler,
  negativeBinomial: negativeBinomialSampler,
  normal: normalSampler,
  pareto: paretoSampler,
  poisson: poissonSampler,
  signedRank: signedRankSampler,
  t: tSampler,
  uniform: uniformSampler,
  weibull: weibullSampler,
  wilcoxon: wilcoxonSampler,
};

export interface Case extends Law {
  readonly name: string;
  readonly args: number[];
}

/** Distribution functions from R and SciPy, made by the scripts beside the fixtures. */
export const cases: Case[] = ['laws', 'stable'].flatMap(
  (name) =>
    JSON.parse(
      readFileSync(new URL(`../../fixtures/random/${name}.json`, import.meta.url), 'utf8'),
    ) as Case[],
);
