export type { ScenarioInput } from './input.ts';
export type { Distribution, Estimate, OptionValue, Risk } from './risk.ts';
export type { FairValue } from './option.ts';
export type { HistoryFigures } from './settle.ts';
export type { Scenario as ScenarioOutput } from './simulation.ts';
