import type { Stream } from '../stream.ts';
import { KeyedStream } from '../keyed-stream.ts';
import { exp } from '../portable-math.ts';
import { coreOf, drawGammaCore, drawLogShrink, spreadOf } from './gamma.ts';
import { poissonSampler } from './poisson.ts';
import type { Sampler } from './sampler.ts';

/**
 * X / Y for independent gammas, even of shapes so small that both would underflow. A non-centrality adds
 * a Poisson(ncp / 2) count to the shape of X.
 */
export function gammaRatio(shapeX: number, shapeY: number, ncp: number): Sampler {
  const count = ncp === 0 ? undefined : poissonSampler(ncp / 2);
  // For the usual counts, since a root and a division would hold up each draw.
  const spreads = Float64Array.from({ length: 16 }, (_, added) => spreadOf(coreOf(shapeX + added)));
  const dY = coreOf(shapeY);
  const cY = spreadOf(dY);

  function drawCores(stream: Stream, added: number): number {
    const d = coreOf(shapeX + added);
    const c = added < spreads.length ? spreads[added] : spreadOf(d);
    return drawGammaCore(stream, d, c) / drawGammaCore(stream, dY, cY);
  }

  const drawShrink = (stream: Stream, shape: number): number =>
    exp(drawLogShrink(stream, shape) - drawLogShrink(stream, shapeY));

  function draw(stream: Stream): number {
    const added = count ? count.draw(stream) : 0;
    const shape = shapeX + added;
    const ratio = drawCores(stream, added);
    return shape >= 1 && shapeY >= 1 ? ratio : ratio * drawShrink(stream, shape);
  }

  function fillCentralCores(stream: Stream, out: Float64Array, dX: number, cX: number): void {
    for (let index = 0; index < out.length; index++)
      out[index] = drawGammaCore(stream, dX, cX) / drawGammaCore(stream, dY, cY);
  }

  function fillMixedCores(stream: Stream, out: Float64Array, counts: Sampler): void {
    for (let index = 0; index < out.length; index++) out[index] = drawCores(stream, counts.draw(stream));
  }

  function shrinkAll(stream: Stream, out: Float64Array): void {
    for (let index = 0; index < out.length; index++) out[index] *= drawShrink(stream, shapeX);
  }

  return {
    draw,
    fill(stream, out) {
      // Two small loops are inlined whole, where one is not. Only a keyed stream lets the shrinks wait.
      if (stream instanceof KeyedStream && !(count && shapeX < 1)) {
        if (count) fillMixedCores(stream, out, count);
        else fillCentralCores(stream, out, coreOf(shapeX), spreads[0]);
        if (shapeX < 1 || shapeY < 1) shrinkAll(stream, out);
      } else for (let index = 0; index < out.length; index++) out[index] = draw(stream);
    },
  };
}
