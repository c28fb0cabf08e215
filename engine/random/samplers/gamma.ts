import type { Stream } from '../stream.ts';
import { KeyedStream } from '../keyed-stream.ts';
import { exp, log1p } from '../portable-math.ts';
import { exponentialSampler } from './exponential.ts';
import { constantSampler, type Sampler } from './sampler.ts';

/*
 * Marsaglia and Tsang (2000) propose d (1 + t)³ for a gamma of shape d + 1/3 ≥ 1, where t is a normal times
 * `spreadOf(d)`. With the terms that cancel taken out, their test is u < exp(−3d (t − t²/2 + t³/3 − log(1 + t))).
 */
const isUnder = (d: number, t: number, u: number): boolean =>
  t > -1 && u < exp(-3 * d * (t - log1p(t) + t * t * (t / 3 - 0.5)));

/** That bracket is at most t⁴ / (4 min(1, 1 + t)), which gives a squeeze that tightens as the shape grows. */
const isSurelyUnder = (d: number, t: number, u: number): boolean =>
  (1 - u) * (2 + t - Math.abs(t)) > 1.5 * d * (t * t) * (t * t);

const proposal = (d: number, t: number): number => d * (1 + t) * (1 + t) * (1 + t);

/** `d` is `coreOf(shape)`, and `c` is `spreadOf(d)`. */
export function drawGammaCore(stream: Stream, d: number, c: number): number {
  for (;;) {
    const t = c * stream.normal();
    const u = stream.uniform();
    if (isSurelyUnder(d, t, u) || isUnder(d, t, u)) return proposal(d, t);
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

const blockLength = 256;
const normals = new Float64Array(blockLength);
const uniforms = new Float64Array(blockLength);

/** Takes a block's tries from `first` on, up to one that the squeeze leaves in doubt. It makes no call. */
function takeSure(
  d: number,
  c: number,
  scale: number,
  first: number,
  out: Float64Array,
  shift: number,
): number {
  const zs = normals;
  const us = uniforms;
  let index = first;
  for (; index < zs.length && isSurelyUnder(d, c * zs[index], us[index]); index++) {
    out[index + shift] = scale * proposal(d, c * zs[index]);
  }
  return index;
}

/** Makes one block of tries, and gives the new end of `out`, which must have room for them all. */
function attemptBlock(d: number, c: number, scale: number, out: Float64Array, from: number): number {
  let shift = from;
  for (let index = 0; (index = takeSure(d, c, scale, index, out, shift)) < blockLength; index++) {
    const t = c * normals[index];
    if (isUnder(d, t, uniforms[index])) out[index + shift] = scale * proposal(d, t);
    else shift--;
  }
  return blockLength + shift;
}

const exponentials = new Float64Array(blockLength);

/** Multiplies each value by the shrink for a shape below 1. */
function shrinkAll(stream: Stream, shape: number, out: Float64Array): void {
  for (let from = 0; from < out.length; from += blockLength) {
    const block = exponentials.subarray(0, out.length - from);
    stream.fillExponential(block);
    for (let index = 0; index < block.length; index++) out[from + index] *= exp(-block[index] / shape);
  }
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
      let end = 0;
      // Only a keyed stream gives the same normals and uniforms in blocks as in turns.
      while (stream instanceof KeyedStream && end + blockLength <= out.length) {
        stream.fillNormal(normals);
        stream.fillUniform(uniforms);
        end = attemptBlock(d, c, scale, out, end);
      }
      if (shape < 1 && end > 0) shrinkAll(stream, shape, out.subarray(0, end));
      for (; end < out.length; end++) out[end] = draw(stream);
    },
  };
}
