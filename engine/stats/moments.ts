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
  #centre = 0;
  #squares = 0;
  #cubes = 0;
  #fourths = 0;

  add(value: number): void {
    const count = ++this.count;
    if (count === 1 && Number.isFinite(value)) this.#origin = value;
    this.min = count === 1 ? value : Math.min(this.min, value);
    this.max = count === 1 ? value : Math.max(this.max, value);
    this.#sum += value - this.#origin;

    const gap = value - this.#origin - this.#centre;
    const shift = gap / count;
    const gain = gap * shift * (count - 1);
    this.#centre += shift;
    this.#fourths +=
      shift * (gain * shift * (count * count - 3 * count + 3) + 6 * shift * this.#squares - 4 * this.#cubes);
    this.#cubes += shift * (gain * (count - 2) - 3 * this.#squares);
    this.#squares += gain;
  }

  get mean(): number {
    return this.#origin + this.#sum / this.count;
  }

  get variance(): number {
    return this.count < 2 ? NaN : this.#squares / (this.count - 1);
  }

  get sd(): number {
    return Math.sqrt(this.variance);
  }

  get skewness(): number {
    return (this.#cubes / this.#squares) * Math.sqrt(this.count / this.#squares);
  }

  get kurtosis(): number {
    return (this.#fourths / this.#squares) * (this.count / this.#squares);
  }
}

/** Count, mean, variance, standard deviation, skewness, kurtosis and extremes, in one stable pass. */
export function moments(values: ArrayLike<number>): Moments {
  const running = new RunningMoments();
  for (let index = 0; index < values.length; index++) running.add(values[index]);
  const { count, mean, variance, sd, skewness, kurtosis, min, max } = running;
  return { count, mean, variance, sd, skewness, kurtosis, min, max };
}
