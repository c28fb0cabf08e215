import type { Stream } from '../stream.ts';
import { exp } from '../portable-math.ts';
import { coreOf, drawGammaCore, drawLogShrink, spreadOf } from './gamma.ts';
import { poissonSampler } from './poisson.ts';

/**
 * Draws X / Y for independent gammas, even of shapes so small that both would underflow. A non-centrality adds
 * a Poisson(ncp / 2) count to the shape of X.
 */
export function gammaRatio(shapeX: number, shapeY: number, ncp: number): (stream: Stream) => number {
  const dY = coreOf(shapeY);
  const cY = spreadOf(dY);

  function draw(stream: Stream, shape: number, d: number, c: number): number {
    const ratio = drawGammaCore(stream, d, c) / drawGammaCore(stream, dY, cY);
    if (shape >= 1 && shapeY >= 1) return ratio;
    return ratio * exp(drawLogShrink(stream, shape) - drawLogShrink(stream, shapeY));
  }

  if (ncp === 0) {
    const dX = coreOf(shapeX);
    const cX = spreadOf(dX);
    return (stream) => draw(stream, shapeX, dX, cX);
  }
  const count = poissonSampler(ncp / 2);
  return (stream) => {
    const shape = shapeX + count.draw(stream);
    return draw(stream, shape, coreOf(shape), spreadOf(coreOf(shape)));
  };
}
