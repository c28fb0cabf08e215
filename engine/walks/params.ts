import { integer, number, type Field } from '../spec/fields.ts';

/** Below 2^53, so that every count is held exactly. */
export const maxCount = 1e15;

export function real(label: string, help: string, initial: number, reach = 2): Field<number> {
  return number({ label, help, default: initial, slider: [-reach, reach] });
}

export function positive(label: string, help: string, initial?: number): Field<number> {
  const usual = initial ?? 1;
  return number({ label, help, default: initial, above: 0, slider: [usual / 20, usual * 20, 'log'] });
}

/** A spread, which may be zero. */
export function spread(label: string, help: string, initial: number): Field<number> {
  return number({ label, help, default: initial, min: 0, slider: [0, initial * 5] });
}

export function probability(label: string, help: string): Field<number> {
  return number({ label, help, default: 0.5, min: 0, max: 1, slider: [0, 1] });
}

export function count(label: string, help: string, initial: number, max = maxCount): Field<number> {
  return integer({ label, help, default: initial, min: 0, max, slider: [1, Math.max(50, 4 * initial)] });
}

export function timeStep(initial: number): Field<number> {
  return positive('Time step', 'The time that one step covers.', initial);
}

export const successChance = number({
  label: 'Probability',
  help: 'The chance that a trial succeeds.',
  default: 0.5,
  above: 0,
  max: 1,
  slider: [0.01, 1],
});

export const noncentrality = number({
  label: 'Non-centrality',
  help: '0 gives the usual, central distribution.',
  default: 0,
  min: 0,
  max: 1e8,
  slider: [0, 20],
});

export function sampleSize(label: string, help: string, initial?: number): Field<number> {
  return integer({ label, help, default: initial, min: 1, max: 100_000, slider: [1, 50] });
}
