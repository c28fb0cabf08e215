import type { Correction } from '../job/corrections.ts';
import { yearsWereMiscounted, fitIsRefused } from '../prices/corrections.ts';
import type { ScenarioSpec } from './spec.ts';
import { expectedTouchMethod } from './touch.ts';

const release = '1.1.0';

function touchMoves(spec: ScenarioSpec): boolean {
  const { model, file, years, steps, touchLevel } = spec;
  if (touchLevel === undefined) return false;
  // These move where a step may be other than one bar of the history.
  if (model === 'bootstrap' || model === 'garch')
    return file !== undefined && years !== undefined && steps !== undefined;
  return expectedTouchMethod(spec) !== undefined;
}

export const corrections: readonly Correction<ScenarioSpec>[] = [
  {
    release,
    text: 'An option now has a fair value, under the risk-neutral drift; the call and put shown before are expected payoffs.',
    isOutsideDigest: true,
    moves: ({ option }) => option !== undefined,
  },
  {
    release,
    text: 'The chance of a touch no longer depends on the number of steps.',
    isOutsideDigest: true,
    moves: touchMoves,
  },
  {
    release,
    text: 'A mean-reverting scenario of a history now follows the fitted model.',
    moves: ({ model, file, volatility, params }) =>
      model === 'mean-reverting' && file !== undefined && volatility === undefined && !('level' in params),
  },
  {
    release,
    text: 'A bootstrap now has the drift that was asked for.',
    moves: ({ model, drift, params }) =>
      model === 'bootstrap' && drift !== undefined && params.blockSize !== 1,
  },
  { ...yearsWereMiscounted, isOutsideDigest: false },
  { ...fitIsRefused, isOutsideDigest: false },
];
