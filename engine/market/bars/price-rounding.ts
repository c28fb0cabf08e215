import { highestPrice, lowestPrice } from '../spec/own-bars.ts';

/** 100, 10,000 and so on, down to the lowest price. Parsed from text, as repeated multiplication would add rounding error. */
const scales = Float64Array.from({ length: 56 }, (_, level) => Number(`1e${2 * level + 2}`));
const ticksInMove = 3;

/** For hot loops, which would load and unbox an imported number on every iteration. */
export const priceLimits = Float64Array.of(lowestPrice, highestPrice);

/**
 * The minimum price, counted in ticks. A tick is a cent, and shrinks a hundredfold whenever a price falls below
 * this minimum: at 1, at 0.01 and so on. The minimum is raised where a typical bar would move by under three ticks,
 * as minute bars of a cheap stock do. `barSd` is the standard deviation of one bar's log return.
 */
export function minTicksFor(barSd: number): number {
  return Math.min(1e6, Math.max(100, ticksInMove / barSd));
}

function levelOf(price: number, minTicks: number): number {
  let level = 0;
  while (price < minTicks / scales[level]) level++;
  return level;
}

export function roundPrice(price: number, minTicks: number): number {
  if (price >= highestPrice) return highestPrice;
  if (!(price > lowestPrice)) return lowestPrice;
  const scale = scales[levelOf(price, minTicks)];
  return Math.floor(price * scale + 0.5) / scale;
}

/** `roundPrice` in place, a run of prices with the same decimals at a time. */
export function roundPrices(prices: Float64Array, minTicks: number): void {
  for (let i = 0; i < prices.length;) {
    if (!(prices[i] > lowestPrice && prices[i] < highestPrice)) {
      prices[i] = roundPrice(prices[i], minTicks);
      i++;
      continue;
    }
    const level = levelOf(prices[i], minTicks);
    const scale = scales[level];
    const from = minTicks / scale;
    const minPrice = priceLimits[0];
    const to = Math.min(highestPrice, level === 0 ? Infinity : minTicks / scales[level - 1]);
    for (; i < prices.length && prices[i] >= from && prices[i] < to && prices[i] > minPrice; i++) {
      prices[i] = Math.floor(prices[i] * scale + 0.5) / scale;
    }
  }
}
