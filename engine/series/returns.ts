import { log } from '../random/portable-math.ts';
import { InputError } from '../spec/input-error.ts';

export const logReturns = (closes: Float64Array): Float64Array =>
  closes.slice(1).map((close, bar) => log(close / closes[bar]));

/** The log price before each return and after the last, from `start`. */
export function logPath(returns: Float64Array, start = 0): Float64Array {
  const path = new Float64Array(returns.length + 1).fill(start);
  for (let bar = 0; bar < returns.length; bar++) path[bar + 1] = path[bar] + returns[bar];
  return path;
}

/** A history as the fits and tests see it. */
export interface ReturnSeries {
  readonly returns: Float64Array;
  /** The log of the first price; 0 where only returns are known. */
  readonly logStart: number;
}

export const seriesOf = (closes: Float64Array): ReturnSeries => ({
  returns: logReturns(closes),
  logStart: log(closes[0]),
});

/** Refuses returns that no statistic can be computed from. */
export function checkVaries(returns: Float64Array): void {
  if (returns.some((value) => !(Math.abs(value) < 1e100)))
    throw new InputError('A return is too large to be real.');
  if (returns.length > 1 && returns.every((value) => Math.abs(value - returns[0]) < 1e-13)) {
    throw new InputError('Every return is the same, so there is no randomness to measure.');
  }
}
