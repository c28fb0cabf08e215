import { keyedStream, seedKey, streamFrom } from '../../random/stream.ts';
import { task } from '../../job/plan.ts';
import { InputError } from '../../spec/input-error.ts';
import { makeWalks, sequentialMaker, type SequentialTask } from '../generate.ts';
import { axisNames, walkLength } from '../result.ts';
import type { WalkSpec } from '../spec.ts';
import { byteStream } from './byte-stream.ts';
import { isUnseeded, type SeedrandomSource } from './names.ts';
import { seedrandomStream } from './seedrandom-stream.ts';

export const makeAll: SequentialTask = task('sources.makeAll', ({ walks, data }, context) => {
  const { spec, kept } = walks;
  const { source, seed, normalMethod = 'ziggurat' } = spec;
  if (isUnseeded(source) && !data)
    throw new InputError(`source "${source}" needs its random bytes, and has none.`, 'source');
  const bytes = isUnseeded(source) && data ? byteStream(data, normalMethod) : undefined;
  const stream = bytes?.stream ?? seedrandomStream(source as SeedrandomSource, seed, normalMethod);
  makeWalks(walks, sequentialMaker(spec, stream), -spec.firstWalk, kept, context);
  return bytes?.used();
});

const dryRunSteps = 20_000;

/** Estimates the bytes that a run needs, from a dry run of its first walks on pseudo-random words. */
export const estimateBytes = task('sources.estimateBytes', (spec: WalkSpec) => {
  const words = keyedStream(seedKey(0));
  let used = 0;
  const counting = (): number => {
    used += 4;
    return words.uint32();
  };
  const make = sequentialMaker(spec, streamFrom(counting, spec.normalMethod));
  const out = axisNames(spec.dimensions).map(() => new Float64Array(walkLength(spec)));
  const total = spec.firstWalk + spec.walks;
  const dryRunWalks = Math.min(total, Math.ceil(dryRunSteps / spec.steps));
  for (let walk = 0; walk < dryRunWalks; walk++) make(walk, out);
  return Math.ceil((used * total) / dryRunWalks);
});
