import { shockStream } from '../streams.ts';
import type { Loadings, ShockSource } from '../coupling/loadings.ts';

/** Bars are made in blocks of this many, and each block has its own shock streams. Changing it changes every seed's numbers. */
export const blockBars = 1024;

export function addScaled(sums: Float64Array, weight: number, terms: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += weight * terms[i];
}

/** Makes correlated shocks. Stocks that ask for the same block in turn share the draws of their common sources. */
export class ShockMixer {
  readonly #latest = new Map<string, { block: number; shocks: Float64Array }>();

  /** `factor` picks which of a model's shocks these are, or one of the `noises`. */
  mix(loadings: Loadings, factor: number, block: number, out: Float64Array): void {
    const count = out.length;
    if (loadings.length === 1 && loadings[0].weight === 1) {
      drawShocks(loadings[0].source, factor, block, out);
      return;
    }
    out.fill(0);
    for (const { source, weight } of loadings) {
      addScaled(out, weight, this.#shocksOf(source, factor, block, count));
    }
  }

  #shocksOf(source: ShockSource, factor: number, block: number, count: number): Float64Array {
    const id = `${source.id} ${factor}`;
    const kept = this.#latest.get(id);
    const fits = kept !== undefined && kept.shocks.length >= count;
    if (fits && kept.block === block) return kept.shocks;
    const shocks = fits ? kept.shocks : new Float64Array(count);
    drawShocks(source, factor, block, shocks);
    this.#latest.set(id, { block, shocks });
    return shocks;
  }
}

function drawShocks({ owner, use }: ShockSource, factor: number, block: number, out: Float64Array): void {
  shockStream(owner, use, factor, block).fillNormal(out);
}
