import { onAxis } from '../per-axis.ts';
import type { WalkSpec } from '../spec.ts';
import { wallsOn } from '../walls/walls.ts';
import type { StepLaw } from './moves.ts';

/** Numbers the positions that a walk can have after each step, so that the law needs only whole numbers. */
export interface Grid {
  /** What each value of a step adds to the index. */
  readonly offsets: readonly number[];
  readonly spacing: number;
  position(step: number, index: number): number;
}

const maxUnits = 100_000;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= 1e-11 * Math.abs(value);

/** The largest number of which all are whole multiples, by Euclid's algorithm; nothing if it would be tiny. */
export function commonUnit(values: readonly number[]): number | undefined {
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  if (sizes.length === 0) return 1;
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  const rough = sizes.reduce((a, b) => {
    while (b > 1e-9 * largest) [a, b] = [b, Math.abs(a - b * Math.round(a / b))];
    return a;
  });
  const unit = sizes[0] / Math.round(sizes[0] / rough);
  return largest / unit <= maxUnits && sizes.every((size) => isWhole(size / unit)) ? unit : undefined;
}

/** start + count × unit, which for short decimals is the number as it is written: 0.3, not 0.30000000000000004. */
function placer(start: number, unit: number): (count: number) => number {
  for (let scale = 1; scale <= 1e6; scale *= 10) {
    const [from, by] = [Math.round(start * scale), Math.round(unit * scale)];
    if (from / scale === start && isWhole(unit * scale)) return (count) => (from + count * by) / scale;
  }
  return (count) => start + count * unit;
}

/** Nothing where the steps, and the mirror images that reflecting walls make, share no lattice. */
export function gridOf(spec: WalkSpec, { values }: StepLaw): Grid | undefined {
  const start = onAxis(spec.initial, 0);
  const { lower, upper } = wallsOn(spec, 0);
  const reflects = spec.walls?.kind === 'reflect';
  // Without mirrors the lattice may move along by the smallest step, so any two step sizes will do.
  const base = reflects ? 0 : values[0];
  const mirrors = reflects ? [lower, upper].filter(Number.isFinite).map((wall) => 2 * (wall - start)) : [];
  const spacing = commonUnit([...values.map((value) => value - base), ...mirrors]);
  if (spacing === undefined) return undefined;
  const offsets = values.map((value) => Math.round((value - base) / spacing));
  const unit = commonUnit([base, spacing]);
  if (unit === undefined)
    return { offsets, spacing, position: (step, index) => start + step * base + index * spacing };
  const [place, perStep, perIndex] = [
    placer(start, unit),
    Math.round(base / unit),
    Math.round(spacing / unit),
  ];
  return { offsets, spacing, position: (step, index) => place(step * perStep + index * perIndex) };
}
