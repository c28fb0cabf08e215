export interface Line {
  readonly slope: number;
  readonly intercept: number;
  /** The standard error of the slope, were the residuals independent. */
  readonly slopeError: number;
  readonly rSquared: number;
  /** The points used. */
  readonly count: number;
}

/** The least-squares line through the finite points. With fewer than two distinct x, the slope is NaN. */
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>): Line {
  let [count, meanX, meanY, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  for (let index = 0; index < x.length; index++) {
    if (!Number.isFinite(x[index]) || !Number.isFinite(y[index])) continue;
    const gapX = x[index] - meanX;
    const gapY = y[index] - meanY;
    meanX += gapX / ++count;
    meanY += gapY / count;
    xx += gapX * (x[index] - meanX);
    xy += gapX * (y[index] - meanY);
    yy += gapY * (y[index] - meanY);
  }
  const slope = xy / xx;
  const residual = Math.max(0, yy - slope * xy);
  return {
    slope,
    intercept: meanY - slope * meanX,
    slopeError: count > 2 ? Math.sqrt(residual / (count - 2) / xx) : NaN,
    rSquared: 1 - residual / yy,
    count,
  };
}
