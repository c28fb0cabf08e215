import { drawnStream } from './drawn-stream.ts';
import { normalQuantile } from './normal-quantile.ts';
import { cos, log, sin } from './portable-math.ts';
import type { Stream } from './stream.ts';

export const normalMethods = ['ziggurat', 'inverse', 'polar', 'boxmuller'] as const;
export type NormalMethod = (typeof normalMethods)[number];

/** `base`, with its normals made from its uniforms by a classic method. */
export function withNormalMethod(base: Stream, method: NormalMethod): Stream {
  if (method === 'ziggurat') return base;
  // The polar and Box–Muller methods make two normals at a time. The second is cached until used or reseeded.
  let spare = NaN;

  /** Marsaglia and Bray (1964). */
  function polar(): number {
    for (;;) {
      const x = 2 * base.uniform() - 1;
      const y = 2 * base.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * log(square)) / square);
      spare = y * scale;
      return x * scale;
    }
  }

  /** Box and Muller (1958). */
  function boxmuller(): number {
    const radius = Math.sqrt(-2 * log(base.uniform()));
    const angle = 2 * Math.PI * base.uniform();
    spare = radius * sin(angle);
    return radius * cos(angle);
  }

  const fresh = { polar, boxmuller, inverse: () => normalQuantile(base.uniform()) }[method];
  return drawnStream({
    reseed(key, ...path) {
      spare = NaN;
      base.reseed(key, ...path);
    },
    uint32: () => base.uint32(),
    uniform: () => base.uniform(),
    exponential: () => base.exponential(),
    normal() {
      const kept = spare;
      spare = NaN;
      return Number.isNaN(kept) ? fresh() : kept;
    },
  });
}
