import { ensembleTask } from '../ensemble/ensemble.ts';
import { task } from '../run/plan.ts';
import { keyedMaker, makeWalks } from './generate.ts';
import { writeMarks } from './marks.ts';
import { pathProducer } from './path-producer.ts';
import type { Walks } from './result.ts';

export interface Share {
  readonly walks: Walks;
  readonly from: number;
  readonly to: number;
}

export const make = task('walks.make', ({ walks, from, to }: Share, context) =>
  makeWalks(walks, keyedMaker(walks.spec), from, to, context),
);

export const mark = task('walks.mark', ({ walks, from, to }: Share, context) => {
  for (let walk = from; walk < to; walk++)
    writeMarks(walks, walk, () => context.progress((walk - from) / (to - from)));
});

export const ensemble = ensembleTask('walks.ensemble', pathProducer);
