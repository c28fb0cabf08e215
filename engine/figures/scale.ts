import { clamp } from '../numbers/clamp.ts';
import type { Axis, Interval } from './plot.ts';

export interface Scale {
  readonly domain: Interval;
  /** NaN for a value that the axis cannot show. */
  toPixel(value: number): number;
  /** `toPixel` for many values, in place. */
  toPixels(values: Float64Array): void;
  toValue(pixel: number): number;
}

const farthestPixel = 1e12;

export function canShow(value: number, axis: Axis): boolean {
  return Number.isFinite(value) && (axis.scale !== 'log' || value > 0);
}

function keepShowable(value: number, axis: Axis): number {
  return clamp(value, axis.scale === 'log' ? Number.MIN_VALUE : -Number.MAX_VALUE, Number.MAX_VALUE);
}

/** The linear case of `toPixel`, with no call in its loop. */
function stretch(values: Float64Array, origin: number, slope: number, start: number): void {
  const far = farthestPixel;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const pixel = start + (value * 0.5 - origin) * slope;
    // Infinity minus itself is NaN, so this turns infinite values into NaN.
    values[index] = Math.abs(pixel) < far ? pixel : (pixel > 0 ? far : -far) + (value - value);
  }
}

/** Maps `domain`, which must be usable, onto `pixels`. */
export function createScale(axis: Axis, domain: Interval, [start, end]: Interval): Scale {
  const isLog = axis.scale === 'log';
  // Halving keeps the difference of any two doubles finite.
  const warp = isLog ? Math.log10 : (value: number) => value / 2;
  const origin = warp(domain[0]);
  const span = warp(domain[1]) - origin;
  const toPixel = (value: number): number => {
    if (!canShow(value, axis)) return NaN;
    return clamp(start + ((warp(value) - origin) / span) * (end - start), -farthestPixel, farthestPixel);
  };
  return {
    domain,
    toPixel,
    toPixels(values) {
      const slope = isLog ? NaN : (end - start) / span;
      if (Number.isFinite(slope)) stretch(values, origin, slope, start);
      else for (let index = 0; index < values.length; index++) values[index] = toPixel(values[index]);
    },
    toValue(pixel) {
      const warped = origin + ((pixel - start) / (end - start)) * span;
      return keepShowable(isLog ? 10 ** warped : warped * 2, axis);
    },
  };
}

/** Whether doubles can tell enough points of the interval apart to draw it. */
export function isUsable([from, to]: Interval, axis: Axis): boolean {
  const finest = Math.max(Math.abs(from), Math.abs(to)) * (axis.scale === 'log' ? 1e-10 : 1e-14);
  return canShow(from, axis) && canShow(to, axis) && to - from > Math.max(finest, 1e-318);
}

/** The interval itself where it is usable, else one around it: for a flat series, one point or none. */
export function usableDomain(interval: Interval, axis: Axis): Interval {
  if (isUsable(interval, axis)) return interval;
  const centre = interval.find((end) => canShow(end, axis));
  if (axis.scale === 'log') {
    const middle = clamp(centre ?? 1, 1e-300, Number.MAX_VALUE);
    return [middle / 10, keepShowable(middle * 10, axis)];
  }
  if (centre === undefined) return [0, 1];
  const oneDay = 86_400_000;
  const isDate = axis.scale === 'time' && Math.abs(centre) < 1e16;
  const minReach = axis.format === 'integer' || Math.abs(centre) < 1e-310 ? 1 : 0;
  const reach = isDate ? oneDay : Math.max(Math.abs(centre) / 10, minReach);
  return [keepShowable(centre - reach, axis), keepShowable(centre + reach, axis)];
}

/** The part of `domain` between two shares of its length, which may lie outside 0 to 1. */
export function slice(domain: Interval, axis: Axis, from: number, to: number): Interval {
  const { toValue } = createScale(axis, domain, [0, 1]);
  const sliced = [toValue(from), toValue(to)] as const;
  return isUsable(sliced, axis) ? sliced : domain;
}
