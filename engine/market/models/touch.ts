import { expm1 } from '../../random/portable-math.ts';
import type { Stream } from '../../random/stream.ts';

export interface TouchQuery {
  /** The log of the level over the start price. */
  readonly level: number;
  readonly volatility: number;
  readonly years: number;
  readonly steps: number;
}

/** How to find the chance of a touch where a scenario's own steps would miss some. */
export interface TouchMethod {
  /** The steps of each path, on average. */
  readonly steps: number;
  /** Makes one path and gives its chance of a touch. Left out, the model's usual path is bridged, in `steps` steps. */
  readonly draw?: (stream: Stream, drift: number) => number;
}

/** The chance that a Brownian bridge stays clear of a level, from its signed distances to it at both ends. */
export function bridgeSurvival(before: number, after: number, variance: number): number {
  const clearance = 2 * before * after;
  if (clearance <= 0) return 0;
  return clearance < 30 * variance ? -expm1(-clearance / variance) : 1;
}

/** With this many steps, the variance changes too little within one to matter to a bridge. */
export const fineSteps = 250;

export const atLeast = (needed: number, { steps }: TouchQuery): TouchMethod | undefined =>
  steps < needed ? { steps: needed } : undefined;
