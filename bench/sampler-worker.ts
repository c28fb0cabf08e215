/** Times one sampler and its d3-random twin. Each gets a fresh thread, so that no loop has seen another sampler. */
import { parentPort, workerData } from 'node:worker_threads';
import { keyedStream, seedKey } from '../engine/random/stream.ts';
import { optional } from './measure.ts';
import { blockLength, contests } from './sampler-list.ts';

const { ours, d3: [d3Name, ...d3Args] = [''], d3Offset = 0 } = contests[workerData as string];
const sampler = ours();
const stream = keyedStream(seedKey(1), 6);
const d3Draw = (await optional<Record<string, (...args: unknown[]) => () => number>>('d3-random'))?.[
  d3Name
]?.(...d3Args);
const block = new Float64Array(blockLength);

function fillFromD3(draw: () => number, out: Float64Array): void {
  for (let index = 0; index < out.length; index++) out[index] = draw();
}

parentPort?.on('message', ({ isOurs, blocks }: { isOurs: boolean; blocks: number }) => {
  const start = performance.now();
  for (let round = 0; round < blocks; round++) {
    if (isOurs) sampler.fill(stream, block);
    else if (d3Draw) fillFromD3(d3Draw, block);
  }
  const seconds = (performance.now() - start) / 1000;
  parentPort?.postMessage({ seconds, sample: isOurs ? block : block.map((value) => value - d3Offset) });
});
