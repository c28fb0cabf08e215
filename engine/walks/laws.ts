import { exp, log, logGamma, pow, sin } from '../random/portable-math.ts';
import { binomialMass, poissonMass } from '../random/samplers/masses.ts';
import { normalPdf } from '../stats/distributions.ts';
import { stableDensity } from '../stats/stable-density.ts';

/** The distribution of an end point. */
export interface Law {
  readonly label: string;
  /** False where it holds only in the limit of many steps. */
  readonly exact: boolean;
  /** On a lattice, the probability of the nearest point divided by the spacing. */
  density(x: number): number;
  /** Set where only origin + k × spacing can occur: a histogram's bins should line up with it. */
  readonly lattice?: { readonly origin: number; readonly spacing: number };
}

const wholeNumbers = { origin: 0, spacing: 1 };

/** The law of `offset` + `factor` × the variable. */
export function shifted(law: Law | undefined, offset: number, factor = 1): Law | undefined {
  if (!law || factor === 0) return undefined;
  const stretch = Math.abs(factor);
  return {
    ...law,
    density: (x) => law.density((x - offset) / factor) / stretch,
    lattice: law.lattice && {
      origin: offset + factor * law.lattice.origin,
      spacing: stretch * law.lattice.spacing,
    },
  };
}

export function normalLaw(
  mean: number,
  variance: number,
  { exact = true, whole = false }: { exact?: boolean; whole?: boolean } = {},
): Law | undefined {
  if (!(variance > 0 && variance < Infinity)) return undefined;
  const sd = Math.sqrt(variance);
  return {
    label: exact ? 'Normal' : 'Normal limit',
    exact,
    density: (x) => normalPdf((x - mean) / sd) / sd,
    lattice: whole ? wholeNumbers : undefined,
  };
}

export function lognormalLaw(meanlog: number, varianceLog: number): Law | undefined {
  const ofLog = normalLaw(meanlog, varianceLog);
  return (
    ofLog && { label: 'Lognormal', exact: true, density: (x) => (x > 0 ? ofLog.density(log(x)) / x : 0) }
  );
}

/** Past this, differences of log-gamma lose their digits, and the normal limit is as good. */
const normalLimitThreshold = 1e9;

export function gammaLaw(shape: number, scale: number): Law | undefined {
  if (shape > normalLimitThreshold) return undefined;
  const density = (x: number): number =>
    x > 0 ? exp(shape * log(x / scale) - x / scale - logGamma(shape)) / x : 0;
  return { label: 'Gamma', exact: true, density };
}

/** A law on 0, 1, 2, … */
export function countLaw(label: string, probability: (count: number) => number): Law {
  const density = (x: number): number => (x < -0.5 ? 0 : probability(Math.round(x)));
  return { label, exact: true, density, lattice: wholeNumbers };
}

export function poissonProbability(count: number, mean: number): number {
  return mean === 0 ? Number(count === 0) : poissonMass(count, mean);
}

export function poissonLaw(mean: number): Law {
  return countLaw('Poisson', (count) => poissonProbability(count, mean));
}

function binomialProbability(count: number, size: number, prob: number): number {
  if (prob === 0 || prob === 1 || size === 0) return Number(count === size * prob);
  return count > size ? 0 : binomialMass(count, size, prob);
}

export function binomialLaw(size: number, prob: number): Law {
  return countLaw('Binomial', (count) => binomialProbability(count, size, prob));
}

export function negativeBinomialLaw(size: number, prob: number): Law {
  const probability = (count: number): number =>
    (binomialProbability(size, size + count, prob) * size) / (size + count);
  return countLaw('Negative binomial', probability);
}

/** In Nolan's parameterisation 1. */
export function stableLaw(alpha: number, beta: number, scale: number, location: number): Law {
  const centre = alpha === 1 ? location + (2 / Math.PI) * beta * scale * log(scale) : location;
  return {
    label: alpha === 1 && beta === 0 ? 'Cauchy' : 'Stable',
    exact: true,
    density: (x) => stableDensity((x - centre) / scale, alpha, beta) / scale,
  };
}

/** Steps with P(|step| > x) ≈ weight × x^−alpha, on both sides (`beta` 0) or on the right (`beta` 1). */
export interface PowerTail {
  readonly alpha: number;
  readonly beta: 0 | 1;
  readonly weight: number;
  readonly mean: number;
}

/** The generalised central limit theorem (Gnedenko and Kolmogorov 1954), for steps with no variance. */
export function stableLimit({ alpha, beta, weight, mean }: PowerTail, count: number): Law | undefined {
  if (alpha >= 2 || (alpha === 1 && beta !== 0)) return undefined;
  const unitWeight = (2 * exp(logGamma(alpha)) * sin((Math.PI * alpha) / 2)) / Math.PI;
  const scale = pow((count * weight) / unitWeight, 1 / alpha);
  return {
    ...stableLaw(alpha, beta, scale, alpha > 1 ? count * mean : 0),
    label: 'Stable limit',
    exact: false,
  };
}
