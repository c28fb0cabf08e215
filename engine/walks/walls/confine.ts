import { pathStatistic } from '../columns.ts';
import type { Filler } from '../model.ts';
import { onAxis } from '../per-axis.ts';
import type { WalkSpec } from '../spec.ts';
import { reflectorOf, wallsOn } from './walls.ts';

/** Follows one axis with the arithmetic of the table's path, so that both agree on when a wall is reached. */
interface Confiner {
  restart(): void;
  /** Changes the steps that would cross a wall. Gives the index of the step that is absorbed, or else the length. */
  confine(steps: Float64Array): number;
}

function confinerOf(spec: WalkSpec, axis: number): Confiner {
  const { lower, upper, lowerEdge, upperEdge } = wallsOn(spec, axis);
  const reflect = reflectorOf(spec, axis);
  const initial = onAxis(spec.initial, axis);
  const compounds = pathStatistic(spec) === 'cum_prod';
  let total = 0;
  const after = (step: number): number =>
    compounds ? initial * (total * (1 + step)) : initial + (total + step);
  const stepTo = (target: number): number => (compounds ? target / after(0) - 1 : target - after(0));
  const isOnWall = (position: number): boolean => position <= lowerEdge || position >= upperEdge;

  function lastStep(wall: number): number {
    let step = stepTo(wall);
    // From very far away, rounding can leave the step short of the wall.
    for (let tries = 0; tries < 8 && !isOnWall(after(step)); tries++) step *= 1 + Number.EPSILON;
    return step;
  }

  return {
    restart: () => void (total = Number(compounds)),
    confine(steps) {
      for (let index = 0; index < steps.length; index++) {
        const position = after(steps[index]);
        if (isOnWall(position)) {
          const isBeyond = position < lower || position > upper;
          if (!reflect) {
            if (isBeyond) steps[index] = lastStep(position < lower ? lower : upper);
            return index;
          }
          if (isBeyond) steps[index] = stepTo(reflect(position));
        }
        total = compounds ? total * (1 + steps[index]) : total + steps[index];
      }
      return steps.length;
    },
  };
}

/**
 * The same walks between the spec's walls. Every step is still drawn, so a walk is its free self until it first
 * meets a wall, and those after it in a shared stream do not change. Absorption on one axis stops them all.
 */
export function confined(spec: WalkSpec, fill: Filler): Filler {
  if (!spec.walls) return fill;
  const confiners = Array.from({ length: spec.dimensions }, (_, axis) => confinerOf(spec, axis));
  let hasStopped = false;
  return (streams, out, done) => {
    fill(streams, out, done);
    if (!done) {
      hasStopped = false;
      for (const confiner of confiners) confiner.restart();
    }
    const last = hasStopped ? -1 : Math.min(...confiners.map((each, axis) => each.confine(out[axis])));
    hasStopped = last < out[0].length;
    for (const steps of out) steps.fill(0, last + 1);
  };
}
