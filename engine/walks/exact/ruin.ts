import { exp, expm1, log, pow } from '../../random/portable-math.ts';
import { onAxis } from '../per-axis.ts';
import type { WalkSpec } from '../spec.ts';
import type { Absorption } from '../walls/absorption.ts';
import { wallsOn } from '../walls/walls.ts';
import { exactWalk, maxQuickOperations, quickExactWalk, type Evolution } from './evolution.ts';

/** Advances the law until `isDone`, which is told of each step. */
function absorbedUntil(law: Evolution, isDone: (step: number, absorbed: number) => boolean): Absorption {
  let [absorbed, timeSum] = [0, 0];
  for (let step = 1; ; step++) {
    law.advance();
    const before = absorbed;
    absorbed = law.absorbed.lower + law.absorbed.upper;
    timeSum += step * (absorbed - before);
    if (isDone(step, absorbed)) return { ...law.absorbed, meanTime: timeSum / absorbed };
  }
}

/** What absorbing walls have taken by the last step, where that can be computed quickly. */
export function exactAbsorption(
  spec: WalkSpec,
  onStep?: (step: number, absorbed: Evolution['absorbed']) => void,
): Absorption | undefined {
  const law = quickExactWalk(spec)?.start();
  if (!law) return undefined;
  return absorbedUntil(law, (step) => {
    onStep?.(step, law.absorbed);
    return step === spec.steps;
  });
}

/** The gambler's ruin (Feller, volume 1, chapter XIV), with walls `below` and `above` steps away. */
function gamblersRuin(down: number, up: number, below: number, above: number): Absorption {
  if (above === Infinity) {
    return { lower: down >= up ? 1 : pow(down / up, below), upper: 0, meanTime: below / Math.abs(down - up) };
  }
  if (below === Infinity || down < up) {
    const { lower, upper, meanTime } = gamblersRuin(up, down, above, below);
    return { lower: upper, upper: lower, meanTime };
  }
  const [width, tilt] = [below + above, log(down / up)];
  if (tilt * width < 1e-8)
    return { lower: above / width, upper: below / width, meanTime: (below * above) / (down + up) };
  const upper = (exp(-above * tilt) * expm1(-below * tilt)) / expm1(-width * tilt);
  return {
    lower: expm1(-above * tilt) / expm1(-width * tilt),
    upper,
    meanTime: (below - width * upper) / (down - up),
  };
}

/** What absorbing walls would take if the walks never ended, where that is known. */
export function eventualAbsorption(spec: WalkSpec): Absorption | undefined {
  const walk = exactWalk(spec);
  if (typeof walk === 'string') return undefined;
  const { lowerEdge, upperEdge, lower, upper } = wallsOn(spec, 0);
  const { values = [], chances = [] } = walk.stepLaw ?? {};
  const size = values[values.length - 1];
  if (size > 0 && values.every((value) => value === 0 || Math.abs(value) === size) && values[0] < 0) {
    const stepsTo = (edge: number): number =>
      Math.ceil(Math.abs(edge - onAxis(spec.initial, 0)) / size) || Infinity;
    return gamblersRuin(chances[0], chances[chances.length - 1], stepsTo(lowerEdge), stepsTo(upperEdge));
  }
  if (walk.stepLaw && upper - lower === Infinity) return undefined;

  // Otherwise the law is followed until next to nothing is left between the walls.
  const maxSteps = maxQuickOperations / (walk.width(Number.MAX_SAFE_INTEGER) * (walk.moves + 2) + 2000);
  if (maxSteps < 1) return undefined;
  const isOver = (absorbed: number): boolean => absorbed > 1 - 1e-12;
  const end = absorbedUntil(walk.start(), (step, absorbed) => isOver(absorbed) || step >= maxSteps);
  return isOver(end.lower + end.upper) ? end : undefined;
}
