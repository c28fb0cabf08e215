import { highestPrice, lowestPrice } from '../spec/own-bars.ts';

/** 100, 10,000 and so on, down to the lowest price. Parsed, since a product would drift from the exact power. */
const scales = Float64Array.from({ length: 56 }, (_, level) => Number(`1e${2 * level + 2}`));
const ticksInMove = 3;

/** For hot loops, which would load and unbox an imported number at every turn. */
export const priceLimits = Float64Array.of(lowestPrice, highestPrice);

/**
 * Prices are rounded to cents, and keep two more decimals wherever they would be fewer ticks than this: below 1,
 * below 0.01 and so on. That starts sooner where a typical bar would move by under three ticks, as minute bars
 * of a cheap stock do. `barSd` is the standard deviation of one bar's log return.
 */
export function fewestTicksFor(barSd: number): number {
  return Math.min(1e6, Math.max(100, ticksInMove / barSd));
}

function levelOf(price: number, fewestTicks: number): number {
  let level = 0;
  while (price < fewestTicks / scales[level]) level++;
  return level;
}

export function roundPrice(price: number, fewestTicks: number): number {
  if (price >= highestPrice) return highestPrice;
  if (!(price > lowestPrice)) return lowestPrice;
  const scale = scales[levelOf(price, fewestTicks)];
  return Math.floor(price * scale + 0.5) / scale;
}

/** `roundPrice` in place, a run of prices with the same decimals at a time. */
export function roundPrices(prices: Float64Array, fewestTicks: number): void {
  for (let i = 0; i < prices.length;) {
    if (!(prices[i] > lowestPrice && prices[i] < highestPrice)) {
      prices[i] = roundPrice(prices[i], fewestTicks);
      i++;
      continue;
    }
    const level = levelOf(prices[i], fewestTicks);
    const scale = scales[level];
    const from = fewestTicks / scale;
    const least = priceLimits[0];
    const to = Math.min(highestPrice, level === 0 ? Infinity : fewestTicks / scales[level - 1]);
    for (; i < prices.length && prices[i] >= from && prices[i] < to && prices[i] > least; i++) {
      prices[i] = Math.floor(prices[i] * scale + 0.5) / scale;
    }
  }
}
