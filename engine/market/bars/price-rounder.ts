import { highestPrice, lowestPrice } from '../spec/own-bars.ts';

/** 100, 10,000 and so on, down to the lowest price. Parsed, since a product would drift from the exact power. */
const scales = Float64Array.from({ length: 56 }, (_, level) => Number(`1e${2 * level + 2}`));
const ticksInMove = 3;

/**
 * Rounds to cents, and keeps two more decimals for each factor of 100 below a price of 1. Where a typical bar
 * would move by under three ticks, as minute bars of a cheap stock do, the extra decimals start sooner.
 */
export class PriceRounder {
  readonly #fewestTicks: number;
  #scale = 0.5;
  #from = Infinity;
  #to = 0.5;

  /** `barSd` is the standard deviation of one bar's log return. */
  constructor(barSd: number) {
    this.#fewestTicks = Math.min(1e6, Math.max(100, ticksInMove / barSd));
  }

  round(price: number): number {
    if (price >= this.#from && price < this.#to) return Math.floor(price * this.#scale + 0.5) / this.#scale;
    return this.#roundElsewhere(price);
  }

  #roundElsewhere(price: number): number {
    if (price >= highestPrice) return highestPrice;
    if (!(price > lowestPrice)) return lowestPrice;
    let level = 0;
    while (price < this.#fewestTicks / scales[level]) level++;
    this.#scale = scales[level];
    this.#from = Math.max(lowestPrice, this.#fewestTicks / scales[level]);
    this.#to = level === 0 ? highestPrice : this.#fewestTicks / scales[level - 1];
    return Math.floor(price * this.#scale + 0.5) / this.#scale;
  }
}
