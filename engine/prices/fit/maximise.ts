/** A function's value at a point. It writes its gradient into `slope`. */
export type Objective = (point: readonly number[], slope: number[]) => number;

export interface Summit {
  readonly point: readonly number[];
  readonly value: number;
  readonly converged: boolean;
}

const maxIterations = 300;
const flatEnough = 1e-7;
/** Where rounding stops the line search, this much slope is still a summit. */
const nearlyFlat = 1e-4;
const maxStep = 2;

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, i) => sum + value * b[i], 0);
const steepness = (slope: readonly number[]): number => Math.max(...slope.map(Math.abs));

/** BFGS with a backtracking line search: Nocedal and Wright, "Numerical Optimization", algorithm 6.1. */
export function maximise(objective: Objective, start: readonly number[], onStep: () => void): Summit {
  let point = start;
  let slope = start.map(() => 0);
  let value = objective(point, slope);
  let inverse: number[][] = start.map((_, i) => start.map((__, j) => (i === j ? 1 : 0)));

  for (let iteration = 0; iteration < maxIterations && steepness(slope) > flatEnough; iteration++) {
    const direction = inverse.map((row) => dot(row, slope));
    const promise = dot(direction, slope);
    const nextSlope = [...slope];
    let length = Math.min(1, maxStep / steepness(direction));
    let [next, nextValue] = [point, NaN];
    for (let tries = 0; tries < 25 && !(nextValue >= value + 2e-4 * length * promise); tries++, length /= 2) {
      next = point.map((x, i) => x + length * direction[i]);
      nextValue = objective(next, nextSlope);
      onStep();
    }
    if (!(nextValue > value)) break;

    const moved = next.map((x, i) => x - point[i]);
    const turned = slope.map((x, i) => x - nextSlope[i]);
    const curvature = dot(moved, turned);
    if (curvature > 1e-18) {
      const pulled = inverse.map((row) => dot(row, turned));
      const weight = (1 + dot(turned, pulled) / curvature) / curvature;
      inverse = inverse.map((row, i) =>
        row.map(
          (x, j) =>
            x + weight * moved[i] * moved[j] - (pulled[i] * moved[j] + moved[i] * pulled[j]) / curvature,
        ),
      );
    }
    [point, value, slope] = [next, nextValue, nextSlope];
  }
  return { point, value, converged: Number.isFinite(value) && steepness(slope) < nearlyFlat };
}

/** Roots of the diagonal of the inverse observed information, or NaN where the summit is not a proper peak. */
export function standardErrors(logLikelihood: Objective, point: readonly number[]): number[] {
  const information = point.map((x, i) => {
    const step = 1e-5 * Math.max(Math.abs(x), 1e-3);
    const [below, above] = [-step, step].map((offset) => {
      const slope = point.map(() => 0);
      logLikelihood(point.with(i, x + offset), slope);
      return slope;
    });
    return point.map((_, j) => (below[j] - above[j]) / (2 * step));
  });
  // Gauss-Jordan in place. With no pivoting, every pivot is positive exactly when the matrix is positive definite.
  for (const [k, pivotRow] of information.entries()) {
    const pivot = pivotRow[k];
    if (!(pivot > 0)) return point.map(() => NaN);
    pivotRow[k] = 1;
    pivotRow.forEach((x, j) => (pivotRow[j] = x / pivot));
    for (const row of information.filter((other) => other !== pivotRow)) {
      const factor = row[k];
      row[k] = 0;
      row.forEach((x, j) => (row[j] = x - factor * pivotRow[j]));
    }
  }
  return information.map((row, i) => Math.sqrt(row[i]));
}
