import { expm1, log } from '../../random/portable-math.ts';
import type { Stream } from '../../random/stream.ts';
import type { Process, Steps } from './model.ts';

type HestonParams = Readonly<Record<'v0' | 'kappa' | 'theta' | 'sigma' | 'rho', number>>;

/** Above this ratio of variance to squared mean, the next variance is drawn with an atom at zero. */
const criticalPsi = 1.5;
/** The scheme divides by sigma. At this size the variance is as good as certain. */
const minSigma = 1e-5;
const maxSubsteps = 256;

/**
 * The quadratic-exponential scheme with martingale correction: Andersen (2008), "Simple and efficient
 * simulation of the Heston stochastic volatility model". It needs no Feller condition. Its bias grows with
 * the step, so a step longer than a month, or than a quarter of the reversion time, is cut into substeps.
 */
export class HestonProcess implements Process {
  readonly #params: HestonParams;
  #variance = 0.5;
  /** The integrated variance of the step in hand. */
  #integrated = 0.5;

  // Constants of the step length, named as in the paper.
  #years = NaN;
  #substeps = 1;
  #halfStep = 0.5;
  #decay = 0.5;
  #meanFloor = 0.5;
  #spreadSlope = 0.5;
  #spreadFloor = 0.5;
  #k2 = 0.5;
  #k3 = 0.5;

  constructor(params: HestonParams) {
    this.#params = { ...params, sigma: Math.max(params.sigma, minSigma) };
  }

  start(): void {
    this.#variance = this.#params.v0;
  }

  advance({ years, shocks, returns, variances }: Steps, count: number, stream: Stream): void {
    const [priceShocks, varianceShocks] = shocks;
    for (let i = 0; i < count; i++) {
      if (years[i] !== this.#years) this.#prepare(years[i]);
      this.#integrated = 0;
      returns[i] =
        this.#substeps === 1
          ? this.#step(priceShocks[i], varianceShocks[i], stream)
          : this.#longStep(priceShocks[i], varianceShocks[i], stream);
      variances[i] = this.#integrated;
    }
  }

  #prepare(years: number): void {
    const { kappa, theta, sigma, rho } = this.#params;
    this.#years = years;
    this.#substeps = Math.min(maxSubsteps, Math.ceil(years * Math.max(11.5, 4 * kappa)));
    const step = years / this.#substeps;
    const reverted = -expm1(-kappa * step);
    this.#halfStep = step / 2;
    this.#decay = 1 - reverted;
    this.#meanFloor = theta * reverted;
    this.#spreadSlope = (sigma * sigma * this.#decay * reverted) / kappa;
    this.#spreadFloor = (theta * sigma * sigma * reverted * reverted) / (2 * kappa);
    this.#k2 = this.#halfStep * ((kappa * rho) / sigma - 0.5) + rho / sigma;
    this.#k3 = this.#halfStep * (1 - rho * rho);
  }

  /** Splits each shock along a Brownian bridge, so that correlation with other stocks carries over. */
  #longStep(priceShock: number, varianceShock: number, stream: Stream): number {
    let priceLeft = priceShock * Math.sqrt(this.#substeps);
    let varianceLeft = varianceShock * Math.sqrt(this.#substeps);
    let total = 0;
    for (let left = this.#substeps; left > 0; left--) {
      const spread = Math.sqrt((left - 1) / left);
      const pricePart = priceLeft / left + spread * stream.normal();
      const variancePart = varianceLeft / left + spread * stream.normal();
      priceLeft -= pricePart;
      varianceLeft -= variancePart;
      total += this.#step(pricePart, variancePart, stream);
    }
    return total;
  }

  #step(priceShock: number, varianceShock: number, stream: Stream): number {
    const now = this.#variance;
    const mean = this.#meanFloor + now * this.#decay;
    if (mean < 1e-150) return 0;
    const psi = (this.#spreadFloor + now * this.#spreadSlope) / (mean * mean);
    const tilt = this.#k2 + this.#k3 / 2;

    // The correction is log E[exp(tilt × next)]. Where that is infinite, its first-order term stands in.
    let next: number;
    let correction = tilt * mean;
    if (psi <= criticalPsi) {
      const ratio = 2 / psi;
      const bSquared = ratio - 1 + Math.sqrt(ratio * (ratio - 1));
      const a = mean / (1 + bSquared);
      const root = Math.sqrt(bSquared) + varianceShock;
      next = a * root * root;
      const room = 1 - 2 * tilt * a;
      if (room > 0) correction = (tilt * bSquared * a) / room - 0.5 * log(room);
    } else {
      const positive = 2 / (psi + 1);
      const beta = positive / mean;
      next = stream.uniform() < positive ? stream.exponential() / beta : 0;
      if (tilt < beta) correction = log(1 - positive + (positive * beta) / (beta - tilt));
    }

    this.#variance = next;
    this.#integrated += this.#halfStep * (now + next);
    const independent = Math.sqrt(this.#k3 * (now + next)) * priceShock;
    return this.#k2 * next - 0.5 * this.#k3 * now - correction + independent;
  }
}
