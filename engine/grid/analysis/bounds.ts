export interface Points {
  readonly x: Int32Array;
  readonly y: Int32Array;
}

/** A rectangle of cells. */
export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export function boundsOf({ x, y }: Points): Bounds {
  let [left, right, top, bottom] = [x[0], x[0], y[0], y[0]];
  for (let index = 1; index < x.length; index++) {
    left = Math.min(left, x[index]);
    right = Math.max(right, x[index]);
    top = Math.min(top, y[index]);
    bottom = Math.max(bottom, y[index]);
  }
  return { left, top, width: right - left + 1, height: bottom - top + 1 };
}
