import type { Stream } from '../stream.ts';
import { gammaRatio } from './gamma-ratio.ts';
import type { Sampler } from './sampler.ts';

/** Snedecor's F, as a ratio of chi-squareds. Non-central in the numerator. */
export function fSampler(df1: number, df2: number, ncp = 0): Sampler {
  const drawRatio = gammaRatio(df1 / 2, df2 / 2, ncp);
  const scale = df2 / df1;
  const draw = (stream: Stream): number => scale * drawRatio(stream);
  return {
    draw,
    fill(stream, out) {
      for (let index = 0; index < out.length; index++) out[index] = draw(stream);
    },
  };
}
