import { gammaRatio } from './gamma-ratio.ts';
import type { Sampler } from './sampler.ts';

/** Snedecor's F, as a ratio of chi-squareds. Non-central in the numerator. */
export function fSampler(df1: number, df2: number, ncp = 0): Sampler {
  const ratio = gammaRatio(df1 / 2, df2 / 2, ncp);
  const scale = df2 / df1;
  return {
    draw: (stream) => scale * ratio.draw(stream),
    fill(stream, out) {
      ratio.fill(stream, out);
      for (let index = 0; index < out.length; index++) out[index] *= scale;
    },
  };
}
