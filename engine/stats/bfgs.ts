/**
 * A function's value at a point. It writes its gradient into `gradient`. A log-likelihood also writes each
 * observation's part into `terms`, if that is given.
 */
export type Objective = (point: readonly number[], gradient: number[], terms?: Float64Array) => number;

export interface Maximum {
  readonly point: readonly number[];
  readonly value: number;
  readonly converged: boolean;
}

const maxIterations = 300;
const gradientTolerance = 1e-7;
/** Rounding can stall the line search early. A gradient below this still counts as converged. */
const stalledTolerance = 1e-4;
const maxStep = 2;
const maxBacktracks = 25;

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, i) => sum + value * b[i], 0);
const maxNorm = (vector: readonly number[]): number => Math.max(...vector.map(Math.abs));

/** BFGS with a backtracking line search: Nocedal and Wright, "Numerical Optimization", algorithm 6.1. */
export function maximise(objective: Objective, start: readonly number[], onStep: () => void): Maximum {
  let point = start;
  let gradient = start.map(() => 0);
  let value = objective(point, gradient);
  let inverseHessian: number[][] = start.map((_, i) => start.map((__, j) => (i === j ? 1 : 0)));

  for (let iteration = 0; iteration < maxIterations && maxNorm(gradient) > gradientTolerance; iteration++) {
    const direction = inverseHessian.map((row) => dot(row, gradient));
    const directionalDerivative = dot(direction, gradient);
    const nextGradient = [...gradient];
    let stepLength = Math.min(1, maxStep / maxNorm(direction));
    let [next, nextValue] = [point, NaN];
    // Armijo's condition with c₁ = 1e-4. It is tested after the step is halved, hence the 2.
    for (
      let tries = 0;
      tries < maxBacktracks && !(nextValue >= value + 2e-4 * stepLength * directionalDerivative);
      tries++, stepLength /= 2
    ) {
      next = point.map((x, i) => x + stepLength * direction[i]);
      nextValue = objective(next, nextGradient);
      onStep();
    }
    if (!(nextValue > value)) break;

    // The book minimises, so y is the change in the negated gradient.
    const s = next.map((x, i) => x - point[i]);
    const y = gradient.map((x, i) => x - nextGradient[i]);
    const sy = dot(s, y);
    if (sy > 1e-18) {
      const Hy = inverseHessian.map((row) => dot(row, y));
      const weight = (1 + dot(y, Hy) / sy) / sy;
      inverseHessian = inverseHessian.map((row, i) =>
        row.map((x, j) => x + weight * s[i] * s[j] - (Hy[i] * s[j] + s[i] * Hy[j]) / sy),
      );
    }
    [point, value, gradient] = [next, nextValue, nextGradient];
  }
  return { point, value, converged: Number.isFinite(value) && maxNorm(gradient) < stalledTolerance };
}

/** The inverse of the observed information, or NaN where it is not positive definite. */
export function covarianceAt(logLikelihood: Objective, point: readonly number[]): number[][] {
  const information = point.map((x, i) => {
    const step = 1e-5 * Math.max(Math.abs(x), 1e-3);
    const [below, above] = [-step, step].map((offset) => {
      const gradient = point.map(() => 0);
      logLikelihood(point.with(i, x + offset), gradient);
      return gradient;
    });
    return point.map((_, j) => (below[j] - above[j]) / (2 * step));
  });
  // Gauss-Jordan in place. With no pivoting, every pivot is positive exactly when the matrix is positive definite.
  for (const [k, pivotRow] of information.entries()) {
    const pivot = pivotRow[k];
    if (!(pivot > 0)) return point.map(() => point.map(() => NaN));
    pivotRow[k] = 1;
    pivotRow.forEach((x, j) => (pivotRow[j] = x / pivot));
    for (const row of information.filter((other) => other !== pivotRow)) {
      const factor = row[k];
      row[k] = 0;
      row.forEach((x, j) => (row[j] = x - factor * pivotRow[j]));
    }
  }
  return information;
}
