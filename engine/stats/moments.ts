/** A statistic that the values do not define is NaN. */
export interface Moments {
  readonly count: number;
  readonly mean: number;
  /** Divides by n − 1. */
  readonly variance: number;
  readonly sd: number;
  /** m₃ / m₂^1.5, with no small-sample correction. */
  readonly skewness: number;
  /** m₄ / m₂², which is 3 for a normal distribution: not the excess. */
  readonly kurtosis: number;
  readonly min: number;
  readonly max: number;
}

/** Moments of the values so far, by the one-pass updates of Welford (1962) and Terriberry (2007). */
export class RunningMoments implements Moments {
  count = 0;
  min = NaN;
  max = NaN;
  // Values are taken relative to the first, so that a large common offset costs no precision.
  #origin = 0;
  #sum = 0;
  #shiftedMean = 0;
  #m2 = 0;
  #m3 = 0;
  #m4 = 0;

  add(value: number): void {
    const count = ++this.count;
    if (count === 1 && Number.isFinite(value)) this.#origin = value;
    this.min = count === 1 ? value : Math.min(this.min, value);
    this.max = count === 1 ? value : Math.max(this.max, value);
    this.#sum += value - this.#origin;

    const delta = value - this.#origin - this.#shiftedMean;
    const deltaOverN = delta / count;
    const m2Increment = delta * deltaOverN * (count - 1);
    this.#shiftedMean += deltaOverN;
    this.#m4 +=
      deltaOverN *
      (m2Increment * deltaOverN * (count * count - 3 * count + 3) + 6 * deltaOverN * this.#m2 - 4 * this.#m3);
    this.#m3 += deltaOverN * (m2Increment * (count - 2) - 3 * this.#m2);
    this.#m2 += m2Increment;
  }

  get mean(): number {
    return this.#origin + this.#sum / this.count;
  }

  get variance(): number {
    return this.count < 2 ? NaN : this.#m2 / (this.count - 1);
  }

  get sd(): number {
    return Math.sqrt(this.variance);
  }

  get skewness(): number {
    return (this.#m3 / this.#m2) * Math.sqrt(this.count / this.#m2);
  }

  get kurtosis(): number {
    return (this.#m4 / this.#m2) * (this.count / this.#m2);
  }
}

/** Count, mean, variance, standard deviation, skewness, kurtosis and extremes, in one stable pass. */
export function moments(values: ArrayLike<number>): Moments {
  const running = new RunningMoments();
  for (let index = 0; index < values.length; index++) running.add(values[index]);
  const { count, mean, variance, sd, skewness, kurtosis, min, max } = running;
  return { count, mean, variance, sd, skewness, kurtosis, min, max };
}
