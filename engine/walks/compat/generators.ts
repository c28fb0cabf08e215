/** What RandomWalker calls a model, and how its function differs from the rest. */
export interface Generator {
  readonly name: string;
  /** It has the argument `.samp`, and so resamples unless told not to. */
  readonly resamples: boolean;
  /** The argument for `steps`, where `.n` means something else. */
  readonly stepsArgument?: string;
  /** Its parameters may be vectors, with one value for each axis. */
  readonly perAxis?: boolean;
}

const plain = (name: string): Generator => ({ name, resamples: false });
const sampled = (word: string, rest?: Partial<Generator>): Generator => ({
  name: `random_${word}_walk`,
  resamples: true,
  ...rest,
});

export const generators: Readonly<Record<string, Generator | undefined>> = {
  normal: sampled('normal'),
  'normal-drift': plain('random_normal_drift_walk'),
  brownian: plain('brownian_motion'),
  gbm: plain('geometric_brownian_motion'),
  discrete: plain('discrete_walk'),
  displacement: plain('random_displacement_walk'),
  custom: plain('custom_walk'),
  rw30: plain('rw30'),
  beta: sampled('beta', { perAxis: true }),
  binomial: sampled('binomial'),
  cauchy: sampled('cauchy', { perAxis: true }),
  'chi-squared': sampled('chisquared'),
  exponential: sampled('exponential', { perAxis: true }),
  f: sampled('f'),
  gamma: sampled('gamma'),
  geometric: sampled('geometric'),
  hypergeometric: sampled('hypergeometric', { stepsArgument: '.nn' }),
  logistic: sampled('logistic'),
  lognormal: sampled('lognormal'),
  multinomial: sampled('multinomial'),
  'negative-binomial': sampled('negbinomial', { perAxis: true }),
  poisson: sampled('poisson', { perAxis: true }),
  'signed-rank': sampled('wilcoxon_sr', { stepsArgument: '.nn' }),
  smirnov: sampled('smirnov'),
  t: sampled('t'),
  uniform: sampled('uniform'),
  weibull: sampled('weibull'),
  wilcoxon: sampled('wilcox'),
};

/** How R writes each draw of a formula; `#1` and `#2` stand for the arguments. */
export const rDraws: Readonly<Record<string, string | undefined>> = {
  normal: 'rnorm(1, #1, #2)',
  uniform: 'runif(1, #1, #2)',
  exponential: 'rexp(1, #1)',
  gamma: 'rgamma(1, #1, scale = #2)',
  beta: 'rbeta(1, #1, #2)',
  chisq: 'rchisq(1, #1)',
  t: 'rt(1, #1)',
  cauchy: 'rcauchy(1, #1, #2)',
  logistic: 'rlogis(1, #1, #2)',
  lognormal: 'rlnorm(1, #1, #2)',
  weibull: 'rweibull(1, #1, #2)',
  geometric: 'rgeom(1, #1)',
  poisson: 'rpois(1, #1)',
  binomial: 'rbinom(1, #1, #2)',
  bernoulli: 'rbinom(1, 1, #1)',
};
