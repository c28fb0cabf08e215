import type { Model } from './model.ts';
import { modelOf } from './models.ts';
import { settingsOf, type WalkSpec } from './spec.ts';

export const hasTimeStep = (model: Model): boolean => 'timeStep' in model || 'deltaTime' in model.params;

/** The time that one step covers, where the model has one and all axes share it. */
export function timeStepOf(spec: WalkSpec): number | undefined {
  const model = modelOf(spec.model);
  const [first, ...others] = settingsOf(spec).map(
    ({ params }) => model.timeStep?.(params) ?? params.deltaTime,
  );
  return typeof first === 'number' && others.every((other) => other === first) ? first : undefined;
}
