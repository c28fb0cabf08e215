import type { Stream } from '../stream.ts';
import { KeyedStream } from '../keyed-stream.ts';
import { exp } from '../portable-math.ts';
import { gammaD, marsagliaTsang, drawLogBoost, gammaC } from './gamma.ts';
import { poissonSampler } from './poisson.ts';
import type { Sampler } from './sampler.ts';

/**
 * X / Y for independent gammas, even of shapes so small that both would underflow. A non-centrality adds
 * a Poisson(ncp / 2) count to the shape of X.
 */
export function gammaRatio(shapeX: number, shapeY: number, ncp: number): Sampler {
  const count = ncp === 0 ? undefined : poissonSampler(ncp / 2);
  // Precomputed for small counts, to save a square root and a division per draw.
  const cByCount = Float64Array.from({ length: 16 }, (_, added) => gammaC(gammaD(shapeX + added)));
  const dY = gammaD(shapeY);
  const cY = gammaC(dY);

  function drawRatio(stream: Stream, added: number): number {
    const d = gammaD(shapeX + added);
    const c = added < cByCount.length ? cByCount[added] : gammaC(d);
    return marsagliaTsang(stream, d, c) / marsagliaTsang(stream, dY, cY);
  }

  const drawBoost = (stream: Stream, shape: number): number =>
    exp(drawLogBoost(stream, shape) - drawLogBoost(stream, shapeY));

  function draw(stream: Stream): number {
    const added = count ? count.draw(stream) : 0;
    const shape = shapeX + added;
    const ratio = drawRatio(stream, added);
    return shape >= 1 && shapeY >= 1 ? ratio : ratio * drawBoost(stream, shape);
  }

  function fillCentral(stream: Stream, out: Float64Array, dX: number, cX: number): void {
    for (let index = 0; index < out.length; index++)
      out[index] = marsagliaTsang(stream, dX, cX) / marsagliaTsang(stream, dY, cY);
  }

  function fillNoncentral(stream: Stream, out: Float64Array, counts: Sampler): void {
    for (let index = 0; index < out.length; index++) out[index] = drawRatio(stream, counts.draw(stream));
  }

  function boostAll(stream: Stream, out: Float64Array): void {
    for (let index = 0; index < out.length; index++) out[index] *= drawBoost(stream, shapeX);
  }

  return {
    draw,
    fill(stream, out) {
      // V8 inlines two small loops but not one large one. Only a keyed stream allows drawing the boosts afterwards.
      if (stream instanceof KeyedStream && !(count && shapeX < 1)) {
        if (count) fillNoncentral(stream, out, count);
        else fillCentral(stream, out, gammaD(shapeX), cByCount[0]);
        if (shapeX < 1 || shapeY < 1) boostAll(stream, out);
      } else for (let index = 0; index < out.length; index++) out[index] = draw(stream);
    },
  };
}
