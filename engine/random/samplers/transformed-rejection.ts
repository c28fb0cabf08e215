import type { Stream } from '../stream.ts';
import type { Sampler } from './sampler.ts';

const minSqueezeMargin = 0.07;
const blockLength = 128;
const uniforms = new Float64Array(2 * blockLength);
const counts = new Float64Array(blockLength);
const pending = new Int32Array(blockLength);

/**
 * A hat over a law on 0…`max`, for Hörmann's (1993) transformed rejection with squeeze. It can be fitted again
 * to other parameters, so that draws whose parameters vary allocate nothing.
 */
export abstract class Hat implements Sampler {
  a = NaN;
  b = NaN;
  centre = NaN;
  max = Infinity;
  /** A second uniform below this is accepted at once, unless the first is near 0 or 1. */
  squeeze = NaN;

  /** Whether a level is at most the probability of a count, over the area of the hat. */
  abstract isUnder(count: number, level: number): boolean;

  private countAt(u: number): number {
    return Math.floor((2 * this.a * (1 / (0.5 - Math.abs(u))) + this.b) * u + this.centre);
  }

  private accepts(count: number, u: number, v: number): boolean {
    const margin = 0.5 - Math.abs(u);
    if (margin >= minSqueezeMargin && v <= this.squeeze) return true;
    if (count < 0 || count > this.max) return false;
    return this.isUnder(count, (v * margin * margin) / (this.a + this.b * margin * margin));
  }

  draw(stream: Stream): number {
    for (;;) {
      const u = stream.uniform() - 0.5;
      const count = this.countAt(u);
      if (this.accepts(count, u, stream.uniform())) return count;
    }
  }

  /** Sets `counts`, and lists the candidates that fail the squeeze and need the full test. Branch-free, for speed. */
  private propose(pairs: Float64Array): number {
    let pendingCount = 0;
    for (let index = 0; index < blockLength; index++) {
      const u = pairs[2 * index] - 0.5;
      counts[index] = this.countAt(u);
      pending[pendingCount] = index;
      pendingCount += +(0.5 - Math.abs(u) < minSqueezeMargin) | +(pairs[2 * index + 1] > this.squeeze);
    }
    return pendingCount;
  }

  private tryBlock(pairs: Float64Array, out: Float64Array, from: number): number {
    const pendingCount = this.propose(pairs);
    for (let entry = 0; entry < pendingCount; entry++) {
      const index = pending[entry];
      if (!this.accepts(counts[index], pairs[2 * index] - 0.5, pairs[2 * index + 1])) counts[index] = -1;
    }
    let end = from;
    for (let index = 0; index < blockLength; index++) {
      out[end] = counts[index];
      end += +(counts[index] >= 0);
    }
    return end;
  }

  fill(stream: Stream, out: Float64Array): void {
    let end = 0;
    while (end + blockLength <= out.length) {
      stream.fillUniform(uniforms);
      end = this.tryBlock(uniforms, out, end);
    }
    for (; end < out.length; end++) out[end] = this.draw(stream);
  }
}
