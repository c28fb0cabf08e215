import { exp, expm1, log } from '../../random/portable-math.ts';
import { poissonSampler } from '../../random/samplers/poisson.ts';
import type { Sampler } from '../../random/samplers/sampler.ts';
import { number, optional } from '../../spec/fields.ts';
import type { Objective } from '../../stats/bfgs.ts';
import { normalCdf, normalQuantile } from '../../stats/distributions.ts';
import { logTwoPi, maximiseLikelihood } from '../../stats/max-likelihood.ts';
import type { Estimator } from './estimator.ts';
import { diffuse } from './gbm.ts';
import { mertonTouch } from './merton-touch.ts';
import { priceModel } from './model.ts';

/** As a share of the sample's standard deviation. The likelihood is unbounded as sigma goes to 0. */
const minSigma = 0.05;
const maxJumpsPerBar = 3;

/** The Poisson mixture's components: one normal for each of 0, 1, 2… jumps, until the weight is negligible. */
function mixture([mu, sigma, lambda, jumpMean, jumpSd]: readonly number[]): Record<
  'probability' | 'mean' | 'variance',
  Float64Array
> {
  const probabilities = [exp(-lambda)];
  while (probabilities.length < 5 || probabilities[probabilities.length - 1] > 1e-11)
    probabilities.push((probabilities[probabilities.length - 1] * lambda) / probabilities.length);
  const probability = Float64Array.from(probabilities);
  return {
    probability,
    mean: probability.map((_, jumps) => mu + jumps * jumpMean),
    variance: probability.map((_, jumps) => sigma * sigma + jumps * jumpSd * jumpSd),
  };
}

const maxUnbinned = 50_000;
const binsPerSd = 2048;

/**
 * The likelihood ignores order, so a long series is binned for speed, and each bin's returns are replaced by
 * their mean. That moves the log-likelihood by about 0.01 for each million returns.
 */
function binned(returns: Float64Array): Record<'points' | 'counts', Float64Array> {
  if (returns.length <= maxUnbinned) return { points: returns, counts: returns.map(() => 1) };
  const bins = new Map<number, { sum: number; count: number }>();
  for (const value of returns) {
    const key = Math.round(value * binsPerSd);
    const bin = bins.get(key);
    if (!bin) bins.set(key, { sum: value, count: 1 });
    else {
      bin.sum += value;
      bin.count++;
    }
  }
  return {
    points: Float64Array.from(bins.values(), ({ sum, count }) => sum / count),
    counts: Float64Array.from(bins.values(), ({ count }) => count),
  };
}

function logLikelihood(returns: Float64Array): Objective {
  const { points, counts } = binned(returns);
  return (values, gradient, parts) => {
    const [, sigma, lambda, , jumpSd] = values;
    const { probability, mean, variance } = mixture(values);
    const precision = variance.map((value) => 1 / value);
    const logCoefficient = probability.map(
      (value, jumps) => log(value) - (logTwoPi + log(variance[jumps])) / 2,
    );
    const terms = probability.slice();
    let [sum, gradMu, gradVariance, expectedJumps, gradJumpMean, gradJumpVariance] = [0, 0, 0, 0, 0, 0];
    for (let at = 0; at < points.length; at++) {
      let maxTerm = -Infinity;
      for (let k = 0; k < terms.length; k++) {
        const deviation = points[at] - mean[k];
        terms[k] = logCoefficient[k] - 0.5 * deviation * deviation * precision[k];
        if (terms[k] > maxTerm) maxTerm = terms[k];
      }
      let total = 0;
      for (let k = 0; k < terms.length; k++)
        total += terms[k] = terms[k] - maxTerm < -36 ? 0 : exp(terms[k] - maxTerm);
      const logDensity = maxTerm + log(total);
      sum += counts[at] * logDensity;
      // Their squares are summed, so a bin counts by the root of its size.
      if (parts) parts[at] = Math.sqrt(counts[at]) * logDensity;
      for (let k = 0; k < terms.length; k++) {
        const weight = (counts[at] * terms[k]) / total;
        const meanScore = (points[at] - mean[k]) * precision[k];
        const varianceScore = weight * (meanScore * meanScore - precision[k]);
        gradMu += weight * meanScore;
        gradVariance += varianceScore;
        expectedJumps += weight * k;
        gradJumpMean += weight * meanScore * k;
        gradJumpVariance += varianceScore * k;
      }
    }
    gradient.splice(
      0,
      5,
      gradMu,
      gradVariance * sigma,
      expectedJumps / lambda - returns.length,
      gradJumpMean,
      gradJumpVariance * jumpSd,
    );
    return sum;
  };
}

/** Normal returns plus a Poisson number of normal jumps: Merton (1976). */
const estimator: Estimator = {
  params: {
    mu: 'Mean return without jumps',
    sigma: 'Standard deviation without jumps',
    lambda: 'Jumps per bar',
    jumpMean: 'Mean jump',
    jumpSd: 'Standard deviation of a jump',
  },
  minReturns: 100,
  estimate(history, onStep) {
    const estimate = maximiseLikelihood(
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
    const isUnidentified = lambda > 0.98 * maxJumpsPerBar || !(estimate.errors[2] < 2 * lambda);
    return {
      ...estimate,
      note: isUnidentified
        ? 'Jumps cannot be told from ordinary moves here, so their parameters mean little.'
        : undefined,
    };
  },
  residuals: ({ returns }) => returns.slice(),
  normalised(residual, values) {
    const { probability, mean, variance } = mixture(values);
    // Sums the nearer tail, since 1 − p would lose precision.
    const side = residual < values[0] ? 1 : -1;
    const tail = probability.reduce(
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
  trainingParams: ({ logUniform, volatility }) => ({
    lambda: logUniform(0.01, 0.3),
    jumpMean: (1 - logUniform(0.5, 2)) * volatility,
    jumpSd: logUniform(2, 6) * volatility,
  }),
};

/** Merton (1976), "Option pricing when underlying stock returns are discontinuous". The steps are exact. */
export const merton = priceModel({
  id: 'merton',
  label: 'Merton jumps',
  story: 'A random walk with sudden jumps on top, which give returns fat tails.',
  params: {
    lambda: number({
      label: 'Jumps a year',
      help: 'How often jumps come, on average.',
      default: 2,
      min: 0,
      max: 1_000_000,
      slider: [0, 50],
    }),
    jumpMean: optional(
      number({
        label: 'Mean jump',
        help: 'The mean log size of a jump. Left out, −0.1 × volatility.',
        min: -5,
        max: 5,
        slider: [-0.3, 0.3],
      }),
    ),
    jumpSd: optional(
      number({
        label: 'Jump spread',
        help: 'The standard deviation of its log size. Left out, 0.2 × volatility.',
        min: 0,
        max: 5,
        slider: [0, 0.4],
      }),
    ),
  },
  factors: 2,
  streamPace: ({ lambda, jumpMean, jumpSd }) =>
    lambda > 0 && (jumpMean || jumpSd) ? `${lambda}` : undefined,
  jumps: ({ lambda, jumpMean, jumpSd }) => ({ rate: lambda, mean: jumpMean, sd: jumpSd }),
  scaled: (volatility) => ({ jumpMean: -0.1 * volatility, jumpSd: 0.2 * volatility }),
  touch: mertonTouch,
  process({ lambda, jumpMean, jumpSd }, volatility) {
    const compensation = lambda * expm1(jumpMean + 0.5 * jumpSd * jumpSd);
    // The wait for the next jump, in expected jumps. Steps without a jump then need no draw.
    let nextJump = 0;
    const counters = new Map<number, Sampler>();
    const counterFor = (expected: number): Sampler => {
      const counter = counters.get(expected) ?? poissonSampler(expected);
      counters.set(expected, counter);
      return counter;
    };
    return {
      start(stream) {
        nextJump = stream.exponential();
      },
      advance(steps, count, stream) {
        diffuse(steps, count, volatility);
        const { years, shocks, returns } = steps;
        let wait = nextJump;
        for (let i = 0; i < count; i++) {
          returns[i] -= compensation * years[i];
          const expected = lambda * years[i];
          let jumps = 0;
          // Many jumps are counted by one Poisson draw. The wait is memoryless, so it can skip that step.
          if (expected > 100) jumps = counterFor(expected).draw(stream);
          else if ((wait -= expected) >= 0) continue;
          for (; wait < 0; jumps++) wait += stream.exponential();
          returns[i] += jumps * jumpMean + Math.sqrt(jumps) * jumpSd * shocks[1][i];
          if (steps.jumpCounts) steps.jumpCounts[i] = jumps;
        }
        nextJump = wait;
      },
    };
  },
  estimator,
});
