import type { Box } from './layout.ts';

/**
 * The parameter range in which a segment lies inside the box, if any (Liang and Barsky, 1984).
 * A zoomed line can be a billion pixels long, and dashing or rasterising all of it would hang.
 */
export function clipSegment(
  x: number,
  y: number,
  dx: number,
  dy: number,
  box: Box,
): [number, number] | undefined {
  let [enter, leave] = [0, 1];
  for (const [start, change, low, length] of [
    [x, dx, box.left, box.width],
    [y, dy, box.top, box.height],
  ]) {
    if (change === 0) {
      if (start < low || start > low + length) return undefined;
      continue;
    }
    const [a, b] = [(low - start) / change, (low + length - start) / change];
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave ? [enter, leave] : undefined;
}

/** Cuts a line into the runs that are in the box. NaN breaks it; a point between two breaks is a run of one. */
export function visibleRuns(points: readonly number[], box: Box): number[][] {
  const runs: number[][] = [];
  let run: number[] | undefined;
  let [lastX, lastY] = [NaN, NaN];
  for (let index = 0; index < points.length; index += 2) {
    const x = points[index];
    const y = points[index + 1];
    const isInside = x >= box.left && x <= box.left + box.width && y >= box.top && y <= box.top + box.height;
    if (isInside && run) run.push(x, y);
    else if (Number.isNaN(x + y + lastX + lastY)) {
      run = isInside ? [x, y] : undefined;
      if (run) runs.push(run);
    } else {
      const [dx, dy] = [x - lastX, y - lastY];
      const shares = clipSegment(lastX, lastY, dx, dy, box);
      if (shares) {
        if (!run) runs.push((run = [lastX + shares[0] * dx, lastY + shares[0] * dy]));
        run.push(lastX + shares[1] * dx, lastY + shares[1] * dy);
      }
      if (!isInside) run = undefined;
    }
    lastX = x;
    lastY = y;
  }
  return runs;
}
