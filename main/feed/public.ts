import { Walk as SeededWalk } from '../../engine/market/live/walk.ts';
import { normalQuantile } from '../../engine/stats/distributions.ts';
import { quantumBytes } from '../sources/quantum.ts';

/** The maximum number of bytes in one request with an API key. */
const batchBytes = 20_480;

/**
 * A timed random walk with the interface of the random-walk package. Each result is `base + sum × base / scale`,
 * or the bare sum where `base` is 0. It is seeded, unless `pseudo: false` asks for ANU's quantum numbers: those
 * use the key in `MEANDER_QUANTUM_KEY`, and if they cannot be had the walk ends with an `error` event.
 */
export class Walk extends SeededWalk {
  protected override quantumSteps(signal: AbortSignal): () => Promise<number> {
    let words: DataView | undefined;
    let used = 0;
    return async () => {
      if (!words || used === batchBytes) {
        words = new DataView((await quantumBytes(batchBytes, { signal })).buffer);
        used = 0;
      }
      const word = words.getUint32(used, true);
      used += Uint32Array.BYTES_PER_ELEMENT;
      return normalQuantile((word + 0.5) / 2 ** 32);
    };
  }
}
