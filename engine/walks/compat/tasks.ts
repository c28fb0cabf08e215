import { task } from '../../job/plan.ts';
import { makeWalks, type SequentialTask } from '../generate.ts';
import { compatMaker } from './maker.ts';
import { drawingFrom, rStream } from './r-stream.ts';

export const makeAll: SequentialTask = task('compat.makeAll', ({ walks }, context) => {
  const { spec, kept } = walks;
  const r = rStream(Number(spec.seed));
  drawingFrom(r, () => makeWalks(walks, compatMaker(spec, r), -spec.firstWalk, kept, context));
  return undefined;
});
