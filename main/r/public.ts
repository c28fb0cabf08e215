import type { ROptions } from './options.ts';
import type { RArgument, RValue } from './values.ts';

export type { RArgument, ROptions, RValue };

/**
 * Calls an R function in a fresh R, which takes a few seconds to start, and gives its value. It needs the
 * optional package `webr`. This is no sandbox: run only R code that you trust.
 *
 * @param code R code that gives a function: `'median'`, or `'function(x, n) head(x, n)'`.
 * @param args Arguments by position, or by name.
 * @param options Packages and folders for R, a time limit, a signal and a listener for its output.
 * @throws If `webr` is not installed, or the R code stops with an error.
 * @example
 * await callR('quantile', { x: [1, 2, 3, 4], probs: 0.5, names: false }); // 2.5
 */
export async function callR(
  code: string,
  args: readonly RArgument[] | Readonly<Record<string, RArgument>> = [],
  options: ROptions = {},
): Promise<RValue> {
  return (await import('./call-r.ts')).callFunction(code, args, options);
}
