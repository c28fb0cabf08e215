import type { ScenarioSpec } from './spec.ts';

export type { Distribution, Estimate, OptionValue, Risk } from './risk.ts';
export type { Scenario as ScenarioOutput } from './simulation.ts';

/** A scenario as one writes it. With `file`, whatever is left out is taken from that history. */
export interface ScenarioInput extends Partial<Omit<ScenarioSpec, 'option'>> {
  type: 'scenario';
  /** A European option that expires at the end. `rate` is the yearly rate that discounts it. */
  option?: { strike: number; rate?: number };
}
