import type { Stream } from '../stream.ts';
import { exp, log1p } from '../portable-math.ts';
import { exponentialSampler } from './exponential.ts';
import { constantSampler, type Sampler } from './sampler.ts';

/** A gamma of shape d + 1/3 ≥ 1, by Marsaglia and Tsang (2000). `c` is `spreadOf(d)`. */
export function drawGammaCore(stream: Stream, d: number, c: number): number {
  for (;;) {
    const z = stream.normal();
    const t = c * z;
    const root = 1 + t;
    if (root <= 0) continue;
    // The paper's test, log U < z²/2 + d(1 − v + log v), with −log U drawn directly and the terms that cancel
    // taken out: E > 3d (t − t²/2 + t³/3 − log(1 + t)). That bracket is at most t⁴ / (4 min(1, 1 + t)).
    const allowance = stream.exponential();
    const square = t * t;
    const isSurelyUnder = allowance * (root + 1 - Math.abs(t)) > 1.5 * d * square * square;
    if (isSurelyUnder || allowance > 3 * d * (t - log1p(t) + square * (t / 3 - 0.5)))
      return d * root * root * root;
  }
}

/** The d of `drawGammaCore`. A shape below 1 is raised by 1, and the draw then shrunk by `drawLogShrink`. */
export const coreOf = (shape: number): number => (shape < 1 ? shape + 2 / 3 : shape - 1 / 3);
export const spreadOf = (d: number): number => 1 / Math.sqrt(9 * d);

/** As a logarithm, since the factor itself can underflow when a ratio of two would not. */
export function drawLogShrink(stream: Stream, shape: number): number {
  return shape < 1 ? -stream.exponential() / shape : 0;
}

/** A gamma of scale 1, with no set-up: for shapes that change from draw to draw. */
export function drawGamma(stream: Stream, shape: number): number {
  if (!(shape > 0)) return shape === 0 ? 0 : NaN;
  if (shape === Infinity) return shape;
  const d = coreOf(shape);
  const core = drawGammaCore(stream, d, spreadOf(d));
  return shape < 1 ? core * exp(drawLogShrink(stream, shape)) : core;
}

export function gammaSampler(shape: number, scale: number): Sampler {
  if (shape === 0) return constantSampler(0);
  if (shape === 1) return exponentialSampler(1 / scale);
  const d = coreOf(shape);
  const c = spreadOf(d);
  function draw(stream: Stream): number {
    const core = scale * drawGammaCore(stream, d, c);
    return shape < 1 ? core * exp(drawLogShrink(stream, shape)) : core;
  }
  return {
    draw,
    fill(stream, out) {
      for (let index = 0; index < out.length; index++) out[index] = draw(stream);
    },
  };
}
