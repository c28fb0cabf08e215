import type { Curves } from '../../figures/bundle.ts';
import { Extent, leftOutNotes } from '../../figures/extent.ts';
import type { Axis } from '../../figures/plot.ts';
import type { TaskContext } from '../../job/plan.ts';
import { clamp } from '../../numbers/clamp.ts';
import { pathStatistic } from '../columns.ts';
import { axisNames, type WalkResult, type Walks } from '../result.ts';
import { blockReader, blockSteps, firstStepOf, type BlockReader, type Track } from './blocks.ts';
import { lawMap } from './law-map.ts';
import type { Query } from './query.ts';
import { drawnCount, type Scene } from './scene.ts';
import { holdingWalls, wallRules } from './wall-layers.ts';
import { axisIndex, runLabel, stepAxis, trackLabel } from './wording.ts';

/** These models are constant between jumps, so a slope would show values that they never take. */
const jumpModels = ['markov-chain', 'ctmc', 'poisson-process'];

/** The range of each track over the first `count` walks. */
export function extentsOf(read: BlockReader, count: number, axes: readonly Axis[]): Extent[] {
  const extents = axes.map((axis) => new Extent(axis));
  for (let walk = 0; walk < count; walk++) {
    let shared = 0;
    read(walk, 0, Infinity, (values) => {
      extents.forEach((extent, track) => extent.add(values[track].subarray(shared)));
      shared = 1;
    });
  }
  return extents;
}

interface PathOptions {
  readonly count: number;
  readonly log: boolean;
  readonly dragsWalls?: boolean;
  lastStep(walk: number): number;
}

export function pathScene(
  walks: Walks & Pick<WalkResult, 'law'>,
  track: Track,
  { count, log, dragsWalls, lastStep }: PathOptions,
  context: TaskContext,
): Scene {
  const { spec, length, law } = walks;
  const isPath = track.statistic === pathStatistic(spec);
  const walls = isPath ? wallRules(spec, track.axis, 'y', dragsWalls) : [];
  const read = blockReader(walks, [track], context);
  const steps = new Float64Array(blockSteps + 1);
  const between = (from: number, to: (walk: number) => number, pointsEach: number): Curves => ({
    count,
    pointsEach,
    stepped: jumpModels.includes(spec.model) && track.statistic !== 'cum_mean',
    visit: (walk, onBlock) =>
      read(walk, from, to(walk), ([values], firstStep) => {
        for (let index = 0; index < values.length; index++) steps[index] = firstStep + index;
        onBlock(steps.subarray(0, values.length), values);
      }),
  });

  const label = trackLabel(spec, track);
  const y: Axis = { label, scale: log ? 'log' : 'linear' };
  const key = `${isPath ? 'path' : track.statistic} ${axisNames(spec.dimensions)[track.axis]}`;
  return {
    frame: { key, description: `${label} against step: ${runLabel(spec)}.`, x: stepAxis, y, layers: walls },
    backdrop: law && isPath ? (layout, until) => lawMap(spec, law, layout, until) : undefined,
    fit() {
      const extents = extentsOf(read, count, [y]);
      return {
        x: [Math.min(firstStepOf(track), length - 1), length],
        y:
          walls.length > 0 && !log
            ? holdingWalls(spec, track.axis, extents[0].padded(0.04))
            : extents[0].padded(0.04),
        notes: leftOutNotes(extents),
      };
    },
    curves([left, right] = [0, length]) {
      // A little more than is in sight, so that a pan has something to show at once.
      const spare = right / 4 - left / 4;
      const [from, to] = [Math.floor(left - spare), Math.ceil(right + spare)].map((step) =>
        clamp(step, 0, length),
      );
      return between(from, (walk) => Math.min(to, lastStep(walk)), to - from + 1);
    },
    at: (step) => between(step, () => step, 1),
  };
}

/** A scene for each chosen column and axis. */
export function pathScenes(walks: Walks, query: Query, context: TaskContext): Scene[] {
  const { spec } = walks;
  const axes =
    query.axis === 'all' ? axisNames(spec.dimensions).map((_, axis) => axis) : [axisIndex(spec, query.axis)];
  const options = { count: drawnCount(walks), log: query.log, lastStep: () => query.until, dragsWalls: true };
  return (query.columns.length > 0 ? query.columns : [pathStatistic(spec)]).flatMap((statistic) =>
    axes.map((axis) => pathScene(walks, { statistic, axis }, options, context)),
  );
}
