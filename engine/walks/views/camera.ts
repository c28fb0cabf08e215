import type { Interval, Layer } from '../../figures/plot.ts';
import { fontSizes, textWidth } from '../../figures/text-metrics.ts';
import { ticksFor } from '../../figures/ticks.ts';
import { axisNames } from '../result.ts';
import type { Query } from './query.ts';

/** In radii of the box. Nearer gives a stronger perspective. */
const eyeDistance = 5;
/** Half the side of the picture, which holds the box and its labels from any angle. */
export const pictureReach = 0.95;

export interface Camera {
  /** The box: `bounds`, with no side much shorter than the longest. */
  readonly box: readonly Interval[];
  /** On each axis, the end of the box that lies away from the eye. */
  readonly farEnds: readonly number[];
  /** Turns x and y into the picture's coordinates, in place. z is up. */
  project(x: Float64Array, y: Float64Array, z: Float64Array): void;
}

export function cameraFor(bounds: readonly Interval[], { yaw, pitch }: Pick<Query, 'yaw' | 'pitch'>): Camera {
  const centres = bounds.map(([from, to]) => from / 2 + to / 2);
  const ownHalves = bounds.map(([from, to]) => to / 2 - from / 2);
  const halves = ownHalves.map((half) => Math.max(half, Math.max(...ownHalves) / 2));
  const radius = Math.min(Number.MAX_VALUE, Math.hypot(...halves));
  const [turn, tilt] = [(yaw * Math.PI) / 180, (pitch * Math.PI) / 180];
  const [cosTurn, sinTurn, cosTilt, sinTilt] = [
    Math.cos(turn),
    Math.sin(turn),
    Math.cos(tilt),
    Math.sin(tilt),
  ];
  return {
    box: centres.map((centre, axis) => [
      Math.max(-Number.MAX_VALUE, centre - halves[axis]),
      Math.min(Number.MAX_VALUE, centre + halves[axis]),
    ]),
    farEnds: [Number(sinTurn > 0), Number(cosTurn > 0), Number(sinTilt < 0)],
    project(x, y, z) {
      for (let index = 0; index < x.length; index++) {
        const east = (x[index] - centres[0]) / radius;
        const north = (y[index] - centres[1]) / radius;
        const up = (z[index] - centres[2]) / radius;
        const away = east * sinTurn + north * cosTurn;
        const size = eyeDistance / (eyeDistance + away * cosTilt - up * sinTilt);
        x[index] = (east * cosTurn - north * sinTurn) * size;
        y[index] = (up * cosTilt + away * sinTilt) * size;
      }
    },
  };
}

function projected(camera: Camera, points: readonly number[][]): { x: Float64Array; y: Float64Array } {
  const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(points, (point) => point[axis]));
  camera.project(x, y, z);
  return { x, y };
}

/** The ticks and name of an axis, set just outside one edge of the box. */
function edgeLabels(camera: Camera, axis: number, corner: number[], pixelsPerUnit: number): Layer[] {
  const place = (value: number): number[] => {
    const { x, y } = projected(camera, [corner.with(axis, value)]);
    return [x[0], y[0]];
  };
  const [start, end] = camera.box[axis].map(place);
  const middle = [0, 1].map((part) => (start[part] + end[part]) / 2);
  const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
  const normal = [(start[1] - end[1]) / length, (end[0] - start[0]) / length];
  const outwards = Math.sign(normal[0] * middle[0] + normal[1] * middle[1]);
  const beside = ([x, y]: number[], pixels: number, text: string): Layer => {
    const shift = (outwards * pixels) / pixelsPerUnit;
    return { kind: 'text', text, x: x + normal[0] * shift, y: y + normal[1] * shift };
  };

  const ticks = ticksFor(camera.box[axis], 6);
  const widest = Math.max(0, ...ticks.map(({ label }) => textWidth(label, fontSizes.tick)));
  const depth = Math.abs(normal[0]) * widest + Math.abs(normal[1]) * fontSizes.tick;
  const room = Math.min((widest + 8) / Math.abs(normal[1]), 16 / Math.abs(normal[0]));
  const stride = Math.ceil((room * (ticks.length + 1)) / (length * pixelsPerUnit));
  // A label at a corner would run into the next edge's.
  const isClear = (at: number[]): boolean =>
    [start, end].every(([x, y]) => Math.hypot(at[0] - x, at[1] - y) * pixelsPerUnit > room / 3);
  const labels = ticks
    .filter(({ value }, index) => index % stride === 0 && isClear(place(value)))
    .map(({ value, label }) => beside(place(value), 6 + depth / 2, label));
  return length > 0 ? [...labels, { ...beside(middle, depth + 18, axisNames(3)[axis]), ink: 'text' }] : [];
}

/** The three far walls with their grids, and the labels of the axes. */
export function boxLayers(camera: Camera, pixelsPerUnit: number): Layer[] {
  const { box, farEnds } = camera;
  const [far, near] = [0, 1].map((flip) => box.map((ends, axis) => ends[farEnds[axis] ^ flip]));
  const lines = box.flatMap((ends, axis) => {
    const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
    const across = (value: number, opacity: number): Layer => {
      const fold = far.with(axis, value);
      const points = [fold.with(a, near[a]), fold, fold.with(b, near[b])];
      return { kind: 'line', ...projected(camera, points), ink: 'muted', width: 1, opacity };
    };
    return [
      ...ticksFor(ends, 6).map(({ value }) => across(value, 0.14)),
      across(near[axis], 0.4),
      across(far[axis], 0.2),
    ];
  });
  const sides = [far.with(0, near[0]), far.with(1, near[1])];
  const { x } = projected(camera, sides);
  const corners = [sides[1], sides[0], sides[x[0] < x[1] ? 0 : 1]];
  return [...lines, ...corners.flatMap((corner, axis) => edgeLabels(camera, axis, corner, pixelsPerUnit))];
}
