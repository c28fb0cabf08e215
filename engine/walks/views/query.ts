import { defaultSize } from '../../figures/layout.ts';
import type { Interval, Viewport } from '../../figures/plot.ts';
import {
  choice,
  custom,
  flag,
  isRecord,
  number,
  optional,
  type Field,
  type Values,
} from '../../spec/fields.ts';
import { adjusted } from '../../spec/normalize.ts';
import { statistics, type Statistic } from '../columns.ts';

const maxPanels = 3 * statistics.length;

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value.slice(0, maxPanels) : []);

function numbers(value: unknown, count: number): number[] | undefined {
  const items = listOf(value).filter((item): item is number => Number.isFinite(item));
  return items.length === count ? items : undefined;
}

function interval(value: unknown): Interval | undefined {
  const ends = numbers(value, 2);
  return ends && ends[0] < ends[1] ? [ends[0], ends[1]] : undefined;
}

const side = (label: string, pixels: number): Field<number> =>
  adjusted(number({ label, help: 'In CSS pixels.', min: 50, max: 20_000, default: pixels }), Math.round);

/** How a picture is to look. Every figure takes the same query and reads the parts that concern it. */
export const queryFields = {
  width: side('Width', defaultSize.width),
  height: side('Height', defaultSize.height),
  pixelRatio: number({
    label: 'Pixel ratio',
    help: 'Device pixels to a CSS pixel.',
    min: 1,
    max: 4,
    default: 1,
  }),
  forFile: flag({
    label: 'For a file',
    help: 'Allows far more line segments than a screen can redraw in a frame.',
    default: false,
  }),
  draft: flag({
    label: 'Draft',
    help: 'Draws fewer walks of a large run, on the same axes, to keep up with an orbit or with play.',
    default: false,
  }),
  columns: custom<readonly Statistic[]>({
    label: 'Columns',
    help: 'A panel for each; none means the path.',
    allowed: 'a list of statistics',
    default: [],
    parse: (value) => statistics.filter((statistic) => listOf(value).includes(statistic)),
  }),
  axis: choice<string, string>(['all', 'x', 'y', 'z'], {
    label: 'Axis',
    help: '"all" gives each axis a panel, in views that can; the others then show y.',
    default: 'all',
  }),
  log: flag({ label: 'Log scale', help: 'Draws values on a logarithmic scale.', default: false }),
  time: flag({
    label: 'Time',
    help: 'Shows time in place of steps, for a model with a time step.',
    default: false,
  }),
  opacity: optional(
    number({ label: 'Opacity', help: 'Left out, it suits the number of walks.', min: 0.01, max: 1 }),
  ),
  until: adjusted(
    number({ label: 'Until', help: 'The last step to draw.', min: 0, default: Infinity }),
    Math.floor,
  ),
  viewports: custom<readonly Viewport[]>({
    label: 'Viewports',
    help: 'The zoom of each panel.',
    allowed: 'a list of x and y intervals',
    default: [],
    parse: (value) =>
      listOf(value).map((zoom) => (isRecord(zoom) ? { x: interval(zoom.x), y: interval(zoom.y) } : {})),
  }),
  yaw: adjusted(
    number({ label: 'Yaw', help: 'The turn of the 3-D camera, in degrees.', default: 32 }),
    (degrees) => degrees % 360,
  ),
  pitch: number({
    label: 'Pitch',
    help: 'The tilt of the 3-D camera, in degrees.',
    min: -89,
    max: 89,
    default: 22,
  }),
  bounds: optional(
    custom<readonly Interval[] | undefined>({
      label: 'Bounds',
      help: 'The 3-D box, where it is shared with another run.',
      allowed: 'three intervals',
      parse(value) {
        const bounds = listOf(value)
          .map(interval)
          .filter((ends) => ends !== undefined);
        return bounds.length === 3 ? bounds : undefined;
      },
    }),
  ),
  barrier: optional(number({ label: 'Barrier', help: 'Left out, one that about half of the walks reach.' })),
  target: choice(['barrier', 'return'], {
    label: 'Target',
    help: 'Times the first passage of the barrier, or the first return to the start.',
    default: 'barrier',
  }),
  measure: choice(['end', 'max', 'above'], {
    label: 'Measure',
    help: 'What the histogram counts: each walk’s end point, its highest point, or its time above the start.',
    default: 'end',
  }),
  cumulative: flag({
    label: 'Cumulative',
    help: 'Shows the share that has arrived by each step.',
    default: false,
  }),
  walk: optional(
    adjusted(number({ label: 'Walk', help: 'The walk to single out, counted from 0.', min: 0 }), Math.floor),
  ),
  point: optional(
    custom<readonly number[] | undefined>({
      label: 'Point',
      help: 'Without a walk, singles out the one nearest to this point.',
      allowed: '[panel, x, y]',
      parse: (value) => numbers(value, 3),
    }),
  ),
};

export type Query = Readonly<Values<typeof queryFields>>;
