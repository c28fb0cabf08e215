import type { Stream } from '../stream.ts';
import { KeyedStream } from '../keyed-stream.ts';
import { exp, log1p } from '../portable-math.ts';
import { exponentialSampler } from './exponential.ts';
import { constantSampler, type Sampler } from './sampler.ts';

/*
 * Marsaglia and Tsang (2000) propose d (1 + t)³ for a gamma of shape d + 1/3 ≥ 1, where t is a normal times
 * `gammaC(d)`. With the terms that cancel taken out, their test is u < exp(−3d (t − t²/2 + t³/3 − log(1 + t))).
 */
const passesFullTest = (d: number, t: number, u: number): boolean =>
  t > -1 && u < exp(-3 * d * (t - log1p(t) + t * t * (t / 3 - 0.5)));

/** That bracket is at most t⁴ / (4 min(1, 1 + t)), which gives a squeeze that tightens as the shape grows. */
const passesSqueeze = (d: number, t: number, u: number): boolean =>
  (1 - u) * (2 + t - Math.abs(t)) > 1.5 * d * (t * t) * (t * t);

const proposal = (d: number, t: number): number => d * (1 + t) * (1 + t) * (1 + t);

/** One gamma draw of shape d + 1/3. `d` is `gammaD(shape)`, and `c` is `gammaC(d)`. */
export function marsagliaTsang(stream: Stream, d: number, c: number): number {
  for (;;) {
    const t = c * stream.normal();
    const u = stream.uniform();
    if (passesSqueeze(d, t, u) || passesFullTest(d, t, u)) return proposal(d, t);
  }
}

/** The paper's d. A shape below 1 is boosted: the draw is made at shape + 1, then multiplied by U^(1/shape). */
export const gammaD = (shape: number): number => (shape < 1 ? shape + 2 / 3 : shape - 1 / 3);
export const gammaC = (d: number): number => 1 / Math.sqrt(9 * d);

/** The log of the boost factor U^(1/shape). The factor itself can underflow where a ratio of two would not. */
export function drawLogBoost(stream: Stream, shape: number): number {
  return shape < 1 ? -stream.exponential() / shape : 0;
}

/** A gamma of scale 1, with no set-up: for shapes that change from draw to draw. */
export function drawGamma(stream: Stream, shape: number): number {
  if (!(shape > 0)) return shape === 0 ? 0 : NaN;
  if (shape === Infinity) return shape;
  const d = gammaD(shape);
  const core = marsagliaTsang(stream, d, gammaC(d));
  return shape < 1 ? core * exp(drawLogBoost(stream, shape)) : core;
}

const blockLength = 256;
const normals = new Float64Array(blockLength);
const uniforms = new Float64Array(blockLength);

/** Accepts candidates from `first` on, until one fails the squeeze. The loop inlines fully, which keeps it fast. */
function acceptBySqueeze(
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
  for (; index < zs.length && passesSqueeze(d, c * zs[index], us[index]); index++) {
    out[index + shift] = scale * proposal(d, c * zs[index]);
  }
  return index;
}

/** Tests one block of candidates, and returns the new end of `out`, which must have room for them all. */
function attemptBlock(d: number, c: number, scale: number, out: Float64Array, from: number): number {
  let shift = from;
  for (let index = 0; (index = acceptBySqueeze(d, c, scale, index, out, shift)) < blockLength; index++) {
    const t = c * normals[index];
    if (passesFullTest(d, t, uniforms[index])) out[index + shift] = scale * proposal(d, t);
    else shift--;
  }
  return blockLength + shift;
}

const exponentials = new Float64Array(blockLength);

/** Multiplies each value by a boost factor, for a shape below 1. */
function boostAll(stream: Stream, shape: number, out: Float64Array): void {
  for (let from = 0; from < out.length; from += blockLength) {
    const block = exponentials.subarray(0, out.length - from);
    stream.fillExponential(block);
    for (let index = 0; index < block.length; index++) out[from + index] *= exp(-block[index] / shape);
  }
}

export function gammaSampler(shape: number, scale: number): Sampler {
  if (shape === 0) return constantSampler(0);
  if (shape === 1) return exponentialSampler(1 / scale);
  const d = gammaD(shape);
  const c = gammaC(d);
  function draw(stream: Stream): number {
    const core = scale * marsagliaTsang(stream, d, c);
    return shape < 1 ? core * exp(drawLogBoost(stream, shape)) : core;
  }
  return {
    draw,
    fill(stream, out) {
      let end = 0;
      // Only a keyed stream gives the same normals and uniforms whether they are drawn in blocks or interleaved.
      while (stream instanceof KeyedStream && end + blockLength <= out.length) {
        stream.fillNormal(normals);
        stream.fillUniform(uniforms);
        end = attemptBlock(d, c, scale, out, end);
      }
      if (shape < 1 && end > 0) boostAll(stream, shape, out.subarray(0, end));
      for (; end < out.length; end++) out[end] = draw(stream);
    },
  };
}
