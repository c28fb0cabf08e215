import { exp, pow } from '../random/portable-math.ts';

export interface HawkesRates {
  readonly mu: number;
  readonly alpha: number;
  readonly beta: number;
}

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** The divided difference of exp at sorted nodes, which may repeat. A series takes over where it would cancel. */
function expDifference(nodes: readonly number[]): number {
  const order = nodes.length - 1;
  const width = nodes[order] - nodes[0];
  if (Math.abs(width) > 1) return (expDifference(nodes.slice(1)) - expDifference(nodes.slice(0, -1))) / width;
  const terms = Array.from({ length: 20 }, (_, degree) => Number(degree === 0));
  for (const node of nodes)
    for (let degree = 1; degree < terms.length; degree++)
      terms[degree] += (node - nodes[0]) * terms[degree - 1];
  return exp(nodes[0]) * terms.reduce((sum, term, degree) => sum + term / factorial(order + degree), 0);
}

/** The inverse Laplace transform of αⁿ / (s² Π (s + multiple × (β − α))), for n multiples in rising order. */
function term({ alpha, beta }: HawkesRates, time: number, ...multiples: number[]): number {
  const nodes = [0, 0, ...multiples.map((multiple) => multiple * (alpha - beta) * time)];
  return time * pow(alpha * time, multiples.length) * expDifference(nodes);
}

/**
 * The moments obey linear differential equations. With k = β − α, the mean count has the Laplace transform
 * μ(1 + α/(s + k))/s², and its variance has that times 1 + 2α/(s + k) + 2α²/((s + k)(s + 2k)). Taken term by
 * term, nothing cancels near k = 0, as it does in the usual closed forms.
 */
export const hawkesMean = (rates: HawkesRates, time: number): number =>
  rates.mu && rates.mu * (time + term(rates, time, 1));

export function hawkesVariance(rates: HawkesRates, time: number): number {
  const higher = term(rates, time, 1, 1) + term(rates, time, 1, 2) + term(rates, time, 1, 1, 2);
  return rates.mu && rates.mu * (time + 3 * term(rates, time, 1) + 2 * higher);
}

/** The mean number of events that descend from one event within `time` of it. */
export const meanDescendants = ({ alpha, beta }: HawkesRates, time: number): number =>
  alpha * time * expDifference([0, (alpha - beta) * time]);
