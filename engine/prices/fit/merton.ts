import { exp, expm1, log } from '../../random/portable-math.ts';
import { normalCdf, normalQuantile } from '../../stats/distributions.ts';
import type { Estimator } from './estimator.ts';
import type { Objective } from './maximise.ts';
import { logTwoPi, search } from './search.ts';

/** As a share of the returns' own. Without a floor the likelihood has no maximum: it spikes on any one return. */
const minSigma = 0.05;
const maxJumpsPerBar = 3;

/** The normal distribution of a return with 0, 1, 2… jumps, and its chance, until that is negligible. */
function mixture([mu, sigma, lambda, jumpMean, jumpSd]: readonly number[]): Record<
  'chance' | 'mean' | 'variance',
  Float64Array
> {
  const chances = [exp(-lambda)];
  while (chances.length < 5 || chances[chances.length - 1] > 1e-11)
    chances.push((chances[chances.length - 1] * lambda) / chances.length);
  const chance = Float64Array.from(chances);
  return {
    chance,
    mean: chance.map((_, jumps) => mu + jumps * jumpMean),
    variance: chance.map((_, jumps) => sigma * sigma + jumps * jumpSd * jumpSd),
  };
}

const maxUngrouped = 50_000;
const groupsPerSd = 2048;

/**
 * Order does not matter to this likelihood, so in a long series the standardised returns that all but coincide
 * stand as their mean. That moves the log-likelihood by about 0.01 for each million returns.
 */
function grouped(returns: Float64Array): Record<'points' | 'counts', Float64Array> {
  if (returns.length <= maxUngrouped) return { points: returns, counts: returns.map(() => 1) };
  const groups = new Map<number, { sum: number; count: number }>();
  for (const value of returns) {
    const key = Math.round(value * groupsPerSd);
    const group = groups.get(key);
    if (!group) groups.set(key, { sum: value, count: 1 });
    else {
      group.sum += value;
      group.count++;
    }
  }
  return {
    points: Float64Array.from(groups.values(), ({ sum, count }) => sum / count),
    counts: Float64Array.from(groups.values(), ({ count }) => count),
  };
}

function logLikelihood(returns: Float64Array): Objective {
  const { points, counts } = grouped(returns);
  return (values, slope) => {
    const [, sigma, lambda, , jumpSd] = values;
    const { chance, mean, variance } = mixture(values);
    const precision = variance.map((value) => 1 / value);
    const logHeight = chance.map((value, jumps) => log(value) - (logTwoPi + log(variance[jumps])) / 2);
    const terms = chance.slice();
    let [sum, byMu, byVariance, byJumps, byJumpMean, byJumpVariance] = [0, 0, 0, 0, 0, 0];
    for (let at = 0; at < points.length; at++) {
      let top = -Infinity;
      for (let k = 0; k < terms.length; k++) {
        const gap = points[at] - mean[k];
        terms[k] = logHeight[k] - 0.5 * gap * gap * precision[k];
        if (terms[k] > top) top = terms[k];
      }
      let total = 0;
      for (let k = 0; k < terms.length; k++)
        total += terms[k] = terms[k] - top < -36 ? 0 : exp(terms[k] - top);
      sum += counts[at] * (top + log(total));
      for (let k = 0; k < terms.length; k++) {
        const weight = (counts[at] * terms[k]) / total;
        const pull = (points[at] - mean[k]) * precision[k];
        const spread = weight * (pull * pull - precision[k]);
        byMu += weight * pull;
        byVariance += spread;
        byJumps += weight * k;
        byJumpMean += weight * pull * k;
        byJumpVariance += spread * k;
      }
    }
    slope.splice(
      0,
      5,
      byMu,
      byVariance * sigma,
      byJumps / lambda - returns.length,
      byJumpMean,
      byJumpVariance * jumpSd,
    );
    return sum;
  };
}

/** Normal returns plus a Poisson number of normal jumps: Merton (1976). */
export const merton: Estimator = {
  params: {
    mu: 'Mean return without jumps',
    sigma: 'Standard deviation without jumps',
    lambda: 'Jumps per bar',
    jumpMean: 'Mean jump',
    jumpSd: 'Standard deviation of a jump',
  },
  minReturns: 100,
  estimate(history, onStep) {
    const estimate = search(
      {
        bounds: [
          { unitPower: 1 },
          { range: [minSigma, 3], unitPower: 1 },
          { range: [0, maxJumpsPerBar], unitPower: 0 },
          { unitPower: 1 },
          { range: [0, 1000], unitPower: 1, mayVanish: true },
        ],
        starts: [
          [0, 0.6, 0.3, 0, 1.4],
          [0, 0.85, 0.02, 0, 3.5],
        ],
        logLikelihood,
      },
      history,
      onStep,
    );
    const [, sigma, lambda] = estimate.values;
    if (sigma < 1.02 * minSigma * history.moments.sd) {
      return {
        ...estimate,
        converged: false,
        note: 'Its likelihood has no maximum here, as happens when many prices repeat.',
      };
    }
    const isIdle = lambda > 0.98 * maxJumpsPerBar || !(estimate.errors[2] < 2 * lambda);
    return {
      ...estimate,
      note: isIdle
        ? 'Jumps cannot be told from ordinary moves here, so their parameters mean little.'
        : undefined,
    };
  },
  residuals: ({ returns }) => returns.slice(),
  normalised(residual, values) {
    const { chance, mean, variance } = mixture(values);
    // The nearer tail keeps its precision.
    const side = residual < values[0] ? 1 : -1;
    const tail = chance.reduce(
      (sum, weight, k) => sum + weight * normalCdf((side * (residual - mean[k])) / Math.sqrt(variance[k])),
      0,
    );
    return side * normalQuantile(Math.max(tail, 1e-300));
  },
  yearly: (_, [mu, sigma, lambda, jumpMean, jumpSd], { barsPerYear }) => ({
    drift: (mu + (sigma * sigma) / 2 + lambda * expm1(jumpMean + (jumpSd * jumpSd) / 2)) * barsPerYear,
    volatility: sigma * Math.sqrt(barsPerYear),
    params: { lambda: lambda * barsPerYear, jumpMean, jumpSd },
  }),
};
