import { keyedStream, seedKey } from '../../engine/random/stream.ts';
import { normalZiggurat } from '../../engine/random/ziggurat.ts';
import { race, sameLaw, timed } from '../measure.ts';
import { atLeast, nanoseconds, type Case } from '../row.ts';

/** The quickest loop found in plain JavaScript: sfc32 in locals. To flatter it, it skips the ziggurat's slow path. */
function fillByScript(state: Int32Array, edges: Float64Array, out: Float64Array): void {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let index = 0; index < out.length;) {
    const high = (a + b + d) | 0;
    const middle = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + high) | 0;
    const low = ((b ^ (b >>> 9)) + middle + d + 1) | 0;
    a = middle ^ (middle >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + low) | 0;
    d = (d + 2) | 0;
    const x = (high * 2 ** 22 + ((low >>> 10) | 1)) * (1 / 2 ** 53) * edges[low & 1023];
    if (Math.abs(x) < edges[(low & 1023) + 1]) out[index++] = x;
  }
  state.set([a, b, c, d]);
}

export const webassembly: Case = async function* ({ quick }) {
  const block = new Float64Array(4000);
  const blocks = quick ? 200 : 2000;
  const side = (fill: () => void) =>
    timed(
      () => {
        for (let round = 0; round < blocks; round++) fill();
      },
      () => block.slice(),
    );
  const stream = keyedStream(seedKey(1), 6);
  const state = Int32Array.from(seedKey(1));
  const sides = [
    side(() => stream.fillNormal(block)),
    side(() => fillByScript(state, normalZiggurat(), block)),
  ] as const;
  const [wasm, script] = await race(sides, 9);
  yield {
    work: 'Normals from the WebAssembly kernel',
    ours: `${nanoseconds(wasm.seconds, blocks * block.length)} a draw`,
    peer: `JavaScript loop ${nanoseconds(script.seconds, blocks * block.length)}`,
    ...atLeast(script.seconds / wasm.seconds, 1.3, sameLaw(wasm.sample, script.sample)),
  };
};
