import type { Stream } from '../random/stream.ts';
import type { AxisFiller, Setting } from './model.ts';

/**
 * The distance from its start of a 3-D Brownian bridge, which is Brownian motion conditioned to stay positive
 * (Williams 1970; Imhof 1984). `drawEnd` gives the last distance, for a total time of 1.
 */
export function besselBridge(
  { params: { deltaTime }, steps }: Setting<{ deltaTime: number }>,
  drawEnd: (stream: Stream) => number,
): AxisFiller {
  const unit = Math.sqrt(deltaTime);
  let [x, y, z, end, total] = [0, 0, 0, 0, 0];
  return (stream, out, done = 0) => {
    if (done === 0) [x, y, z, end, total] = [0, 0, 0, Math.sqrt(steps) * drawEnd(stream), 0];
    for (let step = 0; step < out.length; step++) {
      const left = steps - done - step;
      const kept = (left - 1) / left;
      const noise = Math.sqrt(kept);
      x = kept * x + end / left + noise * stream.normal();
      y = kept * y + noise * stream.normal();
      z = kept * z + noise * stream.normal();
      total += out[step] = unit * Math.sqrt(x * x + y * y + z * z) - total;
    }
  };
}
