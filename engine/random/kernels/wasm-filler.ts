import { exp, log } from '../portable-math.ts';
import { exponentialZiggurat, normalZiggurat } from '../ziggurat.ts';
import { fillModule } from './fill.generated.ts';
import { normalKind, uniformKind, type Filler, type Kind } from './filler.ts';

type Exports = Record<'stateAt' | 'normalAt' | 'exponentialAt' | 'outputAt', WebAssembly.Global> & {
  readonly memory: WebAssembly.Memory;
  readonly fill: (kind: Kind, discard: number, count: number, mean: number, sd: number) => void;
};

// A block and a ziggurat's edges together fit in the L1 cache.
const blockLength = 2048;
const minBulkCopyLength = 24;

/** Throws where WebAssembly is missing or forbidden. */
export function wasmFiller(): Filler {
  const instance = new WebAssembly.Instance(new WebAssembly.Module(fillModule), { math: { exp, log } });
  const { memory, fill, stateAt, normalAt, exponentialAt, outputAt } = instance.exports as Exports;
  const registers = new Int32Array(memory.buffer, stateAt.value, 8);
  const block = new Float64Array(memory.buffer, outputAt.value, blockLength);
  // Subarray views are cached, since creating one costs as much as ten draws.
  const prefixes = new Array<Float64Array | undefined>(blockLength + 1).fill(undefined);
  let readyKinds = 1 << uniformKind;

  function loadZiggurat(kind: Kind): void {
    const [table, at] =
      kind === normalKind ? [normalZiggurat(), normalAt] : [exponentialZiggurat(), exponentialAt];
    new Float64Array(memory.buffer, at.value).set(table);
    readyKinds |= 1 << kind;
  }

  return (kind, state, discard, out, from, to, mean, sd) => {
    if ((readyKinds & (1 << kind)) === 0) loadZiggurat(kind);
    for (let word = 0; word < 8; word++) registers[word] = state[word];
    for (let start = from; start < to; start += blockLength) {
      const count = Math.min(blockLength, to - start);
      fill(kind, start === from ? discard : 0, count, mean, sd);
      if (count >= minBulkCopyLength) out.set((prefixes[count] ??= block.subarray(0, count)), start);
      else for (let index = 0; index < count; index++) out[start + index] = block[index];
    }
    for (let word = 0; word < 8; word++) state[word] = registers[word];
  };
}
