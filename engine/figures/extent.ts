import { formatCount } from '../numbers/format.ts';
import type { Axis, Interval, Layer, Plot } from './plot.ts';
import { canShow, slice, usableDomain } from './scale.ts';

type Direction = 'x' | 'y';

function valuesOf(layer: Layer, direction: Direction): ArrayLike<number>[] {
  switch (layer.kind) {
    case 'band':
      return direction === 'x' ? [layer.x] : [layer.low, layer.high];
    case 'bars':
      // An empty bar draws nothing on any axis, so a log axis loses nothing by it.
      return [direction === 'x' ? layer.edges : Array.from(layer.y).filter((height) => height !== 0)];
    case 'points':
      return direction === 'x' ? [layer.x] : [layer.y, layer.low ?? [], layer.high ?? []];
    case 'rule':
      return layer.axis === direction ? [[layer.at]] : [];
    case 'text':
      return [[layer[direction]]];
    default:
      return [layer[direction]];
  }
}

/** The range of the values that an axis can show, and a count of those that it cannot. */
export class Extent {
  low = Infinity;
  high = -Infinity;
  notFinite = 0;
  notPositive = 0;
  private readonly axis: Axis;

  constructor(axis: Axis) {
    this.axis = axis;
  }

  add(values: ArrayLike<number>): this {
    const floor = this.axis.scale === 'log' ? 0 : -Infinity;
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (value >= this.low && value <= this.high) continue;
      if (!Number.isFinite(value)) this.notFinite++;
      else if (value <= floor) this.notPositive++;
      else {
        this.low = Math.min(this.low, value);
        this.high = Math.max(this.high, value);
      }
    }
    return this;
  }

  /** The range with a share of its length added at each end. */
  padded(before: number, after = before): Interval {
    const domain = usableDomain([this.low, this.high], this.axis);
    return before + after > 0 ? slice(domain, this.axis, -before, 1 + after) : domain;
  }
}

/** Says what the axes had to leave out. */
export function leftOutNotes(extents: readonly Extent[]): string[] {
  const notFinite = extents.reduce((sum, extent) => sum + extent.notFinite, 0);
  const notPositive = extents.reduce((sum, extent) => sum + extent.notPositive, 0);
  return [
    ...(notFinite > 0 ? [`Left out: ${formatCount(notFinite, 'infinite or undefined value')}.`] : []),
    ...(notPositive > 0
      ? [`Left out: ${formatCount(notPositive, 'value')} at or below zero, which a log axis cannot show.`]
      : []),
  ];
}

function fitAxis(plot: Plot, direction: Direction): { domain: Interval; extent: Extent } {
  const axis = plot[direction];
  const extent = new Extent(axis);
  for (const layer of plot.layers) for (const values of valuesOf(layer, direction)) extent.add(values);
  if (axis.domain?.every((end) => canShow(end, axis))) {
    const [from, to] = axis.domain;
    return { domain: usableDomain(from <= to ? [from, to] : [to, from], axis), extent };
  }
  const has = (kind: Layer['kind']): boolean => plot.layers.some((layer) => layer.kind === kind);
  if (direction === 'x')
    return { domain: extent.padded(has('points') || plot.equalAspect ? 0.03 : 0), extent };
  const standsOnZero = has('bars') && axis.scale !== 'log';
  if (standsOnZero) extent.add(extent.high > 0 || extent.low < 0 ? [0] : [0, 1]);
  return { domain: extent.padded(standsOnZero && extent.low === 0 ? 0 : 0.05, 0.05), extent };
}

export interface Fit {
  readonly x: Interval;
  readonly y: Interval;
  readonly notes: readonly string[];
}

/** The domains that hold the whole plot, and all its notes. */
export function fitPlot(plot: Plot): Fit {
  const [x, y] = [fitAxis(plot, 'x'), fitAxis(plot, 'y')];
  const notes = new Set([...(plot.notes ?? []), ...leftOutNotes([x.extent, y.extent])]);
  return { x: x.domain, y: y.domain, notes: [...notes] };
}
