import type { Moves } from '../model.ts';
import { modelOf } from '../models.ts';
import { settingsOf, type WalkSpec } from '../spec.ts';

/** The values that one step can take, rising, with their chances. */
export interface StepLaw {
  readonly values: readonly number[];
  readonly chances: readonly number[];
  /** Whether values too rare to matter were left out, as they must be where there is no last one. */
  readonly isCut: boolean;
}

export const maxStepValues = 20_000;
const negligible = 1e-30;

function tidied(moves: Moves, isCut: boolean): StepLaw | undefined {
  const merged = new Map<number, number>();
  for (const [value, weight] of moves) if (weight > 0) merged.set(value, (merged.get(value) ?? 0) + weight);
  if (merged.size === 0 || merged.size > maxStepValues) return undefined;
  const sorted = [...merged].sort(([a], [b]) => a - b);
  const total = sorted.reduce((sum, [, weight]) => sum + weight, 0);
  return {
    values: sorted.map(([value]) => value),
    chances: sorted.map(([, weight]) => weight / total),
    isCut,
  };
}

/** The law of a step, where steps are independent and on a lattice: declared, or that of a walk of one step. */
export function stepLawOf(spec: WalkSpec): StepLaw | undefined {
  const model = modelOf(spec.model);
  const [setting] = settingsOf(spec);
  if (model.moves) return tidied(model.moves(setting.params) ?? [], false);
  const theory = model.sampler && model.theory({ ...setting, initial: 0, steps: 1 });
  const law = theory?.endPoint;
  if (!theory || !law?.exact || !law.lattice) return undefined;
  const { origin, spacing } = law.lattice;
  const middle = Math.round((theory.mean(1) - origin) / spacing);
  const moves: [number, number][] = [];
  let isCut = false;
  for (const direction of [-1, 1]) {
    for (let index = middle + Math.max(0, direction); moves.length <= maxStepValues; index += direction) {
      const value = origin + index * spacing;
      const chance = law.density(value) * spacing;
      if (chance > negligible) moves.push([value, chance]);
      else {
        isCut ||= chance > 0;
        break;
      }
    }
  }
  return tidied(moves, isCut);
}
