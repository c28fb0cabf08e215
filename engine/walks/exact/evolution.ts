import type { Matrix } from '../chain.ts';
import { modelOf } from '../models.ts';
import { onAxis } from '../per-axis.ts';
import { settingsOf, type WalkSpec } from '../spec.ts';
import { absorbs, fold, wallsOn, type Side } from '../walls/walls.ts';
import { gridOf, type Grid } from './grid.ts';
import { stepLawOf, type StepLaw } from './moves.ts';

/** The law of the position, moved on a step at a time by the Chapman–Kolmogorov equation. It begins at step 0. */
export interface Evolution {
  readonly absorbed: Readonly<Record<Side, number>>;
  advance(): void;
  /** The positions that have any probability, rising, absorbing walls included. */
  visit(onPoint: (position: number, probability: number) => void): void;
}

/** A walk whose law can be computed. */
export interface ExactWalk {
  /** Left out for a Markov chain. */
  readonly stepLaw?: StepLaw;
  /** The distance between the positions that one step of the law can hold. */
  readonly spacing: number;
  /** About how many positions the law has at most, at a step. */
  width(step: number): number;
  /** The multiplications for each of those positions. */
  readonly moves: number;
  start(): Evolution;
}

/** Smaller numbers lose digits, and are slow to multiply. */
const underflow = 1e-300;
/** Where a step's rarest values were left out, smaller probabilities than this would not be right. */
export const cutBelow = 1e-18;

/** The probabilities of consecutive indices from `first`. */
interface Masses {
  readonly first: number;
  readonly values: Float64Array;
}

function evolution(
  spec: WalkSpec,
  start: number,
  next: (masses: Masses) => Masses,
  position: Grid['position'],
  floor = underflow,
): Evolution {
  const walls = wallsOn(spec, 0);
  const stops = absorbs(spec);
  const absorbed = { lower: 0, upper: 0 };
  const trimBelow = Math.max(underflow, floor * floor);
  let masses: Masses = { first: start, values: Float64Array.of(1) };
  let step = 0;
  return {
    absorbed,
    advance() {
      step++;
      if (masses.values.length === 0) return;
      const { first, values } = next(masses);
      let [from, to] = [0, values.length];
      while (stops && from < to && position(step, first + from) <= walls.lowerEdge)
        absorbed.lower += values[from++];
      while (stops && from < to && position(step, first + to - 1) >= walls.upperEdge)
        absorbed.upper += values[--to];
      while (from < to && values[from] < trimBelow) from++;
      while (from < to && values[to - 1] < trimBelow) to--;
      masses = { first: first + from, values: values.subarray(from, to) };
    },
    visit(onPoint) {
      const { first, values } = masses;
      if (absorbed.lower >= floor) onPoint(walls.lower, absorbed.lower);
      for (let index = 0; index < values.length; index++)
        if (values[index] >= floor) onPoint(position(step, first + index), values[index]);
      if (absorbed.upper >= floor) onPoint(walls.upper, absorbed.upper);
    },
  };
}

function chainWalk(spec: WalkSpec, transitions: Matrix): ExactWalk {
  const states = transitions.length;
  const next = ({ first, values }: Masses): Masses => {
    const moved = new Float64Array(states);
    values.forEach((mass, index) => {
      for (let to = 0; to < states; to++) moved[to] += mass * transitions[first + index][to];
    });
    return { first: 0, values: moved };
  };
  return {
    spacing: 1,
    width: () => states,
    moves: states,
    start: () => evolution(spec, onAxis(spec.initial, 0), next, (_, state) => state),
  };
}

function mirrored({ first, values }: Masses, lower: number, upper: number): Masses {
  const last = first + values.length - 1;
  if (first >= lower && last <= upper) return { first, values };
  const targets = values.map((_, index) => fold(first + index, lower, upper));
  const [from, to] = [targets.reduce((a, b) => Math.min(a, b)), targets.reduce((a, b) => Math.max(a, b))];
  const folded = new Float64Array(to - from + 1);
  for (let index = 0; index < values.length; index++) folded[targets[index] - from] += values[index];
  return { first: from, values: folded };
}

function latticeWalk(spec: WalkSpec, stepLaw: StepLaw, { offsets, spacing, position }: Grid): ExactWalk {
  const { chances, isCut } = stepLaw;
  const span = offsets[offsets.length - 1] - offsets[0];
  const { lower, upper } = wallsOn(spec, 0);
  const indexOf = (wall: number): number => Math.round((2 * (wall - onAxis(spec.initial, 0))) / spacing) / 2;
  const reflects = spec.walls?.kind === 'reflect';
  const next = ({ first, values }: Masses): Masses => {
    const moved = new Float64Array(values.length + span);
    offsets.forEach((offset, move) => {
      const [shift, chance] = [offset - offsets[0], chances[move]];
      for (let index = 0; index < values.length; index++) moved[index + shift] += chance * values[index];
    });
    const masses = { first: first + offsets[0], values: moved };
    return reflects ? mirrored(masses, indexOf(lower), indexOf(upper)) : masses;
  };
  const mean = offsets.reduce((sum, offset, move) => sum + offset * chances[move], 0);
  const variance = offsets.reduce(
    (sum, offset, move) => sum + (offset - mean) * (offset - mean) * chances[move],
    0,
  );
  // How many standard deviations lie between the two tails that are trimmed.
  const spread = isCut ? 26 : 76;
  return {
    stepLaw,
    spacing,
    width: (step) =>
      3 + Math.min(step * span, span + spread * Math.sqrt(step * variance), span + (upper - lower) / spacing),
    moves: offsets.length,
    start: () => evolution(spec, 0, next, position, isCut ? cutBelow : underflow),
  };
}

/** The walk, or else why its law cannot be computed. */
export function exactWalk(spec: WalkSpec): ExactWalk | string {
  if (spec.dimensions > 1) return 'it is computed in one dimension only';
  if (spec.compat) return 'compat gives RandomWalker’s table';
  if (spec.resample) return 'resampled steps depend on one another';
  const transitions = modelOf(spec.model).transitions?.(settingsOf(spec)[0].params);
  if (transitions) return chainWalk(spec, transitions);
  const stepLaw = stepLawOf(spec);
  if (!stepLaw)
    return `it needs a Markov chain, or independent steps on a lattice with few enough values, which this ${spec.model} walk lacks`;
  const grid = gridOf(spec, stepLaw);
  if (grid) return latticeWalk(spec, stepLaw, grid);
  return `the steps${spec.walls?.kind === 'reflect' ? ' and the reflecting walls' : ''} lie on no common lattice`;
}

/** At most about this many rows and multiplications give the law up to a step. */
export function workOf(walk: ExactWalk, steps: number): { rows: number; operations: number } {
  const parts = 16;
  let rows = 0;
  for (let part = 1; part <= parts; part++)
    rows += (walk.width(Math.ceil((steps * part) / parts)) * steps) / parts;
  return { rows, operations: rows * (walk.moves + 2) + 200 * steps };
}

/** What theory beside a simulation may cost: a few tenths of a second. */
export const maxQuickOperations = 6e7;

/** The walk, where its law up to the last step is quick enough to compute unasked. */
export function quickExactWalk(spec: WalkSpec): ExactWalk | undefined {
  const walk = exactWalk(spec);
  return typeof walk !== 'string' && workOf(walk, spec.steps).operations <= maxQuickOperations
    ? walk
    : undefined;
}
