import type { PriceModel } from '../market/models/model.ts';
import { completeParams, parseParams, priceModels } from '../market/models/registry.ts';
import { bridgeSurvival, type TouchMethod } from '../market/models/touch.ts';
import { log } from '../random/portable-math.ts';
import { logPath } from '../series/returns.ts';
import { pathMaker, pathStreams, type PathMaker, type PathRecipe } from './paths.ts';
import { defaultSteps, maxSteps, type ScenarioSpec } from './spec.ts';

/** The chance that a path of log prices touched a level, at a step or on the Brownian bridge between two. */
function bridgedTouch(path: Float64Array, variances: Float64Array, level: number): number {
  let survival = 1;
  let before = level;
  for (let step = 0; step < path.length && survival > 0; step++) {
    const after = level - path[step];
    survival *= bridgeSurvival(before, after, variances[step]);
    before = after;
  }
  return 1 - survival;
}

/** Nothing where the scenario's own steps are fine enough. */
export function touchMethodOf({ spec, bars }: PathRecipe): TouchMethod | undefined {
  const { model: id, params, touchLevel, startPrice, volatility = 0, years, steps } = spec;
  if (touchLevel === undefined) return undefined;
  const inBars = (count = steps): TouchMethod | undefined => (count === steps ? undefined : { steps: count });
  if (id === 'bootstrap') return inBars(bars);
  const model: PriceModel = priceModels[id];
  // Its parameters were fitted to one bar at a time.
  if (model.stepCaveat) return inBars(bars && Math.min(bars, maxSteps));
  return model.touch?.(params, { level: log(touchLevel / startPrice), volatility, years, steps });
}

/** Before a history has settled the spec, the defaults stand in for its fit. */
export function expectedTouchMethod(spec: ScenarioSpec): TouchMethod | undefined {
  const { model, startPrice = 100, years = 1, steps = defaultSteps, volatility = 0.2 } = spec;
  if (model === 'bootstrap' || priceModels[model].stepCaveat) return undefined;
  const params = completeParams(priceModels[model], parseParams(priceModels[model], spec.params), volatility);
  return touchMethodOf({ spec: { ...spec, params, startPrice, years, steps } });
}

/** Gives each path's chance of a touch. It takes the log prices of the path that `maker` made last. */
export function touchFinder(
  recipe: PathRecipe,
  maker: PathMaker,
): ((index: number, path: Float64Array) => number) | undefined {
  const { spec } = recipe;
  if (spec.touchLevel === undefined) return undefined;
  const level = log(spec.touchLevel / spec.startPrice);
  const method = touchMethodOf(recipe);
  if (!method) return (_, path) => bridgedTouch(path, maker.variances, level);

  const { draw, steps } = method;
  if (draw) {
    const streamOf = pathStreams(spec, 'touch');
    return (index) => draw(streamOf(index), (spec.drift ?? 0) + maker.driftOffset(index));
  }
  const fine = pathMaker({ ...recipe, spec: { ...spec, steps } });
  return (index) => bridgedTouch(logPath(fine.returnsOf(index)).subarray(1), fine.variances, level);
}
