import { log } from '../../random/portable-math.ts';
import { gammaSampler } from '../../random/samplers/gamma.ts';
import { choice, number, optional } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import type { Objective } from '../../stats/bfgs.ts';
import { logTwoPi, maximiseLikelihood } from '../../stats/max-likelihood.ts';
import { historicalDrift, type Estimator } from './estimator.ts';
import { priceModel } from './model.ts';

/** The generator needs a long-run variance, which exists only below 1. */
const maxPersistence = 0.999;

const meanOf = (returns: Float64Array, term: (value: number) => number): number =>
  returns.reduce((sum, value) => sum + term(value), 0) / returns.length;

function logLikelihood(returns: Float64Array): Objective {
  const mean = meanOf(returns, (value) => value);
  const meanSquare = meanOf(returns, (value) => value * value);
  return ([mu, omega, alpha, beta], gradient, terms) => {
    // The recursion starts from the sample variance, as in Fiorentini, Calzolari and Panattoni (1996).
    const sampleVariance = meanSquare - 2 * mu * mean + mu * mu;
    let variance = omega + (alpha + beta) * sampleVariance;
    // dMu and the like are the derivatives of the variance; gradMu and the like, of the log-likelihood.
    let [dMu, dOmega, dAlpha, dBeta] = [2 * (alpha + beta) * (mu - mean), 1, sampleVariance, sampleVariance];
    let [sum, gradMu, gradOmega, gradAlpha, gradBeta] = [0, 0, 0, 0, 0];
    for (let bar = 0; bar < returns.length; bar++) {
      const shock = returns[bar] - mu;
      const square = shock * shock;
      const score = (square / variance - 1) / (2 * variance);
      const deviance = log(variance) + square / variance;
      sum += deviance;
      if (terms) terms[bar] = -deviance / 2;
      gradMu += score * dMu + shock / variance;
      gradOmega += score * dOmega;
      gradAlpha += score * dAlpha;
      gradBeta += score * dBeta;
      dMu = beta * dMu - 2 * alpha * shock;
      dOmega = 1 + beta * dOmega;
      dAlpha = square + beta * dAlpha;
      dBeta = variance + beta * dBeta;
      variance = omega + alpha * square + beta * variance;
    }
    gradient.splice(0, 4, gradMu, gradOmega, gradAlpha, gradBeta);
    return -(sum + returns.length * logTwoPi) / 2;
  };
}

/** The variance of each return given those before it, and of the next one to come. */
function conditionalVariances(
  returns: Float64Array,
  [mu, omega, alpha, beta]: readonly number[],
): Float64Array {
  const path = new Float64Array(returns.length + 1);
  path[0] = omega + (alpha + beta) * meanOf(returns, (value) => (value - mu) * (value - mu));
  returns.forEach(
    (value, bar) => (path[bar + 1] = omega + alpha * (value - mu) * (value - mu) + beta * path[bar]),
  );
  return path;
}

function caveatOf([, , alpha, beta]: readonly number[]): string | undefined {
  if (alpha < 1e-3) return 'Alpha is about 0: volatility does not cluster here, and beta means little.';
  if (alpha + beta < maxPersistence) return undefined;
  return `Alpha + beta is 1 or nearly so, and the variance has no long-run level. Simulations lower it to ${maxPersistence}.`;
}

/** GARCH(1,1) with normal shocks and a constant mean: Bollerslev (1986). */
const estimator: Estimator = {
  params: {
    mu: 'Mean return',
    omega: 'Variance floor',
    alpha: 'Reaction to the last move',
    beta: 'Memory of the variance',
  },
  minReturns: 100,
  estimate(history, onStep) {
    const estimate = maximiseLikelihood(
      {
        bounds: [
          { unitPower: 1 },
          { range: [0, 10], unitPower: 2 },
          { range: [0, 1], unitPower: 0, mayVanish: true },
          { range: [0, 1], unitPower: 0, mayVanish: true },
        ],
        starts: [
          [0, 0.1, 0.1, 0.8],
          [0, 0.01, 0.04, 0.95],
          [0, 0.6, 0.2, 0.2],
        ],
        logLikelihood,
      },
      history,
      onStep,
    );
    return { ...estimate, note: caveatOf(estimate.values) };
  },
  residuals({ returns }, values) {
    const path = conditionalVariances(returns, values);
    return returns.map((value, bar) => (value - values[0]) / Math.sqrt(path[bar]));
  },
  yearly(history, values, { barsPerYear, from }) {
    const [, omega, alpha, beta] = values;
    const shrink = Math.min(1, maxPersistence / (alpha + beta));
    // Near alpha + beta = 1 the implied variance is a ratio of two tiny numbers, and can be anything.
    const { variance } = history.moments;
    const implied = omega / (1 - alpha - beta);
    const longRun = shrink === 1 && implied > variance / 4 && implied < 4 * variance ? implied : variance;
    const next = conditionalVariances(history.returns, values)[history.returns.length];
    return {
      // Not from mu, which gives calm days more weight and so overstates growth when falls are volatile.
      drift: historicalDrift(history, barsPerYear),
      volatility: Math.sqrt(longRun * barsPerYear),
      params: {
        alpha: alpha * shrink,
        beta: beta * shrink,
        ...(from === 'end' ? { startVolatility: Math.sqrt(next * barsPerYear) } : {}),
      },
    };
  },
  trainingParams({ logUniform }) {
    const alpha = logUniform(0.04, 0.2);
    return {
      alpha,
      beta: 1 - logUniform(0.005, 0.1) - alpha,
      shocks: logUniform(0.5, 2) < 1 ? 't' : 'normal',
      df: logUniform(4, 12),
    };
  },
};

/**
 * GARCH(1,1): Bollerslev (1986), "Generalized autoregressive conditional heteroskedasticity". Its omega is
 * whatever makes the long-run volatility the one asked for.
 */
export const garch = priceModel({
  id: 'garch',
  label: 'GARCH(1,1)',
  story: 'A large move raises the variance of the next, so that wild days come in clusters.',
  params: {
    alpha: number({
      label: 'Reaction',
      help: 'The weight of the last squared return in the next variance.',
      default: 0.09,
      min: 0,
      below: 1,
      slider: [0, 0.4],
    }),
    beta: number({
      label: 'Memory',
      help: 'The weight of the last variance in the next. Alpha + beta must stay below 1.',
      default: 0.88,
      min: 0,
      below: 1,
      slider: [0, 0.99],
    }),
    shocks: choice(['normal', 't'], {
      label: 'Shocks',
      help: 'Student’s t has fatter tails than the normal.',
      default: 'normal',
    }),
    df: number({
      label: 'Degrees of freedom',
      help: 'Of t shocks: the fewer, the fatter the tails.',
      default: 6,
      above: 2,
      max: 1000,
      slider: [3, 30],
    }),
    startVolatility: optional(
      number({
        label: 'Starting volatility',
        help: 'The yearly volatility of the first bar. Left out, the long-run volatility.',
        min: 0,
        max: 20,
        slider: [0, 1.5],
      }),
    ),
  },
  factors: 1,
  streamPace: ({ shocks, df }) => (shocks === 't' ? `${df}` : undefined),
  stepCaveat: 'GARCH’s alpha and beta act once a step',
  scaled: (volatility) => ({ startVolatility: volatility }),
  check({ alpha, beta }, path) {
    if (alpha + beta < 1) return;
    throw refuse(`${path}.beta`, beta, `below 1 − alpha (alpha is ${alpha}), or the variance grows for ever`);
  },
  process({ alpha, beta, shocks, df, startVolatility }, volatility) {
    const omega = (1 - alpha - beta) * volatility * volatility;
    // A normal divided by the square root of this gamma variate is a t with variance 1.
    const mixing = shocks === 't' ? gammaSampler(df / 2, 2 / (df - 2)) : undefined;
    let nextVariance = 0;
    return {
      start() {
        nextVariance = startVolatility * startVolatility;
      },
      advance({ years, shocks: [shock], returns, variances }, count, stream) {
        let yearly = nextVariance;
        for (let i = 0; i < count; i++) {
          const mixed = mixing ? yearly / mixing.draw(stream) : yearly;
          const variance = mixed * years[i];
          variances[i] = variance;
          // Taking off half the mixed variance keeps the mean price exact under t shocks too.
          returns[i] = Math.sqrt(variance) * shock[i] - 0.5 * variance;
          yearly = omega + alpha * mixed * shock[i] * shock[i] + beta * yearly;
        }
        nextVariance = yearly;
      },
    };
  },
  estimator,
});
