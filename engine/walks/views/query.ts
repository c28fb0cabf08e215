import { defaultSize } from '../../figures/layout.ts';
import type { Interval, Viewport } from '../../figures/plot.ts';
import { clamp } from '../../figures/scale.ts';
import { isRecord } from '../../spec/fields.ts';
import { statistics, type Statistic } from '../columns.ts';

/** How a picture is to look. Every view takes the same query and reads what concerns it. */
export interface Query {
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  /** A file may hold far more line segments than a screen can redraw in a frame. */
  readonly forFile: boolean;
  /** Draws fewer walks of a large run, on the same axes, to keep up with an orbit or with play. */
  readonly draft: boolean;
  /** A panel for each; none means the path. */
  readonly columns: readonly Statistic[];
  /** `all` gives each axis a panel, in views that can; the others then show y. */
  readonly axis: string;
  readonly log: boolean;
  /** Left out, it suits the number of walks. */
  readonly opacity?: number;
  /** The last step to draw. */
  readonly until: number;
  /** The zoom of each panel. */
  readonly viewports: readonly Viewport[];
  /** The 3-D camera, in degrees. */
  readonly yaw: number;
  readonly pitch: number;
  /** The 3-D box, where it is shared with another run. */
  readonly bounds?: readonly Interval[];
  /** Left out, one that about half of the walks reach. */
  readonly barrier?: number;
  readonly target: 'barrier' | 'return';
  readonly cumulative: boolean;
  /** The walk to single out, counted from 0; or else the one nearest to `point`, which is [panel, x, y]. */
  readonly walk?: number;
  readonly point?: readonly number[];
}

export const defaultCamera = { yaw: 32, pitch: 22 };

const finite = (value: unknown): number | undefined =>
  Number.isFinite(value) ? (value as number) : undefined;
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value.slice(0, 18) : []);

function within(value: unknown, low: number, high: number): number | undefined {
  const number = finite(value);
  return number === undefined ? undefined : clamp(number, low, high);
}

function numbers(value: unknown, count: number): number[] | undefined {
  const items = listOf(value).flatMap((item) => finite(item) ?? []);
  return items.length === count ? items : undefined;
}

function interval(value: unknown): Interval | undefined {
  const ends = numbers(value, 2);
  return ends && ends[0] < ends[1] ? [ends[0], ends[1]] : undefined;
}

/** Queries come from sessions too, so whatever makes no sense gives way to a default. */
export function settleQuery(input: unknown): Query {
  const given = isRecord(input) ? input : {};
  const bounds = listOf(given.bounds)
    .map(interval)
    .filter((ends) => ends !== undefined);
  const walk = within(given.walk, 0, Infinity);
  return {
    width: Math.round(within(given.width, 50, 20_000) ?? defaultSize.width),
    height: Math.round(within(given.height, 50, 20_000) ?? defaultSize.height),
    pixelRatio: within(given.pixelRatio, 1, 4) ?? 1,
    forFile: given.forFile === true,
    draft: given.draft === true,
    columns: statistics.filter((statistic) => listOf(given.columns).includes(statistic)),
    axis: ['x', 'y', 'z'].find((name) => name === given.axis) ?? 'all',
    log: given.log === true,
    opacity: within(given.opacity, 0.01, 1),
    until: Math.floor(within(given.until, 0, Infinity) ?? Infinity),
    viewports: listOf(given.viewports).map((zoom) =>
      isRecord(zoom) ? { x: interval(zoom.x), y: interval(zoom.y) } : {},
    ),
    yaw: (finite(given.yaw) ?? defaultCamera.yaw) % 360,
    pitch: within(given.pitch, -89, 89) ?? defaultCamera.pitch,
    bounds: bounds.length === 3 ? bounds : undefined,
    barrier: finite(given.barrier),
    target: given.target === 'return' ? 'return' : 'barrier',
    cumulative: given.cumulative === true,
    walk: walk && Math.floor(walk),
    point: numbers(given.point, 3),
  };
}
