/**
 * Endless 32-bit words for a test battery: `node bench/interleaved-streams.ts | dieharder -g 200 -a`.
 * 256 neighbouring walks take turns, each giving a word (sfc32) and then the top of a uniform (SFC64). After 256
 * turns the next walks take over, so the battery sees the openings of ever more streams side by side.
 */
import { pipeline } from 'node:stream/promises';
import { keyedStream, seedKey } from '../engine/random/stream.ts';

const walks = 256;
const turns = 256;

function* blocks(): Generator<Uint8Array> {
  const key = seedKey(0);
  const stream = keyedStream(key);
  const words = new Uint32Array(turns);
  const uniforms = new Float64Array(turns);
  for (let first = 0; ; first += walks) {
    const block = new Uint32Array(2 * walks * turns);
    for (let walk = 0; walk < walks; walk++) {
      stream.reseed(key, 1, first + walk, 1);
      stream.fillUint32(words);
      stream.fillUniform(uniforms);
      for (let turn = 0; turn < turns; turn++) {
        block[2 * (turn * walks + walk)] = words[turn];
        block[2 * (turn * walks + walk) + 1] = uniforms[turn] * 2 ** 32;
      }
    }
    yield new Uint8Array(block.buffer);
  }
}

// The battery closes the pipe when it has read enough.
await pipeline(blocks(), process.stdout).catch((error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
