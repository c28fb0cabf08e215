import type { Stream } from '../stream.ts';
import { drawBinomial } from './binomial.ts';
import { weightedChoiceSampler } from './weighted-choice.ts';

export interface MultinomialSampler {
  /** Writes one count for each weight. */
  draw(stream: Stream, counts: Float64Array): void;
}

// Up to this many trials a category, placing each trial costs less than a binomial for each category.
const maxPlacedTrials = 8;

/** `size` trials shared among categories in proportion to `weights`, by conditional binomials (Davis 1993). */
export function multinomialSampler(size: number, weights: ArrayLike<number>): MultinomialSampler {
  const categories = weights.length;
  if (size <= maxPlacedTrials * categories) {
    const choice = weightedChoiceSampler(weights);
    return {
      draw(stream, counts) {
        for (let category = 0; category < categories; category++) counts[category] = 0;
        for (let trial = 0; trial < size; trial++) counts[choice.draw(stream)]++;
      },
    };
  }

  // Each category's share of the weight from itself on. The last positive one is exactly 1.
  const shares = new Float64Array(categories);
  for (let category = categories - 1, rest = 0; category >= 0; category--) {
    rest += weights[category] / categories;
    shares[category] = rest > 0 ? weights[category] / categories / rest : 0;
  }
  return {
    draw(stream, counts) {
      for (let category = 0, left = size; category < categories; category++) {
        left -= counts[category] = drawBinomial(stream, left, shares[category]);
      }
    },
  };
}
