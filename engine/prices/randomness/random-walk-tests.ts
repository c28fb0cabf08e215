import { formatNumber } from '../../numbers/format.ts';
import { chiSquaredTail, normalCdf } from '../../stats/distributions.ts';
import { moments } from '../../stats/moments.ts';
import { square } from '../../stats/square.ts';
import { checkVaries } from '../../series/returns.ts';
import { hurstExponent, ljungBox, robustLjungBox, varianceRatio, varianceRatioError } from './statistics.ts';

type Outcome = Readonly<Record<'statistic' | 'pValue', number>>;

/** One test of whether log returns look like those of a random walk. */
export interface RandomWalkTest {
  readonly label: string;
  /** NaN where there is too little data. */
  readonly statistic: number;
  /** The chance that a random walk gives a statistic at least this far out. */
  readonly pValue: number;
  /** The version that holds when volatility clusters, where the usual one does not. It decides the verdict. */
  readonly robust?: Outcome;
  /** At the 5% level. */
  readonly verdict: 'consistent' | 'rejected' | 'too-little-data';
  /** What the result says in plain words, and any caveat. */
  readonly sentence: string;
}

export type TestName = 'varianceRatio' | 'ljungBox' | 'ljungBoxSquares' | 'jarqueBera' | 'hurst';

interface Test {
  readonly label: string;
  readonly minReturns: number;
  run(returns: Float64Array): Outcome & { robust?: Outcome };
  readonly caveat?: string;
  readonly consistent: string;
  rejected(statistic: number): string;
}

const level = 0.05;
const lags = 10;
const span = 5;

const twoSided = (z: number): number => 2 * normalCdf(-Math.abs(z));
const chiSquared = (statistic: number, df: number): Outcome => ({
  statistic,
  pValue: Number.isNaN(statistic) ? NaN : chiSquaredTail(statistic, df),
});

const tests: Record<TestName, Test> = {
  varianceRatio: {
    label: `Variance ratio (${span} bars)`,
    minReturns: 30,
    run(returns) {
      const statistic = varianceRatio(returns, span);
      return { statistic, pValue: twoSided((statistic - 1) / varianceRatioError(returns, span)) };
    },
    consistent: 'Variance grows in step with time, as a random walk’s does.',
    rejected: (ratio) =>
      ratio < 1
        ? 'Variance grows more slowly than a random walk’s: moves tend to be partly undone.'
        : 'Variance grows faster than a random walk’s: moves tend to carry on.',
  },
  ljungBox: {
    label: `Ljung-Box on returns (${lags} lags)`,
    minReturns: 30,
    run: (returns) => ({
      ...chiSquared(ljungBox(returns, lags), lags),
      robust: chiSquared(robustLjungBox(returns, lags), lags),
    }),
    consistent: 'Recent returns say nothing detectable about the next one.',
    rejected: () => 'Returns are correlated with recent ones, more than chance explains.',
  },
  ljungBoxSquares: {
    label: `Ljung-Box on squares (${lags} lags)`,
    minReturns: 30,
    run: (returns) =>
      chiSquared(
        ljungBox(
          returns.map((value) => value * value),
          lags,
        ),
        lags,
      ),
    consistent: 'The size of recent moves says nothing detectable about the size of the next.',
    rejected: () => 'Volatility clusters: large moves follow large moves, and calm follows calm.',
  },
  jarqueBera: {
    label: 'Jarque-Bera',
    minReturns: 30,
    run(returns) {
      const { count, skewness, kurtosis } = moments(returns);
      return chiSquared((count / 6) * (square(skewness) + square(kurtosis - 3) / 4), 2);
    },
    consistent: 'The returns have the symmetry and tails of a normal distribution.',
    rejected: () => 'The returns are not normal: their tails or their skew do not fit a bell curve.',
  },
  hurst: {
    label: 'Hurst exponent',
    minReturns: 128,
    run(returns) {
      const { exponent, error } = hurstExponent(returns);
      return { statistic: exponent, pValue: twoSided((exponent - 0.5) / error) };
    },
    caveat: 'The estimate shrinks towards 0.5, so the true exponent may lie further out.',
    consistent: 'It is near 0.5: over long spans the price wanders as far as a random walk does.',
    rejected: (exponent) =>
      exponent < 0.5
        ? 'It is below 0.5: over long spans the price stays closer to home than a random walk.'
        : 'It is above 0.5: trends last longer than a random walk’s.',
  },
};

function runTest(
  { label, minReturns, run, consistent, rejected, caveat }: Test,
  returns: Float64Array,
): RandomWalkTest {
  const isShort = returns.length < minReturns;
  const { statistic, pValue, robust } = isShort
    ? { statistic: NaN, pValue: NaN, robust: undefined }
    : run(returns);
  if (Number.isNaN(pValue)) {
    const sentence = isShort
      ? `Too little data: it needs ${minReturns} returns.`
      : 'The returns vary too little for this test.';
    return { label, statistic, pValue, verdict: 'too-little-data', sentence };
  }
  const verdict = (robust?.pValue ?? pValue) < level ? 'rejected' : 'consistent';
  const isOverruled = robust && pValue < level !== (verdict === 'rejected');
  const sentences = [
    verdict === 'rejected' ? rejected(statistic) : consistent,
    isOverruled &&
      `That is by the version robust to clustering (p = ${formatNumber(robust.pValue, 2)}); the usual one says otherwise.`,
    caveat,
  ];
  return {
    label,
    statistic,
    pValue,
    ...(robust && { robust }),
    verdict,
    sentence: sentences.filter(Boolean).join(' '),
  };
}

/** Whether the usual Ljung-Box test and the robust one disagree. */
export function isLjungBoxOverruled(returns: Float64Array): boolean {
  const { pValue, robust } = runTest(tests.ljungBox, returns);
  return robust !== undefined && pValue < level !== robust.pValue < level;
}

export function randomWalkTests(returns: Float64Array): Record<TestName, RandomWalkTest> {
  checkVaries(returns);
  const entries = Object.entries(tests).map(([name, test]) => [name, runTest(test, returns)]);
  return Object.fromEntries(entries) as Record<TestName, RandomWalkTest>;
}
