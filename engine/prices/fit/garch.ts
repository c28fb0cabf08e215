import { log } from '../../random/portable-math.ts';
import { historicalDrift, type Estimator } from './estimator.ts';
import type { Objective } from './maximise.ts';
import { logTwoPi, search } from './search.ts';

/** The generator needs a long-run variance, which exists only below 1. */
const maxPersistence = 0.999;

const meanOf = (returns: Float64Array, term: (value: number) => number): number =>
  returns.reduce((sum, value) => sum + term(value), 0) / returns.length;

function logLikelihood(returns: Float64Array): Objective {
  const mean = meanOf(returns, (value) => value);
  const meanSquare = meanOf(returns, (value) => value * value);
  return ([mu, omega, alpha, beta], slope) => {
    // The recursion starts from the sample variance, as in Fiorentini, Calzolari and Panattoni (1996).
    const before = meanSquare - 2 * mu * mean + mu * mu;
    let variance = omega + (alpha + beta) * before;
    let [byMu, byOmega, byAlpha, byBeta] = [2 * (alpha + beta) * (mu - mean), 1, before, before];
    let [sum, sumMu, sumOmega, sumAlpha, sumBeta] = [0, 0, 0, 0, 0];
    for (let bar = 0; bar < returns.length; bar++) {
      const shock = returns[bar] - mu;
      const square = shock * shock;
      const pull = (square / variance - 1) / (2 * variance);
      sum += log(variance) + square / variance;
      sumMu += pull * byMu + shock / variance;
      sumOmega += pull * byOmega;
      sumAlpha += pull * byAlpha;
      sumBeta += pull * byBeta;
      byMu = beta * byMu - 2 * alpha * shock;
      byOmega = 1 + beta * byOmega;
      byAlpha = square + beta * byAlpha;
      byBeta = variance + beta * byBeta;
      variance = omega + alpha * square + beta * variance;
    }
    slope.splice(0, 4, sumMu, sumOmega, sumAlpha, sumBeta);
    return -(sum + returns.length * logTwoPi) / 2;
  };
}

/** The variance of each return given those before it, and of the next one to come. */
function variances(returns: Float64Array, [mu, omega, alpha, beta]: readonly number[]): Float64Array {
  const path = new Float64Array(returns.length + 1);
  path[0] = omega + (alpha + beta) * meanOf(returns, (value) => (value - mu) * (value - mu));
  returns.forEach(
    (value, bar) => (path[bar + 1] = omega + alpha * (value - mu) * (value - mu) + beta * path[bar]),
  );
  return path;
}

function doubtAbout([, , alpha, beta]: readonly number[]): string | undefined {
  if (alpha < 1e-3) return 'Alpha is about 0: volatility does not cluster here, and beta means little.';
  if (alpha + beta < maxPersistence) return undefined;
  return `Alpha + beta is 1 or nearly so, and the variance has no long-run level. Simulations lower it to ${maxPersistence}.`;
}

/** GARCH(1,1) with normal shocks and a constant mean: Bollerslev (1986). */
export const garch: Estimator = {
  params: {
    mu: 'Mean return',
    omega: 'Variance floor',
    alpha: 'Reaction to the last move',
    beta: 'Memory of the variance',
  },
  minReturns: 100,
  estimate(history, onStep) {
    const estimate = search(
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
    return { ...estimate, note: doubtAbout(estimate.values) };
  },
  residuals({ returns }, values) {
    const path = variances(returns, values);
    return returns.map((value, bar) => (value - values[0]) / Math.sqrt(path[bar]));
  },
  yearly(history, values, { barsPerYear, from }) {
    const [, omega, alpha, beta] = values;
    const shrink = Math.min(1, maxPersistence / (alpha + beta));
    // Near alpha + beta = 1 the implied variance is a ratio of two tiny numbers, and can be anything.
    const { variance } = history.moments;
    const implied = omega / (1 - alpha - beta);
    const longRun = shrink === 1 && implied > variance / 4 && implied < 4 * variance ? implied : variance;
    const next = variances(history.returns, values)[history.returns.length];
    return {
      // Not mu: it weighs calm days most, and so overstates growth wherever crashes are wild.
      drift: historicalDrift(history, barsPerYear),
      volatility: Math.sqrt(longRun * barsPerYear),
      params: {
        alpha: alpha * shrink,
        beta: beta * shrink,
        ...(from === 'end' ? { startVolatility: Math.sqrt(next * barsPerYear) } : {}),
      },
    };
  },
};
